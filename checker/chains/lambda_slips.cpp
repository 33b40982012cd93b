#include "checker/chains/lambda_slips.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "checker/chains/lambda_messages.hpp"
#include "machine/lambda/redexes.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/work.hpp"

namespace kmachine::check {
namespace {

/// Nobody makes a slip past the first few dozen places where it could be made.
constexpr std::size_t most_places_tried = 48;

/// A place where a written term is not the right one.
struct Mismatch {
  Term right;
  Term written;
  // Of a variable: how many `λ`s are around it up to its own, counted from the outside. It is 0 if free.
  std::size_t right_binder = 0;
  std::size_t written_binder = 0;

  [[nodiscard]] bool is_of_variables() const {
    return right.is(Kind::variable) && written.is(Kind::variable);
  }
  [[nodiscard]] bool is_a_capture() const { return is_of_variables() && written_binder > right_binder; }
};

std::size_t binder_of(const Term& term, const std::vector<Symbol>& parameters) {
  if (!term.is(Kind::variable)) return 0;
  spend_work(parameters.size() / 16);
  return static_cast<std::size_t>(parameters.rend() -
                                  std::find(parameters.rbegin(), parameters.rend(), term.name()));
}

std::vector<Mismatch> mismatches_of(const Term& right, const Term& written) {
  struct Pair {
    const Term* right;
    const Term* written;
    std::size_t depth;
  };
  std::vector<Mismatch> mismatches;
  std::vector<Symbol> right_parameters;
  std::vector<Symbol> written_parameters;
  for (std::vector<Pair> waiting{{&right, &written, 0}}; !waiting.empty();) {
    spend_work(1);
    const auto [a, b, depth] = waiting.back();
    waiting.pop_back();
    right_parameters.resize(depth);
    written_parameters.resize(depth);
    const Mismatch here{*a, *b, binder_of(*a, right_parameters), binder_of(*b, written_parameters)};
    const bool are_other_variables =
        here.is_of_variables() &&
        (here.right_binder != here.written_binder || (here.right_binder == 0 && a->name() != b->name()));
    if (!same_head(*a, *b) || are_other_variables) {
      mismatches.push_back(here);
      continue;
    }
    if (a->is(Kind::lambda)) {
      right_parameters.push_back(a->name());
      written_parameters.push_back(b->name());
    }
    for (std::size_t index = a->children().size(); index-- > 0;)
      waiting.push_back({&a->children()[index], &b->children()[index], right_parameters.size()});
  }
  return mismatches;
}

/// The `λ`s and the variables from left to right, which is a term without its brackets.
std::vector<std::pair<Kind, Symbol>> symbols_of(const Term& term) {
  std::vector<std::pair<Kind, Symbol>> symbols;
  for (std::vector<const Term*> waiting{&term}; !waiting.empty();) {
    spend_work(1);
    const Term& part = *waiting.back();
    waiting.pop_back();
    if (!part.is(Op::apply)) symbols.emplace_back(part.kind(), part.name());
    for (std::size_t index = part.children().size(); index-- > 0;) waiting.push_back(&part.children()[index]);
  }
  return symbols;
}

/// The term as it reads once the brackets around one part are left out.
Term without_brackets(const Term& term, lambda::Path path) {
  const Term part = lambda::subterm_at(term, path);
  Term earlier;  // what is applied to the part
  if (path.back() == 1) {
    path.pop_back();
    earlier = lambda::subterm_at(term, path).first();
  }
  if (part.is(Op::apply)) {
    const lambda::Path head(lambda::arguments_in(part), 0);
    return lambda::replaced_at(
        term, path,
        lambda::replaced_at(part, head, lambda::applied(earlier, lambda::subterm_at(part, head))));
  }
  lambda::Path innermost;
  while (lambda::subterm_at(part, innermost).is(Kind::lambda)) innermost.push_back(0);
  Term body = lambda::subterm_at(part, innermost);
  while (!path.empty() && path.back() == 0) {
    const lambda::Path above(path.begin(), path.end() - 1);
    const Term& parent = lambda::subterm_at(term, above);
    if (!parent.is(Op::apply)) break;
    body = lambda::applied(std::move(body), parent.second());
    path = above;
  }
  const Term grown = lambda::replaced_at(part, innermost, std::move(body));
  return lambda::replaced_at(term, path, earlier ? lambda::applied(earlier, grown) : grown);
}

class LambdaSlips {
 public:
  LambdaSlips(const Term& before, const Term& written, const Quoter& quoted)
      : before_(before), written_(written), quoted_(quoted) {}

