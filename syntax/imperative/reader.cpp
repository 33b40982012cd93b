#include "syntax/imperative/reader.hpp"

#include "syntax/imperative/assignments.hpp"
#include "syntax/imperative/parser.hpp"
#include "syntax/messages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/substitution.hpp"
#include "syntax/sugar.hpp"
#include "syntax/traversal.hpp"
#include "text/near_name.hpp"

// A cell holds `()` until its variable is assigned. The program's value is the list of what the cells hold.
// Where only a run can tell the order of first assignment, it is a pair of that and a log, newest first.

namespace kmachine::imperative {
namespace {

enum class Order : std::uint8_t { of_the_text, logged };

VariableSet variables_of(const Block& block) {
  VariableSet all;
  for (const Command& command : block) {
    for (const Term& part : {command.variable, command.expression}) {
      if (part) all = all | part.free_variables();
    }
    all = all | variables_of(command.body) | variables_of(command.otherwise);
  }
  return all;
}

Term contents_of(const Term& cell) { return Term::operation(Op::deref, cell, cell.span()); }

Term is_unassigned(const Term& cell) {
  return Term::operation(Op::equal, contents_of(cell), Term::unit(cell.span()), cell.span());
}

Term followed_by(const Term& first, const Term& rest) {
  return Term::operation(Op::sequence, first, rest,
                         {first.span().begin, std::max(first.span().end, rest.span().end)});
}

class Translator {
 public:
  Translator(const VariableSet& taken, Order order)
      : loop_(fresh_name("loop", taken)),
        input_(fresh_name("input", taken)),
        log_(fresh_name("order", taken)),
        order_(order) {}

  Program translate(const Block& program) {
    const Span whole = program.empty() ? Span{} : Span{program.front().span.begin, program.back().span.end};
    if (order_ == Order::logged) declare(log_, Term::nil(whole));
    for (const Command& command : program) {
      for (Term& statement : statements_for(command, Level::top))
        top_level_.push_back({{}, std::move(statement)});
    }

    Term term = result({whole.end, whole.end});
    for (auto part = top_level_.rbegin(); part != top_level_.rend(); ++part) {
      term = part->cell ? Term::let(part->term, {*part->cell}, term, {part->term.span().begin, whole.end})
                        : followed_by(part->term, term);
    }
    if (reads_input_)
      term = Term::let(Term::operation(Op::ref, Term::nil(whole), whole), {input_}, term, whole);
    return {.term = term,
            .warnings = warnings(),
            .idiom = {.language = Language::imperative, .variables = assignments_.order()},
            .reads_input = reads_input_};
  }

  [[nodiscard]] bool order_is_evident() const { return assignments_.order_is_evident(); }

 private:
  enum class Level : std::uint8_t { top, nested };
  using Statements = std::vector<Term>;

  Statements statements_for(const Command& command, Level level) {
    const Span span = command.span;
    switch (command.form) {
      case Command::Form::assign: return assignment(command, value_of(command.expression), level);
      case Command::Form::read: return reading(command, level);
      case Command::Form::write: return {Term::operation(Op::print, value_of(command.expression), span)};
      case Command::Form::choice: return {choice(command)};
      case Command::Form::loop: return {loop(command)};
    }
    unreachable();
  }

  // x := e; or, the first time at the top level, let x = ref e in …
  Statements assignment(const Command& command, const Term& value, Level level) {
    const Term& cell = command.variable;
    const Span span = command.span;
    const bool may_be_first = !assignments_.is_certain(cell.name());
    const auto position = static_cast<std::int64_t>(assignments_.note(cell.name()));
    if (level == Level::top && order_ == Order::of_the_text && cells_.insert(cell.name()).second) {
      top_level_.push_back({cell.name(), Term::operation(Op::ref, value, span)});
      return {};
    }

    make_sure_of(cell);
    const Term assigning = Term::operation(Op::assign, cell, value, span);
    if (order_ == Order::of_the_text || !may_be_first) return {assigning};
    const Term log = Term::variable(log_, span);
    const Term longer =
        Term::operation(Op::cons, Term::integer(Integer(position), span), contents_of(log), span);
    return {Term::conditional(is_unassigned(cell), Term::operation(Op::assign, log, longer, span),
                              Term::unit(span), span),
            assigning};
  }

  // x := if null(!input) then error else head(!input); input := tail(!input)
  Statements reading(const Command& command, Level level) {
    reads_input_ = true;
    const Span span = command.span;
    const Term input = Term::variable(input_, span);
    const auto of_input = [&](Op op) { return Term::operation(op, contents_of(input), span); };
    const Term next =
        Term::conditional(of_input(Op::is_null), Term::error(Fault::no_input, command.variable.span()),
                          of_input(Op::head), span);
    Statements statements = assignment(command, next, level);
    statements.push_back(Term::operation(Op::assign, input, of_input(Op::tail), span));
    return statements;
  }

