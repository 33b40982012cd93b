#include "checker/outline/schemas.hpp"

#include <algorithm>

#include "checker/outline/extent.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

/// Rules about division have a 0, but no other number.
bool has_literal(std::span<const Entry> chain) {
  const auto has_one = [](Words words) {
    return std::any_of(words.begin(), words.end(),
                       [](const Word& word) { return word.is(number) && word.text != "0"; });
  };
  return std::any_of(chain.begin(), chain.end(), [&](const Entry& entry) {
    return has_one(entry.clause.stack) || has_one(entry.clause.focus);
  });
}

/// Whether the states of a line speak of any stack or expression, as a rule does, rather than of given ones.
bool is_schematic(const Outline& outline, std::span<const Entry> chain) {
  std::unordered_set<std::string_view> unknown;
  const bool is_concrete = has_literal(chain);
  for (const Entry& entry : chain) {
    for (const Words part : {entry.clause.stack, entry.clause.focus}) {
      for (const Word& word : part) {
        const bool is_variable = outline.vocabulary.variables.contains(word.text) &&
                                 (part.data() != entry.clause.stack.data() || part.size() > 1);
        if (!word.is(name) || is_variable || !(looks_like_a_name(word.text) || word.is_prose())) continue;
        const Definition* meaning = outline.definition_of(word.text, entry.section, entry.line);
        if (meaning == nullptr || meaning->section != entry.section) unknown.insert(word.text);
      }
    }
  }
  const Clause& first = chain.front().clause;
  const bool is_any_term = first.focus.empty() || (first.focus.size() == 1 &&
                                                   std::string_view("evpEtM").find(first.focus[0].text[0]) !=
                                                       std::string_view::npos &&
                                                   first.focus[0].is(name));
  const bool starts_a_run = chain.size() == 1 && chain[0].looks_initial() && !chain[0].in_prose &&
                            !is_any_term && !has_prose(first.focus) && (is_concrete || !first.stack.empty());
  return !starts_a_run &&
         (first.stack.empty() || unknown.size() >= 2 || (unknown.size() == 1 && !is_concrete));
}

}  // namespace

// Among the states of a derivation, undefined names are just undefined, and a bare `≺ 2` is a state.
void set_schemas_aside(Outline& outline, const std::vector<Chain>& chains) {
  std::vector<Entry> kept;
  Entry carried;
  for (const auto& [begin, end, under_bar] : chains) {
    const std::span<Entry> chain = std::span(outline.entries).subspan(begin, end - begin);
    Entry& first = chain[0];
    first.pause = std::max(first.pause, carried.pause);
    if (first.title.empty() && carried.looks_initial()) first.title = carried.title;
    first.statements.insert(first.statements.begin(), carried.statements.begin(), carried.statements.end());

    const bool follows_a_state = !kept.empty() && first.pause < Pause::item &&
                                 (!kept.back().looks_final() || first.pause <= Pause::blank);
    const bool is_in_sentence =
        first.in_prose && first.clause.link == Link::none &&
        (chain.size() > 1 || (first.clause.stack.size() == 1 && !first.has_empty_stack));
    const bool is_quoted_rule = chain.size() > 1 && first.clause.link == Link::none &&
                                !first.clause.stack.empty() && !has_literal(chain);
    const bool is_embedded = follows_a_state && !under_bar && !is_in_sentence && !is_quoted_rule &&
                             (first.clause.direction || !kept.back().looks_final());
    const bool stands_alone = first.clause.direction && !is_schematic(outline, chain);
    if (is_embedded || stands_alone) {
      std::move(chain.begin(), chain.end(), std::back_inserter(kept));
      carried = {};
    } else {
      if (first.clause.direction) outline.schema_lines.push_back(first.line);
      carried = std::move(first);
      carried.pause = std::max(carried.pause, Pause::prose);
      if (carried.statements.size() > 8)
        carried.statements.erase(carried.statements.begin(), carried.statements.end() - 8);
    }
  }
  outline.entries = std::move(kept);
}

}  // namespace kmachine::check
