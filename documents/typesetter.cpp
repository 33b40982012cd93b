#include "documents/typesetter.hpp"

#include <algorithm>

#include "documents/messages.hpp"
#include "documents/page_builder.hpp"
#include "documents/tex_commands.hpp"
#include "documents/tex_input.hpp"
#include "text/alphabets.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

constexpr std::string_view arrows = "→ →* ↦ ⇒ ⟶ -> =>";
constexpr std::string_view relations = "≻ ≺ ≪ ▷ ◁ ◀ ≡ =";

/// The label of an arrow that takes many steps: `*`, `+`, `3`, `n`.
bool counts_steps(std::string_view label) {
  return label.find_first_of("*+") != std::string_view::npos || is_among(label, "n ast star") ||
         (!label.empty() && label.find_first_not_of("0123456789") == std::string_view::npos);
}

/// What to do when a `{` is closed.
struct Group {
  enum class Role : std::uint8_t { silent, literal, word, brace, own_line, rule, numerator, denominator };
  Role role = Role::silent;
  std::size_t start = 0;   ///< on the page
  std::size_t middle = 0;  ///< of a fraction
};

/// Where math was opened: a `$` left open does not outlast its paragraph.
struct Enclosure {
  Setting setting;
  std::string closer;
};

class Typesetter {
 public:
  Typesetter(std::string_view source, TextMode mode) : input_(source, page_.remarks()), mode_(mode) {}

  PlainText run() && {
    while (!ended_) {
      input_.allow_comments(!is_literal());
      const TexToken token = input_.next();
      if (token.is_end()) break;
      page_.at_line(token.line);
      token.is_command ? command(token) : character(token);
    }
    return std::move(page_).finish();
  }

 private:
  [[nodiscard]] Setting setting() const { return scopes_.empty() ? Setting::text : scopes_.back().setting; }
  [[nodiscard]] bool is_literal() const {
    return setting() == Setting::verbatim || (setting() == Setting::text && mode_ == TextMode::literal);
  }

  void character(const TexToken& token) {
    const char first = token.text[0];
    if (first == '\n') return end_of_line();
    if (first == '$') return dollar();
    if (first == '}') return close_group();
    if (first == '{') return open_group(is_literal() ? Group::Role::literal : Group::Role::silent);
    if ((first == '_' || first == '^') && (!is_literal() || input_.peek().is("{"))) return script(first);
    if (is_literal()) return page_.write(first == '\t' ? "  " : token.text);

    if (token.is_space() || first == '~' || first == '\\') return page_.space();
    if (first == '&') return page_.write(mark::cell);
    if (first == '\'' && setting() == Setting::math) page_.trim();
    page_.write(token.text);
  }

  void end_of_line() {
    const std::string_view rest = input_.rest_of_source();
    const bool ends_paragraph =
        rest.substr(std::min(rest.find_first_not_of(" \t"), rest.size())).starts_with('\n');
    if (ends_paragraph && !scopes_.empty() && scopes_.back().closer == "$") scopes_.pop_back();
    page_.write(setting() == Setting::math || setting() == Setting::table ? mark::edge : '\n');
  }

  void dollar() {
    const bool in_inline_math = !scopes_.empty() && scopes_.back().closer == "$";
    if (!in_inline_math && input_.accept("$"))
      return !scopes_.empty() && scopes_.back().closer == "$$" ? leave("$$") : enter(Setting::math, "$$");
    page_.write(mark::edge);
    if (in_inline_math) return scopes_.pop_back();
    // In Markdown a lone `$` may be a price.
    const std::string_view rest = input_.rest_of_source().substr(0, 4000);
    if (!is_literal() || rest.empty() || rest.find('$') < rest.find("\n\n"))
      scopes_.push_back({Setting::math, "$"});
  }

  void enter(Setting inner, std::string closer) {
    page_.break_line();
    scopes_.push_back({inner, std::move(closer)});
  }

