#include "machine/fast/values.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "machine/fast/lowering.hpp"
#include "machine/outcome.hpp"
#include "machine/scheme/snapshot.hpp"

namespace kmachine::fast {
namespace {

bool has_halves(Word value) { return has_tag(value, Tag::cons) || has_tag(value, Tag::pair); }
const Word* halves_of(Word value) { return fields_of(value, static_cast<Tag>(value & tag_bits)); }
const Integer& big_in(Word value) { return *address_in<const Integer>(fields_of(value)[1]); }

bool is_data(Word value) {
  return !has_tag(value, Tag::object) || is_cell(value) || has_layout(value, Layout::big);
}

/// It shows the function that a partial application started from.
Term source_of(Word function, const Code& code) {
  if (has_layout(function, Layout::partial)) function = fields_of(function)[1];
  const auto* entry = address_in<const Instruction>(fields_of(function)[1]);
  // Functions are compiled in the order in which they are met.
  return std::partition_point(code.lambdas.begin(), code.lambdas.end(),
                              [&](const auto& lambda) { return code.at(lambda.first) < entry; })
      ->second;
}

Term leaf_for(Word value, const Code& code) {
  if (is_small(value)) return Term::integer(Integer(integer_in(value)));
  if (is_boolean(value)) return Term::boolean(value == true_word);
  if (value == unit_word) return Term::unit();
  if (value == nil_word) return Term::nil();
  if (has_layout(value, Layout::big)) return Term::integer(big_in(value));
  if (is_cell(value)) return Term::location(static_cast<std::uint32_t>(integer_in(fields_of(value)[2])));
  if (has_layout(value, Layout::continuation)) return Term::continuation(Term::variable(Symbol("…")));
  return source_of(value, code);
}

/// What `scheme::snapshot_of` asks about.
struct SchemeMemory {
  const Code& code;
  const Symbols& symbols;
  std::size_t max_bytes;
  Boxes boxes;
  mutable std::size_t visits = 0;

  [[nodiscard]] scheme::Contents<Word> contents_of(Word value) const {
    if (has_halves(value)) return {halves_of(value)[0], halves_of(value)[1]};
    if (is_cell(value) && boxes == Boxes::opened) return {fields_of(value)[1]};
    return {};
  }
  [[nodiscard]] std::uint64_t identity_of(Word value) const {
    constexpr std::size_t bytes_per_visit = 128;
    if (metered_bytes + ++visits * bytes_per_visit > max_bytes) throw Failure::limit(memory_limit(max_bytes));
    return value;
  }
  [[nodiscard]] Term leaf_for(Word value) const { return outline_for(value, code, symbols); }
};

}  // namespace

Term snapshot_for(Word value, const Code& code, const Symbols& symbols, std::size_t max_bytes, Boxes boxes) {
  return scheme::snapshot_of(value, SchemeMemory{code, symbols, max_bytes, boxes});
}

Term outline_for(Word value, const Code& code, const Symbols& symbols) {
  if (is_symbol(value)) return symbols.term_for(value);
  if (has_layout(value, Layout::string)) return *address_in<const Term>(fields_of(value)[1]);
  if (has_halves(value)) return Term::operation(Op::cons, Term::symbol("…"), Term::symbol("…"));
  if (has_layout(value, Layout::continuation)) return some_continuation();
  return leaf_for(value, code);
}

Term term_for(Word value, const Code& code, std::size_t max_bytes) {
  if (!has_halves(value)) return leaf_for(value, code);
  constexpr std::size_t bytes_per_entry = 56;
  std::unordered_map<Word, Term> made;
  const auto is_waited_for = [&](Word half) { return has_halves(half) && !made.contains(half); };
  const auto finished = [&](Word half) { return has_halves(half) ? made.at(half) : leaf_for(half, code); };
  for (std::vector<Word> path{value}; !path.empty();) {
    if (metered_bytes + made.size() * bytes_per_entry > max_bytes) return {};
    const Word whole = path.back();
    const Word* halves = halves_of(whole);
    if (const Word* half = std::find_if(halves, halves + 2, is_waited_for); half != halves + 2) {
      path.push_back(*half);
      continue;
    }
    made.emplace(whole, Term::operation(has_tag(whole, Tag::cons) ? Op::cons : Op::pair, finished(halves[0]),
                                        finished(halves[1])));
    path.pop_back();
  }
  return made.at(value);
}

std::optional<bool> equal_words(Word a, Word b) {
  // Sharing can make data exponentially smaller than its tree. Only a pair with two branches can double the
  // work, so only those are recorded, and only once the comparison is a long one.
  constexpr std::size_t too_few_to_record = 256;
  std::size_t forks = 0;
  std::set<std::pair<Word, Word>> compared;
  for (std::vector<std::pair<Word, Word>> waiting{{a, b}}; !waiting.empty();) {
    const auto [left, right] = waiting.back();
    waiting.pop_back();
    if (!is_data(left) || !is_data(right)) return std::nullopt;
    if (has_halves(left) && (left & tag_bits) == (right & tag_bits)) {
      const bool forks_here = has_halves(halves_of(left)[0]) && has_halves(halves_of(left)[1]);
      if (forks_here && ++forks > too_few_to_record && !compared.emplace(left, right).second) continue;
      waiting.emplace_back(halves_of(left)[1], halves_of(right)[1]);
      waiting.emplace_back(halves_of(left)[0], halves_of(right)[0]);
    } else if (has_layout(left, Layout::big) && has_layout(right, Layout::big) ? big_in(left) != big_in(right)
                                                                               : left != right) {
      return false;
    }
  }
  return true;
}

}  // namespace kmachine::fast
