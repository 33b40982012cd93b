#include "extras/ll1/reader.hpp"

#include <algorithm>
#include <unordered_map>

#include "extras/ll1/messages.hpp"
#include "syntax/literals.hpp"
#include "syntax/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::grammar {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::string_view arrows = "-> → ::= ⟶ −> –>";
/// These are the empty body only when they stand alone; `ε` always is.
constexpr std::string_view words_for_nothing = "epsilon eps λ \\epsilon \\varepsilon \\lambda";

std::vector<std::string_view> words_in(std::string_view text) { return split_at_any(text, " \t\n"); }

bool is_quoted(std::string_view word) {
  return word.size() > 2 && (word[0] == '\'' || word[0] == '"') && word.find(word[0], 1) == word.size() - 1;
}

/// A `|` parts alternatives, with or without spaces; `||` and the end marker `|-` do not.
std::size_t find_bar(std::string_view word) {
  if (is_quoted(word) || word == "|-") return npos;
  for (std::size_t at = word.find('|'); at != npos; at = word.find('|', word.find_first_not_of('|', at))) {
    if (at + 1 == word.size() || word[at + 1] != '|') return at;
  }
  return npos;
}

/// The first arrow in the text.
std::string_view arrow_in(std::string_view text) {
  std::string_view first;
  for (const std::string_view arrow : split(arrows)) {
    const std::size_t at =
        text.substr(0, first.empty() ? npos : static_cast<std::size_t>(first.data() - text.data()))
            .find(arrow);
    if (at != npos) first = text.substr(at, arrow.size());
  }
  return first;
}

bool starts_comment(std::string_view word) {
  return word.starts_with('#') || word.starts_with("//") || word.starts_with("--");
}

class Reader {
 public:
  explicit Reader(std::string_view text) : text_(text) {}

  Grammar read() && {
    for (const std::string_view line : split(text_, '\n')) read_line(line);
    if (rules_.empty()) throw Failure::bad_input({say::empty_grammar(), Span{}});
    for (const Rule& rule : rules_) {
      for (const Words& words : rule.alternatives)
        grammar_.nonterminals[rule.head].bodies.push_back(body_of(words));
    }
    grammar_.terminals.emplace_back(end_marker);
    for (Nonterminal& nonterminal : grammar_.nonterminals) {
      for (Body& body : nonterminal.bodies)
        std::replace(body.begin(), body.end(), end_not_yet_numbered, Item{true, grammar_.end()});
    }
    if (grammar_.size() > max_symbols) throw too_big();
    return std::move(grammar_);
  }

 private:
  using Words = std::vector<std::string_view>;
  struct Rule {
    std::size_t head;
    std::vector<Words> alternatives = std::vector<Words>(1);
  };
  static constexpr Item end_not_yet_numbered{true, npos};

  // line → symbol arrow alternatives | '|' alternatives | comment
  void read_line(std::string_view line) {
    const Words words = words_in(line);
    if (words.empty() || starts_comment(words[0])) return;
    if (!rules_.empty() && find_bar(words[0]) == 0) return read_alternatives(words);
    const std::string_view arrow = arrow_in(line);
    const Words head = arrow.empty()
                           ? Words{}
                           : words_in(line.substr(0, static_cast<std::size_t>(arrow.data() - line.data())));
    if (head.size() != 1)
      throw Failure::bad_input({say::not_a_production(),
                                Span{span_of(words.front()).begin, span_of(words.back()).end},
                                say::the_form_is("`A -> x B | ε`")});
    start_rule(head[0]);
    read_alternatives(
        words_in(line.substr(static_cast<std::size_t>(arrow.data() - line.data()) + arrow.size())));
  }

  // alternatives → symbol* ('|' symbol*)* (';' symbol arrow alternatives)?
  void read_alternatives(const Words& words) {
    for (std::size_t at = 0; at < words.size(); ++at) {
      std::string_view word = words[at];
      const bool ends_rule = word.ends_with(';') && at + 2 < words.size() && is_among(words[at + 2], arrows);
      if (ends_rule) word.remove_suffix(1);
      for (std::size_t bar = find_bar(word); bar != npos; bar = find_bar(word)) {
        add(word.substr(0, bar));
        count_a_symbol();
        rules_.back().alternatives.emplace_back();
        word.remove_prefix(bar + 1);
      }
      add(word);
      if (!ends_rule) continue;
      start_rule(words[at + 1]);
      at += 2;
    }
  }