  void leave(std::string_view closer) {
    constexpr std::ptrdiff_t deepest_search = 16;
    const auto last = scopes_.rbegin() + std::min<std::ptrdiff_t>(deepest_search, std::ssize(scopes_));
    const auto open =
        std::find_if(scopes_.rbegin(), last, [&](const Enclosure& scope) { return scope.closer == closer; });
    if (open != last) scopes_.erase(std::prev(open.base()), scopes_.end());
    closer == ")" ? page_.write(mark::edge) : page_.break_line();
  }

  // `e_{1}` is the name `e1`. On an arrow, only a star matters; on `≻`, nothing does.
  void script(char kind) {
    page_.trim();
    if (page_.ends_with_any("( , ,\\")) return page_.write("_");
    TexTokens script = input_.argument();
    const std::string text = text_of(script);
    if (page_.ends_with_any(arrows)) return page_.write(kind == '^' && counts_steps(text) ? "* " : "");
    if (page_.ends_with_any(relations)) return;
    // Conversion from PDF turns `k_{1}` into `k_{-}\{1\}`.
    if (text == "-" && input_.peek().is_command && input_.peek().text == "{") {
      input_.next();
      for (script.clear(); input_.peek().text != "}" && script.size() < 8;) script.push_back(input_.next());
      input_.next();
    }
    std::erase_if(script,
                  [](const TexToken& token) { return token.is_space() || token.is("(") || token.is(")"); });
    const bool is_index =
        !script.empty() && (is_digit(script[0].text[0]) || script[0].text == "prime" || script[0].is("'"));
    const bool follows_name = page_.size() > 0 && !is_digit(page_.since(page_.size() - 1)[0]);
    if (!is_index || (kind == '^' && !follows_name && is_digit(script[0].text[0])))
      page_.write(follows_name ? "_" : "^");
    input_.put_back(script);
  }

  void open_group(Group::Role role, std::size_t start, std::size_t middle = 0) {
    groups_.push_back({role, start, middle});
    if (role == Group::Role::literal) page_.write("{");
  }
  void open_group(Group::Role role) { open_group(role, page_.size()); }

  /// The next argument, with or without braces, is a group in this role.
  void open_argument(Group::Role role, std::size_t start, std::size_t middle = 0) {
    input_.skip_spaces();
    if (!input_.accept("{")) input_.put_back({input_.next(), {"}", input_.peek().line}});
    open_group(role, start, middle);
  }

  void close_group() {
    if (groups_.empty()) return page_.write(is_literal() ? "}" : "");
    const Group group = groups_.back();
    groups_.pop_back();
    switch (group.role) {
      case Group::Role::silent: return;
      case Group::Role::literal: return page_.write("}");
      case Group::Role::own_line: return page_.break_line();
      case Group::Role::brace: return close_brace(group);
      case Group::Role::word:
        if (!is_among(page_.since(group.start),
                      "let letrec letcc in end if then else fun try catch handle with continue not raise fst "
                      "snd suc pred iszero"))
          return;
        page_.start_word_at(group.start);
        return page_.end_word();
      case Group::Role::numerator:
        page_.write(")/(");
        return open_argument(Group::Role::denominator, group.start, page_.size() - 3);
      case Group::Role::denominator:
      case Group::Role::rule: return close_bar(group);
    }
  }

  // The label of a brace names what it spans.
  void close_brace(const Group& group) {
    input_.skip_spaces();
    if (!input_.accept("_") && !input_.accept("^")) return;
    std::string name;
    for (const TexToken& token : input_.argument()) {
      if (token.text == "prime") name += '\'';
      if (!token.is_command && std::string_view("{}_^ ").find(token.text) == std::string_view::npos)
        name += token.text;
    }
    if (!name.empty() && name.size() <= 4)
      page_.add_line_before(name + " = " + std::string(page_.since(group.start).substr(0, 2000)));
  }

