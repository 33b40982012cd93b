#include "machine/scheme/schemas.hpp"

#include <algorithm>
#include <set>

#include "machine/messages.hpp"
#include "machine/scheme/messages.hpp"
#include "syntax/scheme/reader.hpp"
#include "syntax/scheme/terms.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"

namespace kmachine::scheme {
namespace {

Term letter(std::string_view name) { return Term::variable(Symbol(name)); }

/// `k` stands for `cont(P')`, and `c` for `cont(P)`.
Term pattern(std::string_view text) {
  const Term term = read_program(text).term.first().first();
  return substitute(substitute(term, Symbol("k"), Term::continuation(letter("P'"))), Symbol("c"),
                    Term::continuation(letter("P")));
}

/// A form, how it is written before `e1` is evaluated, and what it becomes once that is `v` or `#f`.
struct FormRow {
  Form form;
  std::string_view text;
  std::string_view if_true = {};
  std::string_view if_false = {};
};

// clang-format off
constexpr auto form_rows = std::to_array<FormRow>({
  {Form::call,         "(v … e1 e2 …)"},
  {Form::quasi_pair,   "`(,e1 . ,e2)"},
  {Form::quasi_splice, "`(,@e1 . ,e2)"},
  {Form::let,          "(let ([x e1]) e2)"},
  {Form::let_star,     "(let* ([x e1]) e2)"},
  {Form::named_let,    "(let f ([x e1]) e2)"},
  {Form::do_loop,      "(do ([x e1 e2]) (e3 e4))"},
  {Form::conditional,  "(if e1 e2 e3)",                "e2",     "e3"},
  {Form::when,         "(when e1 e2)",                 "e2",     "(void)"},
  {Form::unless,       "(unless e1 e2)",               "(void)", "e2"},
  {Form::cond,         "(cond [e1 e2] [else e3])",     "e2",     "e3"},
  {Form::cond_arrow,   "(cond [e1 => e2] [else e3])",  "(e2 v)", "e3"},
  {Form::cond_test,    "(cond [e1] [else e2])",        "v",      "e2"},
  {Form::conjunction,  "(and e1 e2)",                  "e2",     "#f"},
  {Form::disjunction,  "(or e1 e2)",                   "v",      "e2"},
  {Form::selection,    "(case e1 [(d …) e2] [else e3])"},
  {Form::sequence,     "(begin e1 e2)"},
  {Form::assignment,   "(set! x e1)"},
  {Form::definition,   "(define x e1)"},
});
// clang-format on

class SchemeRulebook {
 public:
  SchemeRulebook(std::set<Form> unused, const Semantics& semantics)
      : unused_(std::move(unused)), rho_(semantics.machine == Machine::cek ? letter("ρ") : Term()) {}

  std::vector<Schema> write() && {
    const Term v = letter("v");
    add({RuleKind::value}, evaluating(v), returning(v));
    add({RuleKind::variable}, evaluating(letter("x")), returning(v), say::value_of_the_variable());
    const Term procedure = pattern("(lambda (x) e)");
    if (rho_) add({RuleKind::closure}, evaluating(procedure), returning(Term::closure(procedure, rho_)));
    add({RuleKind::fill}, {Term::stack(letter("f"), letter("P"), rho_), Mode::returning, v},
        evaluating(letter("e")), say::frame_with_the_value());
    for (const FormRow& row : form_rows) {
      if (!unused_.contains(row.form)) form_rules(row);
      if (row.form == Form::call) call_rules(procedure);
    }
    binding_rules();
    add({RuleKind::next_form}, {Term::empty_stack(), Mode::returning, v},
        {Term::empty_stack(), Mode::evaluating, letter("e"), {}, rho_ ? Term::empty_environment() : Term()},
        say::next_top_level_form());
    return std::move(schemas_);
  }

 private:
  void form_rules(const FormRow& row) {
    const Term form = pattern(row.text);
    const auto given = [&](const Term& value) { return evaluating(substitute(form, Symbol("e1"), value)); };
    const auto rule = [&](RuleKind kind) { return Rule{kind, {}, row.form}; };
    const Term v = letter("v");
    WrittenState waiting = evaluating(letter("e1"));
    waiting.stack = Term::stack(frame_of(form), letter("P"), rho_);
    add(rule(RuleKind::form_push), evaluating(form), waiting,
        has_parts(row.form) ? say::first_that_is_no_value() : Message());

    const Rule body = rule(RuleKind::form_body);
    if (!row.if_true.empty()) {
      add(rule(RuleKind::form_true), given(v), evaluating(pattern(row.if_true)), say::unless_false());
      add(rule(RuleKind::form_false), given(Term::boolean(false)), evaluating(pattern(row.if_false)));
    } else if (row.form == Form::let || row.form == Form::let_star) {
      add(body, given(v), binding(letter("e2"), "x", v, rho_), say::each_parameter());
    } else if (starts_with_binders(row.form)) {
      add(body, given(v), binding(form.first().body().first().body(), "x", v, rho_), say::loop_in_a_cell());
    } else if (row.form == Form::selection || row.form == Form::sequence) {
      add(body, given(v), evaluating(letter("e2")),
          row.form == Form::selection ? say::first_clause_with_it() : Message());
    } else if (!has_parts(row.form)) {
      add({row.form == Form::assignment ? RuleKind::assign : RuleKind::define}, given(v),
          returning(Term::unit()), say::now_holds_it());
    }
  }

