#include "checker/outline/builder.hpp"

#include <utility>

#include "checker/outline/pauses.hpp"
#include "text/unicode.hpp"

namespace kmachine::check {
namespace {

using enum k::TokenKind;

bool names_a_program(std::string_view name) {
  return name == "e" || (name[0] == 'p' && looks_like_a_name(name)) || name.starts_with("prog");
}

}  // namespace

void OutlineBuilder::start_title(Words words, Pause level) {
  if (level == Pause::heading || (last() != nullptr && last()->looks_final() && section_ == last()->section))
    ++section_;
  const auto end =
      std::find_if(words.begin() + std::min<std::ptrdiff_t>(2, std::ssize(words)), words.end(),
                   [](const Word& word) { return word.is(dot) || word.is(colon) || word.is_ellipsis(); });
  if (level == Pause::heading) next_.title = shortened(text_of({words.begin(), end}), 40);
  if (level == Pause::heading) link_ = Link::none;
  pause(level);
}

// After a finished derivation, a definition opens the next one's section, unless it looks back.
void OutlineBuilder::add_definition(Definition definition) {
  const bool between_derivations = last() != nullptr && last()->looks_final() && section_ == last()->section;
  const auto earlier = outline_.definitions.find(definition.name.text);
  const bool is_taken = earlier != outline_.definitions.end() && earlier->second.back().section == section_;
  looking_back_ = definition.looks_back || (looking_back_ && !is_taken);
  if (between_derivations && !looking_back_ && (is_taken || !is_used_in_section(definition.name.text)))
    ++section_;
  definition.section = section_;
  outline_.definitions[definition.name.text].push_back(definition);
}

bool OutlineBuilder::is_used_in_section(std::string_view name) const {
  constexpr std::size_t furthest_back = 200;
  const auto mentions = [&](Words words) {
    return std::any_of(words.begin(), words.end(), [&](const Word& word) { return word.text == name; });
  };
  const std::vector<Entry>& entries = outline_.entries;
  for (std::size_t back = 1;
       back <= std::min(entries.size(), furthest_back) && entries[entries.size() - back].section == section_;
       ++back) {
    const Clause& clause = entries[entries.size() - back].clause;
    if (mentions(clause.stack) || mentions(clause.environment) || mentions(clause.focus))
      return !outline_.definitions.contains(name) || next_.pause < Pause::item;
  }
  return false;
}

void OutlineBuilder::add_text(const TextLine& line) {
  const Words words = line.words;
  const Pause level = pause_made_by(line);
  level >= Pause::item ? start_title(words, level) : pause(level);
  constexpr std::size_t longest_conclusion = 3;
  if (last() != nullptr && next_.pause < Pause::item && last()->text_after.size() < longest_conclusion)
    outline_.entries.back().text_after.push_back(words);
}

Entry OutlineBuilder::take_entry(const Clause& clause, std::uint32_t line) {
  const Words first = clause.stack.empty() ? clause.focus : clause.stack;
  Entry entry = std::exchange(next_, {});
  entry.clause = clause;
  entry.clause.link = std::exchange(link_, Link::none);
  entry.clause.label = std::exchange(label_, {});
  entry.line = line;
  entry.in_prose =
      has_prose(clause.lead) && !clause.lead.back().is(colon) && (first.empty() || first[0].gap != Gap::cell);
  return entry;
}

void OutlineBuilder::add_entry(Entry entry) {
  if (last() != nullptr && last()->looks_final() && section_ == last()->section && entry.looks_initial())
    ++section_;
  entry.section = section_;
  outline_.entries.push_back(std::move(entry));
}

bool OutlineBuilder::add_definitions(const std::vector<Definition>& found) {
  for (const Definition& definition : found) {
    add_definition(definition);
    const bool is_program = names_a_program(definition.name.text);
    if (is_program && definition.name.text[0] == 'p') next_.title = definition.name.text;
    if (is_program)
      next_.statements.push_back({definition.body, Statement::Standing::announced, definition.name.text});
  }
  if (found.empty()) looking_back_ = false;
  return !found.empty();
}

void OutlineBuilder::add_statement(Words code, Words words) {
  if (code.size() < 3) return;
  Statement statement{code};
  if (!has_prose(words)) statement.standing = Statement::Standing::displayed;
  if ((announces_ && !has_prose(words)) ||
      has_word_like(words, "ejecut evalu evalú program run calcul muestr obtener comput"))
    statement.standing = Statement::Standing::announced;
  next_.statements.push_back(statement);
}

void OutlineBuilder::note_announcement(Words words) {
  announces_ = has_word_like(words, "ejecut evalu evalú program run consider deriv");
}

}  // namespace kmachine::check
