#include "machine/fast/names.hpp"

#include <algorithm>

namespace kmachine::fast {
namespace {

/// Enough for any `letrec`, whose pairs are balanced. It bounds the recursion below.
constexpr std::size_t deepest_pair = 24;

bool is_made_of_functions(const Term& term, std::size_t depth = 0) {
  if (!term.is(Op::pair)) return term.is(Kind::lambda) || term.is_procedure();
  return depth < deepest_pair && is_made_of_functions(term.first(), depth + 1) &&
         is_made_of_functions(term.second(), depth + 1);
}

std::optional<std::int32_t> short_literal(const Term& term, Assembler& assembler) {
  constexpr std::int64_t bound = std::int64_t{1} << 29;  // with room to negate it, or add one
  if (term.is(Kind::boolean)) return static_cast<std::int32_t>(boolean(term.truth()));
  if (term.is(Kind::unit)) return static_cast<std::int32_t>(unit_word);
  if (term.is(Kind::nil)) return static_cast<std::int32_t>(nil_word);
  if (term.is(Kind::hole)) return static_cast<std::int32_t>(undefined_word);
  if (term.is(Kind::symbol)) {
    const Word word = assembler.word_for_symbol(term);
    if (word <= INT32_MAX) return static_cast<std::int32_t>(word);
  }
  const std::optional<std::int64_t> number = term.is(Kind::integer) ? term.number().to_int64() : std::nullopt;
  if (!number || *number <= -bound || *number >= bound) return std::nullopt;
  return static_cast<std::int32_t>(doubled(small(*number)));
}

}  // namespace

std::optional<Meaning> Names::look_up(Symbol name) const {
  const auto found = meanings_.find(name);
  if (found == meanings_.end() || found->second.empty()) return std::nullopt;
  return found->second.back();
}

std::optional<Meaning> Names::meaning_of(const Term& term) const {
  if (const auto literal = short_literal(term, assembler_)) return Meaning{.literal = literal};
  std::vector<Op> path;
  const Term* whole = &term;
  for (; (whole->is(Op::first) || whole->is(Op::second)) && path.size() < deepest_pair;
       whole = &whole->first())
    path.push_back(whole->op());
  std::optional<Meaning> meaning = whole->is(Kind::variable) ? look_up(whole->name()) : std::nullopt;
  for (; !path.empty(); path.pop_back()) {
    if (!meaning || meaning->known == nullptr || !meaning->known->is_pair()) return std::nullopt;
    meaning->known = meaning->known->halves.at(path.back() == Op::first ? 0 : 1);
  }
  return meaning;
}

std::vector<Holder> Names::holders_used_by(const Term& term) const {
  std::vector<Holder> holders;
  for (const Symbol name : term.free_variables().members()) {
    if (const auto meaning = look_up(name); meaning && meaning->holder) holders.push_back(*meaning->holder);
  }
  std::sort(holders.begin(), holders.end());
  holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
  return holders;
}

Group Names::group_of(const Term& term) {
  Group group;
  group.captures = holders_used_by(term);
  if (!group.captures.empty()) group.whole.holder = new_holder();
  for (const Symbol name : term.free_variables().members()) {
    if (const auto meaning = look_up(name)) group.free_names.emplace_back(name, *meaning);
  }
  if (term.is(Kind::fix)) group.own_name = term.name();
  const Term& inside = term.is(Kind::fix) ? term.body() : term;
  if (is_made_of_functions(inside)) {
    group.whole.known = add_known(inside, group, inside.is(Op::pair));
  } else {
    group.whole.known = &known_.emplace_back(Known{term, {}, inside, assembler_.new_label()});
    group.functions.push_back(group.whole.known);
  }
  return group;
}

const Known* Names::add_known(const Term& term, Group& group, bool has_siblings) {
  Known& known = known_.emplace_back(Known{.term = term, .has_siblings = has_siblings});
  if (term.is(Op::pair)) {
    known.halves = {add_known(term.first(), group, true), add_known(term.second(), group, true)};
    return &known;
  }
  const auto has_another_parameter = [&] {
    return term.is_procedure() ? known.body.is_parameter()
                               : known.body.is(Kind::lambda) && known.parameters.size() < max_arity;
  };
  for (known.body = term.is_procedure() ? term.first() : term; has_another_parameter();
       known.body = known.body.body())
    known.parameters.push_back(known.body.name());
  known.entry = assembler_.new_label();
  assembler_.note_source(known.entry, term);
  group.functions.push_back(&known);
  return &known;
}

}  // namespace kmachine::fast