  void call_rules(const Term& procedure) {
    const Term v = letter("v");
    const Term own = rho_ ? letter("ρ'") : Term();
    const Term callee = rho_ ? Term::closure(procedure, own) : procedure;
    add({RuleKind::beta}, evaluating(with_parts(Form::call, std::array{callee, v}, {})),
        binding(letter("e"), "x", v, own), say::each_parameter());
    add({RuleKind::primitive}, evaluating(pattern("(f v …)")), returning(letter("v1")),
        say::result_of_the_primitive());
    add({RuleKind::spread}, evaluating(pattern("(apply f `(,v ,…))")), evaluating(pattern("(f v …)")));
    add({RuleKind::library}, evaluating(letter("e1")), {letter("P'"), Mode::returning, v},
        say::library_passed_over());
    add({RuleKind::letcc}, evaluating(pattern("(call/cc v)")), evaluating(pattern("(v c)")));
    add({RuleKind::jump}, evaluating(pattern("(k v)")), {letter("P'"), Mode::returning, v});
    add({RuleKind::rewind}, evaluating(pattern("(k v)")), evaluating(pattern("(begin (%rewind w) (k v))")),
        say::crosses_a_wind());
    const WrittenState failing{letter("P"), Mode::unwinding, pattern("(error v)")};
    add({RuleKind::error}, evaluating(pattern("(error v …)")), failing);
    add({RuleKind::unwind}, {Term::stack(letter("f"), letter("P")), Mode::unwinding, failing.focus}, failing);
  }

  void binding_rules() {
    for (const std::string_view text : {"(let/cc x e)", "(let/ec x e)", "(letrec ([x e1]) e2)",
                                        "(local [(define x e1)] e2)", "(let () (define x e1) e2)"}) {
      const Term form = pattern(text);
      if (unused_.contains(form.form())) continue;
      if (form.is(Form::let_cc) || form.is(Form::let_ec)) {
        add({RuleKind::letcc, {}, form.form()}, evaluating(form),
            binding(letter("e"), "x", pattern("c"), rho_));
      } else {
        add({RuleKind::form_body, {}, form.form()}, evaluating(form), evaluating(form.first().body()),
            say::in_a_new_cell());
      }
    }
  }

  /// The form with a hole in the place of `e1`.
  static Term frame_of(const Term& form) {
    if (!has_parts(form.form())) return form.with_child(0, Term::hole());
    const std::vector<Term> parts = parts_of(form);
    const auto hole = std::find_if(parts.begin(), parts.end(), [](const Term& part) {
      return part.is(Kind::variable) && part.name() == Symbol("e1");
    });
    const std::vector<Term> before(std::make_reverse_iterator(hole), parts.rend());
    return form.with_children({Term::hole(), items(before), items(std::vector<Term>(hole + 1, parts.end()))});
  }

  [[nodiscard]] WrittenState evaluating(const Term& e) const {
    return {letter("P"), Mode::evaluating, e, {}, rho_};
  }
  static WrittenState returning(const Term& v) { return {letter("P"), Mode::returning, v}; }

  /// `P ≻ e[x := v]`, or on CEK `P | ρ[x ↦ v] ≻ e`.
  static WrittenState binding(const Term& e, std::string_view x, const Term& v, const Term& rho) {
    if (!rho) return {letter("P"), Mode::evaluating, Term::substitution(v, Symbol(x), e)};
    return {letter("P"), Mode::evaluating, e, {}, Term::environment(rho, Symbol(x), v)};
  }

  void add(Rule rule, WrittenState from, WrittenState to, Message remark = {}) {
    schemas_.push_back({rule, std::move(from), std::move(to), {}, std::move(remark)});
  }

  std::set<Form> unused_;
  Term rho_;
  std::vector<Schema> schemas_;
};

}  // namespace

std::vector<Schema> schemas(const Semantics& semantics) { return SchemeRulebook({}, semantics).write(); }

std::vector<Schema> schemas_for(const Term& program, const Semantics& semantics) {
  std::set<Form> unused;
  for (auto form = static_cast<int>(Form::let); form < static_cast<int>(Form::program); ++form)
    unused.insert(static_cast<Form>(form));
  for_each_subterm(program, [&](const Term& part) {
    if (part.is(Kind::form)) unused.erase(part.is(Form::constant) ? Form::definition : part.form());
    return Walk::into;
  });
  return SchemeRulebook(std::move(unused), semantics).write();
}

}  // namespace kmachine::scheme
