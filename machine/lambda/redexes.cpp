#include "machine/lambda/redexes.hpp"

#include <string>
#include <unordered_set>

#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "syntax/work.hpp"

namespace kmachine::lambda {
namespace {

/// The next letter of the alphabet that is free, as a person would choose it. Then come `x1`, `x2` and so on.
Symbol fresh_letter(Symbol old, const Term& redex, VariableSet taken) {
  // `l` and `o` look like digits.
  constexpr std::string_view letters = "abcdefghijkmnpqrstuvwxyz";
  for_each_subterm(redex, [&](const Term& part) {
    spend_work(1);
    if (part.is(Kind::variable) || part.binds()) taken = taken | VariableSet(part.name());
    return is_abbreviation(part) ? Walk::past : Walk::into;
  });
  const std::size_t found = letters.find(old.text()[0]);
  const std::size_t start = found == std::string_view::npos ? 0 : found;
  for (std::size_t ahead = 0; ahead < letters.size(); ++ahead) {
    const Symbol letter(letters.substr((start + ahead) % letters.size(), 1));
    if (!taken.contains(letter)) return letter;
  }
  for (std::size_t number = 1;; ++number) {
    const Symbol numbered(letters[start] + std::to_string(number));
    if (!taken.contains(numbered)) return numbered;
  }
}

/// The paths to the first subterms that are `wanted`, among those that a walk `enters`.
template <class Enters, class Wanted>
std::vector<Path> paths_to(const Term& root, std::size_t most, Enters enters, Wanted wanted) {
  struct Place {
    const Term* term;
    std::size_t depth;
    std::uint8_t index;
  };
  std::vector<Path> paths;
  std::vector<Place> waiting{{&root, 0, 0}};
  Path path;
  while (!waiting.empty() && paths.size() < most) {
    const auto [term, depth, index] = waiting.back();
    waiting.pop_back();
    spend_work(1);
    if (!enters(*term)) continue;
    path.resize(depth);
    if (depth > 0) path.back() = index;
    if (wanted(*term)) paths.push_back(path);
    for (std::size_t child = term->children().size(); child-- > 0;)
      waiting.push_back({&term->children()[child], depth + 1, static_cast<std::uint8_t>(child)});
  }
  return paths;
}

}  // namespace

bool is_normal(const Term& term) {
  bool has_redex = false;
  for_each_subterm(term, [&](const Term& part) {
    spend_work(1);
    if (!part.is(Op::apply)) return Walk::into;
    const Term* function = &part.first();
    while (is_abbreviation(*function)) function = &function->first();
    has_redex = function->is(Kind::lambda);
    return has_redex ? Walk::stop : Walk::into;
  });
  return !has_redex;
}

std::vector<Path> redexes_in(const Term& term, std::size_t most) {
  return paths_to(
      term, most, [](const Term&) { return true; }, is_redex);
}

std::vector<Path> applications_in(const Term& term, std::size_t most) {
  return paths_to(
      term, most, [](const Term&) { return true; }, [](const Term& part) { return part.is(Op::apply); });
}

std::size_t arguments_in(const Term& term) {
  std::size_t count = 0;
  for (const Term* part = &term; part->is(Op::apply); part = &part->first()) ++count;
  spend_work(1 + count);
  return count;
}

const Term& subterm_at(const Term& term, const Path& path) {
  const Term* part = &term;
  for (const std::uint8_t index : path) part = &part->children()[index];
  return *part;
}

Term replaced_at(const Term& term, const Path& path, Term part) {
  std::vector<const Term*> parents{&term};
  for (const std::uint8_t index : path) parents.push_back(&parents.back()->children()[index]);
  for (std::size_t depth = path.size(); depth-- > 0;)
    part = parents[depth]->with_child(path[depth], std::move(part));
  return part;
}

Term with_a_binder_renamed(const Term& redex, const VariableSet& taken) {
  const Term& function = redex.first();
  const VariableSet& arriving = redex.second().free_variables();
  if (arriving.empty()) return {};
  std::unordered_set<const void*> seen;
  const auto is_on_the_way = [&](const Term& part) {
    return part.free_variables().contains(function.name()) &&
           (!part.is_shared() || seen.insert(part.identity()).second);
  };
  const std::vector<Path> capturing = paths_to(function.body(), 1, is_on_the_way, [&](const Term& part) {
    return part.is(Kind::lambda) && arriving.contains(part.name());
  });
  if (capturing.empty()) return {};

  const Term& binder = subterm_at(function.body(), capturing[0]);
  const Symbol fresh = fresh_letter(binder.name(), redex, taken);
  const Term renamed = binder.with_binder(fresh, instantiate(binder, Term::variable(fresh)));
  return redex.with_child(0, function.with_child(0, replaced_at(function.body(), capturing[0], renamed)));
}

Term contracted_at(const Term& term, const Path& path) {
  Term redex = subterm_at(term, path);
  while (Term renamed = with_a_binder_renamed(redex, term.free_variables())) redex = std::move(renamed);
  return replaced_at(term, path, instantiate(redex.first(), redex.second()));
}

}  // namespace kmachine::lambda
