#include "traces/abbreviations.hpp"

#include <algorithm>

#include "syntax/custom/terms.hpp"
#include "text/alphabets.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"
#include "traces/messages.hpp"

namespace kmachine {
namespace {

/// On a machine file, the letter of the term's sort.
std::string_view letter_for(const Term& term, const custom::Grammar* grammar) {
  if (const auto sort = grammar == nullptr ? std::nullopt : custom::likely_sort(*grammar, term))
    return grammar->sorts[*sort].letters[0];
  if (term.is(Kind::stack)) return "P";
  if (term.is_environment()) return "ρ";
  return term.is(Kind::store) ? "μ" : "e";
}

/// Where a subterm is printed, or else the name that it is inside.
Stretch stretch_at(const Printed& printed, const std::vector<std::uint8_t>& path) {
  auto at = printed.extents.begin();
  for (const std::uint8_t index : path) {
    auto child = at + 1;
    if (child == printed.extents.end() || child->first >= at->end) break;
    for (std::size_t passed = 0; passed < index; ++passed) {
      child = std::partition_point(child, printed.extents.end(),
                                   [end = child->end](const Extent& extent) { return extent.first < end; });
    }
    at = child;
  }
  return {at->first, at->end};
}

}  // namespace

Abbreviations::Abbreviations(Notation notation, const std::unordered_set<Symbol>& variables,
                             std::size_t max_state_bytes)
    : notation_(std::move(notation)), max_state_bytes_(max_state_bytes) {
  for (const Symbol variable : variables) {
    // On paper `e_1` is `e1`, and in ASCII `mu1` is `μ1`.
    std::string text(variable.text());
    std::erase(text, '_');
    if (text.starts_with("mu")) text.replace(0, 2, "μ");
    if (text.starts_with("rho")) text.replace(0, 3, "ρ");
    const bool could_clash = notation_.idiom.grammar != nullptr || text.starts_with("ρ") ||
                             text.starts_with('e') || text.starts_with('P') || text.starts_with("μ");
    if (could_clash && is_digit(text.back())) taken_.insert(text);
  }
}

void Abbreviations::add(const Term& term) { names_.try_emplace(term, Name{widest_name_for(term).text}); }

void Abbreviations::add_numbered(const Term& term) {
  if (has(term) && names_.at(term).defined) return;
  const std::string name = next_name_for(term);
  names_[term] = {name, true};
  numbered_.emplace(name, term);
  numbered_names_.push_back(name);
}

const std::string* Abbreviations::name_of(const Term& term) const {
  const auto found = names_.find(term);
  return found == names_.end() ? nullptr : &found->second.text;
}

Term Abbreviations::term_named(const std::string& name) const {
  const auto found = numbered_.find(name);
  return found == numbered_.end() ? Term() : found->second;
}

Piece Abbreviations::widest_name_for(const Term& term) const {
  // With one digit to spare, for the names that are chosen between now and its first use.
  const std::size_t digits = std::to_string(names_.size() + taken_.size() + 1).size() + 1;
  return {Piece::Role::abbreviation, nullptr,
          std::string(letter_for(term, notation_.idiom.grammar)) + std::string(digits, '0')};
}

template <class Root>
Printed Abbreviations::whole(const Root& root) {
  Printed printed = draft(root, max_state_bytes_);
  if (printed.cut_short)
    throw Failure::limit(
        with_remedy(Remedy::name_long_terms, say::state_too_big(in_size_units(max_state_bytes_))));
  return printed;
}

Line Abbreviations::spell(Row row) {
  new_environments_.clear();
  Line line{std::move(row), std::exchange(opening_, {}), {}};
  Printed printed = whole(line.row.state);
  define(undefined_in(printed), line.definitions);
  if (!line.definitions.empty()) printed = whole(line.row.state);
  if (line.row.redex) line.marked = stretch_at(printed, *line.row.redex);
  line.pieces = std::move(printed.pieces);
  return line;
}

std::vector<Term> Abbreviations::undefined_in(const Printed& printed) const {
  std::vector<Term> terms;
  for (const Extent& extent : printed.extents) {
    const bool is_name =
        extent.end == extent.first + 1 && printed.pieces[extent.first].role == Piece::Role::abbreviation;
    if (is_name && !names_.at(extent.term).defined) terms.push_back(extent.term);
  }
  return terms;
}

// From left to right, each after the names in its own definition.
void Abbreviations::define(std::vector<Term> wanted, std::vector<Definition>& definitions) {
  std::reverse(wanted.begin(), wanted.end());
  while (!wanted.empty()) {
    const Term term = wanted.back();
    Name& name = names_.at(term);
    if (name.defined) {
      wanted.pop_back();
      continue;
    }
    Printed body = whole(term);
    std::vector<Term> inner = undefined_in(body);
    const bool is_cyclic = std::erase_if(inner, [&](const Term& used) { return identical(used, term); }) > 0;
    wanted.insert(wanted.end(), inner.rbegin(), inner.rend());
    if (!inner.empty()) continue;
    name = {next_name_for(term), true};
    if (is_cyclic) body = whole(term);
    definitions.push_back({{Piece::Role::abbreviation, nullptr, name.text}, std::move(body.pieces)});
  }
}

std::string Abbreviations::next_name_for(const Term& term) {
  const std::string_view letter = letter_for(term, notation_.idiom.grammar);
  while (true) {
    std::string name = std::string(letter) + std::to_string(++last_numbers_[letter]);
    const custom::Grammar* grammar = notation_.idiom.grammar;
    const bool is_a_word =
        grammar != nullptr && (grammar->spellings_starting.contains(name) || grammar->is_location(name));
    if (!taken_.contains(name) && !taken_.contains(to_ascii(name)) && !is_a_word) return name;
  }
}

}  // namespace kmachine