  Term choice(const Command& command) {
    const Term condition = value_of(command.expression);
    const auto [then, in_then] = body(command.body, Assignments::Body::branch, {}, command.span);
    const auto [otherwise, in_otherwise] =
        body(command.otherwise, Assignments::Body::branch, {}, command.span);
    assignments_.join(in_then, in_otherwise);
    return Term::conditional(condition, then, otherwise, command.span);
  }

  // fix(loop. if e then (c; loop) else ())
  Term loop(const Command& command) {
    const Span span = command.span;
    const Term condition = value_of(command.expression);
    const Term turn = body(command.body, Assignments::Body::loop, Term::variable(loop_, span), span).first;
    return Term::fix({loop_}, Term::conditional(condition, turn, Term::unit(span), span), span);
  }

  /// With what it assigns for certain. `last` comes after its commands, if there is one.
  std::pair<Term, std::vector<Symbol>> body(const Block& block, Assignments::Body kind, Term last,
                                            Span span) {
    assignments_.enter(kind);
    Statements all;
    for (const Command& command : block) {
      for (Term& statement : statements_for(command, Level::nested)) all.push_back(std::move(statement));
    }
    for (; !all.empty(); all.pop_back()) last = last ? followed_by(all.back(), last) : all.back();
    return {last ? last : Term::unit(span), assignments_.leave()};
  }

  // !x; or, where x may have no value yet, if !x = () then error else !x
  Term value_of(const Term& expression) {
    return rewrite(expression, [&](const Term& part, const Term&, std::size_t) {
      if (!part.is(Kind::variable)) return Rewrite::inside(part);
      if (assignments_.is_certain(part.name())) return Rewrite::done(contents_of(part));
      make_sure_of(part);
      return Rewrite::done(Term::conditional(is_unassigned(part), Term::error(Fault::unassigned, part.span()),
                                             contents_of(part), part.span()));
    });
  }

  void make_sure_of(const Term& cell) {
    if (!cells_.insert(cell.name()).second) return;
    declare(cell.name(), Term::unit(cell.span()));
    first_uses_.push_back(cell);
  }

  void declare(Symbol cell, const Term& contents) {
    top_level_.push_back({cell, Term::operation(Op::ref, contents, contents.span())});
  }

  [[nodiscard]] Term result(Span end) const {
    std::vector<Term> values;
    for (const Symbol variable : assignments_.order())
      values.push_back(contents_of(Term::variable(variable, end)));
    const Term list = sugar::list(std::move(values), end);
    return order_ == Order::logged
               ? Term::operation(Op::pair, list, contents_of(Term::variable(log_, end)), end)
               : list;
  }

  [[nodiscard]] std::vector<Diagnostic> warnings() const {
    const std::unordered_set<Symbol> assigned(assignments_.order().begin(), assignments_.order().end());
    std::vector<std::string_view> names;
    for (const Symbol variable : assignments_.order()) names.push_back(variable.text());
    std::vector<Diagnostic> all;
    for (const Term& use : first_uses_) {
      if (assigned.contains(use.name()) || all.size() == screenful) continue;
      all.push_back(warning_at(use.span(), say::never_assigned(quote(use.name().text())),
                               suggestion_for(use.name().text(), names)));
    }
    return all;
  }

  /// `let cell = term in …`, or `term; …`.
  struct TopLevelPart {
    std::optional<Symbol> cell;
    Term term;
  };

  Symbol loop_;
  Symbol input_;
  Symbol log_;
  Order order_;
  Assignments assignments_;
  std::vector<TopLevelPart> top_level_;
  std::unordered_set<Symbol> cells_;
  std::vector<Term> first_uses_;  // of the cells that start empty
  bool reads_input_ = false;
};

std::vector<Term> elements_of(const Term& list) {
  std::vector<Term> elements;
  for (const Term* rest = &list; rest->is(Op::cons); rest = &rest->second())
    elements.push_back(rest->first());
  return elements;
}

}  // namespace

Program read_program(std::string_view text, const ReadOptions& options) {
  const Block block = parse(text, options.integer_bits);
  const VariableSet taken = variables_of(block);
  Translator plain(taken, Order::of_the_text);
  Program program = plain.translate(block);
  return plain.order_is_evident() ? program : Translator(taken, Order::logged).translate(block);
}

std::vector<std::string> final_variables(const Term& value, const Idiom& idiom) {
  const std::vector<Term> values = elements_of(value.is(Op::pair) ? value.first() : value);
  std::vector<std::string> lines;
  const auto add = [&](std::size_t position) {
    if (!values.at(position).is(Kind::unit))
      lines.push_back(std::string(idiom.variables.at(position).text()) + " = " +
                      to_text(values.at(position)));
  };
  if (!value.is(Op::pair)) {
    for (std::size_t position = 0; position < values.size(); ++position) add(position);
    return lines;
  }
  for (const Term& position : elements_of(value.second()))
    add(static_cast<std::size_t>(position.number().to_int64().value()));
  return {lines.rbegin(), lines.rend()};
}

}  // namespace kmachine::imperative