  // A bar over a state or a frame makes a rule of it; between two expressions, it divides.
  void close_bar(const Group& group) {
    const std::string_view under = page_.since(group.start).substr(0, 2000);
    const std::vector<std::string_view> signs = split("≻ ≺ ≪ ▷ ◁ ◀ → ↦ ⊢ marco frame ()/");
    const bool is_rule = std::any_of(signs.begin(), signs.end(), [&](std::string_view sign) {
      return under.find(sign) != std::string_view::npos;
    });
    if (!is_rule) return page_.write(group.role == Group::Role::rule ? "" : ")");
    page_.overwrite(group.start, mark::bar);
    if (group.role == Group::Role::denominator) {
      page_.overwrite(group.middle, ' ');
      page_.overwrite(group.middle + 1, '\n');
      page_.overwrite(group.middle + 2, mark::bar);
    }
    page_.break_line();
  }

  void command(const TexToken& token) {
    if (is_ascii_lambda(token)) return page_.write("λ" + std::string(token.text));
    if (input_.expand(token, token.text) || input_.define(token) || structure(token)) return;
    if (const TexCommand* known = tex_command(token.text)) return perform(*known, token);
    if (accent(token)) return;

    std::string text(token.text);
    if (const auto letter = greek_letter(token.text)) append_utf8(text.erase(), *letter);
    // An unknown command with an argument is taken to dress it; one without, to print its own name.
    if (input_.peek().is("{") && text == token.text && is_ascii_letter(text[0]))
      return open_argument(Group::Role::word, page_.size());
    page_.write(text);
    if (text == token.text && is_ascii_letter(text[0]) && !is_literal()) page_.end_word();
  }

