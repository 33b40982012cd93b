#include "syntax/lisp/vocabulary.hpp"

#include <algorithm>

#include "syntax/idiom.hpp"
#include "text/words.hpp"

namespace kmachine::lisp {
namespace {

constexpr auto primitives = std::to_array<Primitive>({{"+", Op::add, Operands::folded},
                                                      {"*", Op::multiply, Operands::folded},
                                                      {"-", Op::subtract, Operands::folded_from_one},
                                                      {"/", Op::divide, Operands::folded_from_one},
                                                      {"and", Op::conjunction, Operands::folded},
                                                      {"or", Op::disjunction, Operands::folded},
                                                      {"=", Op::equal, Operands::compared},
                                                      {"!=", Op::not_equal, Operands::compared},
                                                      {"<", Op::less, Operands::compared},
                                                      {">", Op::greater, Operands::compared},
                                                      {"<=", Op::less_equal, Operands::compared},
                                                      {">=", Op::greater_equal, Operands::compared},
                                                      {"mod modulo", Op::modulo},
                                                      {"expt", Op::power},
                                                      {"sqrt", Op::square_root},
                                                      {"add1", Op::successor},
                                                      {"sub1", Op::predecessor},
                                                      {"zero?", Op::is_zero},
                                                      {"not", Op::negation},
                                                      {"cons pair ++", Op::cons},
                                                      {"head car fst", Op::head},
                                                      {"tail cdr snd", Op::tail},
                                                      {"null? empty?", Op::is_null},
                                                      {"seqn", Op::sequence, Operands::folded_from_one},
                                                      {"newbox", Op::ref},
                                                      {"openbox", Op::deref},
                                                      {"setbox", Op::assign}});

struct SpecialForm {
  std::string_view words;
  Form form;
  std::string_view shape;
};

constexpr auto special_forms =
    std::to_array<SpecialForm>({{"let with", Form::let, "(let ((x e1) …) e2)"},
                                {"let* with*", Form::let_star, "(let* ((x e1) …) e2)"},
                                {"letrec rec", Form::letrec, "(letrec ((f e1) …) e2)"},
                                {"lambda fun λ", Form::lambda, "(lambda (x …) e)"},
                                {"let/cc letcc withcc bindcc", Form::letcc, "(let/cc k e)"},
                                {"call/cc call-with-current-continuation", Form::call_cc, "(call/cc f)"},
                                {"if", Form::conditional, "(if c a b)"},
                                {"if0", Form::if_zero, "(if0 n a b)"},
                                {"cond", Form::cond, "(cond [c e] … [else e])"},
                                {"try", Form::try_catch, "{try e1 catch e2}"},
                                {"throw", Form::throw_error, "{throw}"},
                                {"list", Form::list, "(list e …)"},
                                {"set", Form::assignment, "(set x e)"},
                                {"define", Form::define, "(define (f x …) e)"}});

}  // namespace

const Primitive* primitive_called(std::string_view word) {
  const auto* found = std::find_if(primitives.begin(), primitives.end(),
                                   [&](const Primitive& row) { return is_among(word, row.words); });
  return found == primitives.end() ? nullptr : found;
}

std::optional<Form> form_called(std::string_view word) {
  const auto* found = std::find_if(special_forms.begin(), special_forms.end(),
                                   [&](const SpecialForm& row) { return is_among(word, row.words); });
  return found == special_forms.end() ? std::nullopt : std::optional(found->form);
}

std::string_view shape_of(Form form) {
  const auto* found = std::find_if(special_forms.begin(), special_forms.end(),
                                   [&](const SpecialForm& row) { return row.form == form; });
  return found == special_forms.end() ? "" : found->shape;
}

std::string_view word_for(Op op) {
  if (op == Op::sequence) return Idiom{}.sequence;
  const auto* found =
      std::find_if(primitives.begin(), primitives.end(), [&](const Primitive& row) { return row.op == op; });
  if (found != primitives.end()) return found->words.substr(0, found->words.find(' '));
  return describe(op).english;
}

bool is_word_for_state(std::string_view word) { return is_among(word, "seqn set newbox openbox setbox"); }

bool is_built_in(std::string_view word) { return primitive_called(word) != nullptr || form_called(word); }

std::vector<std::string_view> built_in_words() {
  std::vector<std::string_view> words = split("true false empty nil else");
  const auto add = [&](std::string_view more) {
    for (const std::string_view word : split(more)) words.push_back(word);
  };
  for (const Primitive& row : primitives) add(row.words);
  for (const SpecialForm& row : special_forms) add(row.words);
  return words;
}

}  // namespace kmachine::lisp