  [[nodiscard]] Message name() const {
    if (Message slip = in_a_renaming(); !slip.empty()) return slip;
    if (Message slip = in_brackets(before_, true); !slip.empty()) return slip;
    if (Message slip = in_association(); !slip.empty()) return slip;
    bool has_the_right_symbols = symbols_of(before_) == symbols_of(written_);
    for (const lambda::Path& path : lambda::redexes_in(before_, most_places_tried)) {
      const Term right = lambda::contracted_at(before_, path);
      if (Message slip = in_a_substitution(lambda::subterm_at(before_, path), right); !slip.empty())
        return slip;
      if (Message slip = in_brackets(right, false); !slip.empty()) return slip;
      has_the_right_symbols = has_the_right_symbols || symbols_of(right) == symbols_of(written_);
    }
    return has_the_right_symbols ? say::grouped_otherwise() : Message();
  }

 private:
  [[nodiscard]] static std::string binder(Symbol name) { return quote("λ" + std::string(name.text())); }

  /// The line has the shape of the one before. That one may also have been a substitution, not yet carried
  /// out.
  [[nodiscard]] Message in_a_renaming() const {
    const std::vector<Mismatch> mismatches = mismatches_of(before_, written_);
    if (mismatches.empty() || !std::all_of(mismatches.begin(), mismatches.end(),
                                           [](const Mismatch& any) { return any.is_of_variables(); }))
      return {};
    const Mismatch& first = mismatches[0];
    const bool kept_its_name = first.right.name() == first.written.name();
    if (first.is_a_capture() && kept_its_name)
      return say::captured_by_renaming(quoted_(first.written), binder(first.written.name()));
    if (kept_its_name) return say::renamed_in_part(quoted_(first.written));
    return first.right_binder == 0 ? say::free_variable_renamed(quoted_(first.right)) : Message();
  }

  [[nodiscard]] Message in_a_substitution(const Term& redex, const Term& right) const {
    const Symbol parameter = redex.first().name();
    const Term& argument = redex.second();
    const std::vector<Mismatch> mismatches = mismatches_of(right, written_);
    const auto all_are = [&](auto is_so) {
      return !mismatches.empty() && std::all_of(mismatches.begin(), mismatches.end(), is_so);
    };
    const auto is_parameter = [&](const Term& term) {
      return term.is(Kind::variable) && term.name() == parameter;
    };
    if (all_are([&](const Mismatch& any) {
          return any.is_a_capture() && argument.free_variables().contains(any.written.name()) &&
                 any.right.name() == any.written.name();
        }))
      return say::captured_by_substitution(quoted_(mismatches[0].written),
                                           binder(mismatches[0].written.name()));
    if (all_are([&](const Mismatch& any) {
          return is_parameter(any.written) && alpha_equivalent(any.right, argument);
        }))
      return say::left_unsubstituted(quoted_(mismatches[0].written), quoted_(argument));
    if (all_are([&](const Mismatch& any) {
          return is_parameter(any.right) && any.right_binder > 0 && alpha_equivalent(any.written, argument);
        }))
      return say::bound_one_substituted(quoted_(mismatches[0].right), binder(parameter));
    return {};
  }

  /// The line is `right` without the brackets of one part. Where no step was taken, a closed part was a name.
  [[nodiscard]] Message in_brackets(const Term& right, bool took_no_step) const {
    for (lambda::Path path : lambda::applications_in(right, most_places_tried)) {
      path.push_back(0);
      for (; path.back() < 2; ++path.back()) {
        const Term& part = lambda::subterm_at(right, path);
        const bool has_brackets = part.is(Kind::lambda) || (path.back() == 1 && part.is(Op::apply));
        if (!has_brackets || !alpha_equivalent(without_brackets(right, path), written_)) continue;
        if (took_no_step && part.free_variables().empty())
          return say::unfolded_without_brackets(quoted_(part));
        return (part.is(Kind::lambda) ? say::function_lost_its_brackets
                                      : say::argument_lost_its_brackets)(quoted_(part));
      }
    }
    return {};
  }

  /// `f a b` was taken for `f (a b)`, and perhaps a redex that this makes was contracted.
  [[nodiscard]] Message in_association() const {
    for (const lambda::Path& path : lambda::applications_in(before_, most_places_tried)) {
      const Term& part = lambda::subterm_at(before_, path);
      if (!part.first().is(Op::apply)) continue;
      const Term misread =
          lambda::applied(part.first().first(), lambda::applied(part.first().second(), part.second()));
      std::vector<Term> results{misread};
      for (const lambda::Path& inner : {lambda::Path{}, lambda::Path{1}}) {
        if (lambda::is_redex(lambda::subterm_at(misread, inner)))
          results.push_back(lambda::contracted_at(misread, inner));
      }
      if (std::any_of(results.begin(), results.end(), [&](const Term& result) {
            return alpha_equivalent(lambda::replaced_at(before_, path, result), written_);
          }))
        return say::wrong_association(quoted_(part), quoted_(misread));
    }
    return {};
  }

  const Term& before_;
  const Term& written_;
  const Quoter& quoted_;
};

}  // namespace

Message name_of_lambda_slip(const Term& before, const Term& written, const Quoter& quoted) {
  return LambdaSlips(before, written, quoted).name();
}

}  // namespace kmachine::check