  // `\x.e`, `\x y.e`, `\x:T.e`, `\x -> e`
  bool is_ascii_lambda(const TexToken& token) {
    if (!is_literal() || !(is_ascii_letter(token.text[0]) || token.text == "_") ||
        input_.has_macro(token.text))
      return false;
    const std::string_view rest = input_.rest_of_source().substr(0, 80);
    const std::size_t after_name =
        rest.find_first_not_of("0123456789_'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (after_name == std::string_view::npos || token.text == "lambda") return false;
    const bool body_follows =
        after_name + 1 < rest.size() && rest[after_name + 1] != '\n' && rest[after_name + 1] != ' ';
    if ((rest[after_name] == '.' || rest[after_name] == ':') && (body_follows || token.text.size() == 1))
      return true;
    return token.text.size() == 1 && token.text != "_" && rest[after_name] != '{';
  }

  bool accent(const TexToken& token) {
    const std::optional<char32_t> mark =
        token.text.size() == 1 ? mark_of_accent(token.text[0]) : std::nullopt;
    if (!mark || (is_literal() && !input_.peek().is("{") && token.text != "'" && token.text != "~"))
      return false;
    std::string letters = text_of(input_.argument());
    if (const auto composed =
            letters.size() == 1 ? compose(static_cast<char32_t>(letters[0]), *mark) : std::nullopt)
      append_utf8(letters.erase(), *composed);
    page_.write(letters);
    return true;
  }

  /// Commands that open and close math and environments.
  bool structure(const TexToken& token) {
    if (token.text == "[") {
      enter(Setting::math, "]");
    } else if (token.text == "(") {
      page_.write(mark::edge);
      scopes_.push_back({Setting::math, ")"});
    } else if (token.text == "]" || token.text == ")") {
      leave(token.text);
    } else if (token.text == "iffalse") {
      input_.skip_source_past("\\fi");
    } else if (token.text == "begin" || token.text == "end") {
      const std::string name = text_of(input_.argument());
      if (!input_.expand(token, std::string(token.text) + " " + name))
        token.text == "begin" ? begin(name) : leave(name);
      ended_ = token.text == "end" && name == "document" && mode_ == TextMode::latex;
    } else {
      return false;
    }
    return true;
  }

  void begin(const std::string& name) {
    const TexEnvironment environment = tex_environment(name);
    if (environment.setting == Setting::comment) return input_.skip_source_past("\\end{comment}");
    // After `\begin{align}`, `[]` is an empty stack.
    if (environment.setting != Setting::math || (environment.dropped_arguments > 0))
      input_.optional_argument();
    if (name == "aligned" && input_.rest_of_source().starts_with("[t]")) input_.optional_argument();
    for (std::size_t count = environment.dropped_arguments; count > 0; --count) input_.argument();
    enter(environment.setting == Setting::text ? setting() : environment.setting, name);
    if (is_among(name, "ejercicio exercise problem problema pregunta question"))
      page_.write(std::string(1, mark::heading) + "\n");
  }

  void perform(const TexCommand& known, const TexToken& token) {
    if (known.dropped_arguments > 0 || known.action == Action::heading || token.text == "operatorname")
      input_.accept("*");
    for (std::size_t count = known.dropped_arguments; count > 0; --count) {
      input_.optional_argument();
      input_.argument();
    }
    switch (known.action) {
      case Action::write:
        if (known.text == "'") page_.trim();
        return page_.write(known.text);
      case Action::font: return open_argument(Group::Role::word, page_.size());
      case Action::brace: return open_argument(Group::Role::brace, page_.size());
      case Action::heading:
      case Action::item:
      case Action::own_line: return start_line(known.action);
      case Action::rule_bar:
      case Action::fraction:
        input_.accept("*");
        input_.optional_argument();
        page_.write(known.action == Action::fraction ? "(" : " ");
        return open_argument(known.action == Action::fraction ? Group::Role::numerator : Group::Role::rule,
                             page_.size() - 1);
      case Action::labelled_arrow:
        input_.optional_argument();
        return page_.write(counts_steps(text_of(input_.argument())) ? "→* " : "→ ");
      case Action::stacked: return stacked();
      case Action::dimension: return skip_dimension();
      case Action::delimiter: return static_cast<void>(input_.accept("."));
      case Action::row_break: return row_break();
      case Action::glue: return page_.glue();
      case Action::inline_verbatim: return inline_verbatim();
      case Action::include:
        input_.optional_argument();
        return page_.remarks().push_back(
            {token.line, say::not_followed(quote("\\" + std::string(token.text) + "{" +
                                                 text_of(input_.argument()) + "}"))});
    }
  }

  void start_line(Action action) {
    page_.break_line();
    if (action != Action::own_line) page_.write(action == Action::item ? mark::item : mark::heading);
    while (input_.accept(" ")) continue;

    input_.optional_argument();
    if (action != Action::item && input_.accept("{")) open_group(Group::Role::own_line);
  }

  // \overset{*}{\to}, \stackrel{def}{=}
  void stacked() {
    const bool starred = counts_steps(text_of(input_.argument()));
    TexTokens symbol = input_.argument();
    if (starred && !symbol.empty())
      symbol.insert(symbol.end(), {{"^", symbol[0].line}, {"*", symbol[0].line}});
    input_.put_back(symbol);
  }

  void skip_dimension() {
    while (!input_.peek().is_command && !input_.peek().is_end() &&
           std::string_view("-+. 0123456789").find(input_.peek().text) != std::string_view::npos)
      input_.next();
    for (int letter = 0; letter < 2 && !input_.peek().is_command && !input_.peek().is_end(); ++letter)
      input_.next();
  }

  // `\\[2pt]`, but not `\\[] \succ e`
  void row_break() {
    if (input_.accept("[")) {
      const TexToken first = input_.peek();
      input_.put_back({{"[", first.line}});
      if (!first.is("]")) input_.optional_argument();
    }
    page_.break_line();
  }

  void inline_verbatim() {
    input_.allow_comments(false);
    const TexToken opener = input_.next();
    const std::string_view closer = opener.is("{") ? "}" : opener.text;
    page_.write(mark::edge);
    for (TexToken token = input_.next(); !token.is(closer) && !token.is("\n") && !token.is_end();
         token = input_.next()) {
      page_.write((token.is_command ? "λ" : "") + std::string(token.text));
    }
    page_.write(mark::edge);
  }

  PageBuilder page_;
  TexInput input_;
  TextMode mode_;
  std::vector<Enclosure> scopes_;
  std::vector<Group> groups_;
  bool ended_ = false;
};

}  // namespace

PlainText typeset(std::string_view source, TextMode mode) { return Typesetter(source, mode).run(); }

}  // namespace kmachine::documents