  void start_rule(std::string_view head) {
    if (!reads_as_itself(head) || head == end_marker || !arrow_in(head).empty() || starts_comment(head))
      throw Failure::bad_input({say::cannot_have_a_rule(quote(head)), span_of(head)});
    count_a_symbol();
    const auto [entry, is_new] = nonterminals_.try_emplace(head, grammar_.nonterminals.size());
    if (is_new) grammar_.nonterminals.push_back({std::string(head), {}, span_of(head)});
    rules_.push_back({entry->second});
  }

  void add(std::string_view word) {
    if (word.empty() || word == epsilon) return;
    if (printable(word) != word)
      throw Failure::bad_input({say::has_a_control_character(quote(word)), span_of(word)});
    count_a_symbol();
    rules_.back().alternatives.back().push_back(word);
  }

  Body body_of(const Words& words) {
    if (words.size() == 1 && is_among(words[0], words_for_nothing)) return {};
    Body body;
    for (const std::string_view word : words) {
      const std::string name = with_plain_dashes(is_quoted(word) ? word.substr(1, word.size() - 2) : word);
      if (const auto nonterminal = nonterminals_.find(word); nonterminal != nonterminals_.end()) {
        body.push_back({false, nonterminal->second});
      } else if (name == end_marker || word == "|-") {
        body.push_back(end_not_yet_numbered);
      } else {
        const auto [terminal, is_new] = terminals_.try_emplace(name, grammar_.terminals.size());
        if (is_new) {
          grammar_.terminals.emplace_back(name);
          grammar_.first_uses.push_back(span_of(word));
        }
        body.push_back({true, terminal->second});
      }
    }
    return body;
  }

  /// Roughly, so that a huge file is refused before it is all held.
  void count_a_symbol() {
    if (++symbols_ > 3 * max_symbols) throw too_big();
  }

  static Failure too_big() {
    return Failure::limit({say::grammar_too_big(max_symbols), {}, say::no_flag_raises_it()});
  }

  [[nodiscard]] Span span_of(std::string_view word) const {
    return Span::of(static_cast<std::size_t>(word.data() - text_.data()), word.size());
  }

  std::string_view text_;
  std::vector<Rule> rules_;
  std::unordered_map<std::string_view, std::size_t> nonterminals_;
  std::unordered_map<std::string, std::size_t> terminals_;
  Grammar grammar_;
  std::size_t symbols_ = 0;
};

}  // namespace

Grammar read_grammar(std::string_view text) { return Reader(text).read(); }

bool reads_as_itself(std::string_view name) {
  return !is_quoted(name) && find_bar(name) == npos && name != epsilon && name != "|-" &&
         !is_among(name, words_for_nothing) && !is_among(name, arrows) && printable(name) == name;
}

std::vector<Token> read_sentence(std::string_view text, const Grammar& grammar) {
  std::vector<Token> tokens;
  const auto longest_at = [&](std::string_view word) {
    std::optional<std::size_t> longest;
    for (std::size_t index = 0; index < grammar.end(); ++index) {
      const std::string& name = grammar.terminals[index];
      if (word.starts_with(name) && (!longest || name.size() > grammar.terminals[*longest].size()))
        longest = index;
    }
    return longest;
  };
  std::size_t longest_name = 0;
  for (const std::string& name : grammar.terminals) longest_name = std::max(longest_name, name.size());
  std::vector<std::string_view> words = words_in(text);
  if (!words.empty() && (words.back() == end_marker || (words.size() == 1 && words[0] == epsilon)))
    words.pop_back();
  for (std::string_view word : words) {
    while (!word.empty()) {
      const std::optional<std::size_t> terminal =
          longest_at(with_plain_dashes(first_characters(word, longest_name)));
      const std::size_t length =
          terminal ? first_characters(word, code_points(grammar.terminals[*terminal]).size()).size()
                   : word.size();
      tokens.push_back({terminal, with_plain_dashes(word.substr(0, length)),
                        Span::of(static_cast<std::size_t>(word.data() - text.data()), length)});
      word.remove_prefix(length);
    }
  }
  tokens.push_back(
      {grammar.end(), std::string(end_marker), Span::of(tokens.empty() ? 0 : tokens.back().span.end, 0)});
  return tokens;
}

}  // namespace kmachine::grammar
