#include <algorithm>

#include "documents/typesetting.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// Commands that end a listing and an environment of the document's own. No document can type them.
constexpr std::string_view end_listing = "end listing";
constexpr std::string_view end_definitions = "end definitions";

/// An answer belongs to the exercise above it, so its title starts nothing.
bool introduces_an_answer(const TexTokens& title) {
  const std::string text = ascii_lowercase(text_of(title));
  const std::vector<std::string_view> stems = split("sol resp answer proof dem deriv");
  return std::any_of(stems.begin(), stems.end(),
                     [&](std::string_view stem) { return text.starts_with(stem); });
}

}  // namespace

void Typesetter::open_scope(Setting inner, std::string closer) {
  scopes_.push_back({inner, std::move(closer), page_.size()});
  input_.begin_group();
}

// What was left open inside it is closed too.
void Typesetter::close_scope(std::string_view closer) {
  constexpr std::ptrdiff_t deepest_search = 16;
  const auto last = scopes_.rbegin() + std::min<std::ptrdiff_t>(deepest_search, std::ssize(scopes_));
  const auto open =
      std::find_if(scopes_.rbegin(), last, [&](const Enclosure& scope) { return scope.closer == closer; });
  for (std::ptrdiff_t count = open == last ? 0 : open - scopes_.rbegin() + 1; count > 0; --count) {
    scopes_.pop_back();
    input_.end_group();
  }
}

void Typesetter::enter(Setting inner, std::string closer) {
  page_.break_line();
  open_scope(inner, std::move(closer));
}

void Typesetter::leave(std::string_view closer) {
  close_scope(closer);
  page_.break_line();
}

bool Typesetter::structure(const TexToken& token) {
  const std::string_view name = token.text;
  if (name == listing_command::begin_tex) {
    open_scope(mode_ == TextMode::latex ? Setting::text : Setting::table,
               std::string(listing_command::end_tex));
  } else if (name == listing_command::end_tex || name == end_listing) {
    close_scope(name);
  } else if (is_verbatim()) {
    return false;
  } else if (name == end_definitions) {
    input_.end_group();
  } else if (name == "[") {
    enter(Setting::math, "]");
  } else if (name == "]") {
    leave(name);
  } else if (name == "(" || name == ")") {
    page_.write(mark::edge);
    name == "(" ? open_scope(Setting::math, ")") : close_scope(")");
  } else if ((name == "begin" || name == "end") && input_.accept_after_spaces("{")) {
    input_.put_back({{"{", token.line}});
    const std::string environment = text_of(input_.argument());
    name == "begin" ? begin(token, environment) : end(token, environment);
  } else {
    return declare_environment(token);
  }
  return true;
}

// \excludecomment{name}  \newtheorem{name}[shared counter]{Title}[within]
bool Typesetter::declare_environment(const TexToken& token) {
  if (token.text == "excludecomment" || token.text == "excludeversion") {
    excluded_.push_back(text_of(input_.argument()));
    return true;
  }
  if (token.text != "newtheorem") return false;
  const bool is_starred = input_.accept("*");
  const std::string name = text_of(input_.argument());
  const std::optional<TexTokens> shared = input_.optional_argument();
  Theorem theorem{input_.argument(), shared ? text_of(*shared) : name};
  if (input_.optional_argument() || is_starred) theorem.counter.clear();
  theorems_[name] = std::move(theorem);
  return true;
}

// A definition may write `\align … \endalign` for `\begin{align} … \end{align}`.
bool Typesetter::bare_environment(const TexToken& token) {
  const bool ends = token.text.starts_with("end");
  const std::string name(token.text.substr(ends ? 3 : 0));
  if (token.depth == 0 || tex_environment(name).setting == Setting::text) return false;
  ends ? leave(name) : begin(token, name);
  return true;
}

void Typesetter::begin(const TexToken& token, const std::string& name) {
  const TexMacro* own = input_.macro("begin " + name);
  const TexEnvironment environment = tex_environment(name);
  if (std::find(excluded_.begin(), excluded_.end(), name) != excluded_.end() ||
      (own == nullptr ? environment.setting == Setting::comment : spelling_of(own->body) == "\\comment"))
    return input_.skip_source_past("\\end{" + name + "}");
  if (own != nullptr && spelling_of(own->body) != "\\verbatim") {
    input_.begin_group();
    input_.expand(token, "begin " + name);
    return;
  }
  if (own != nullptr || environment.setting == Setting::verbatim || listings_.is_declared(name))
    return begin_listing(name);
  // What the preamble seems to write is only the arguments of commands that are not known here.
  if (name == "document" && mode_ == TextMode::latex && page_.since(0).find("≻") == std::string_view::npos)
    page_.erase_from(0);

  // After `\begin{align}`, `[]` is an empty stack.
  const std::string ahead = input_.upcoming(3);
  const bool takes_option =
      environment.setting == Setting::math ? is_among(ahead, "[t] [b] [c]") : !ahead.starts_with("[]");
  const std::optional<TexTokens> option = takes_option ? input_.optional_argument() : std::nullopt;
  for (std::size_t count = environment.dropped_arguments; count > 0; --count) {
    input_.optional_argument();
    input_.argument();
  }
  enter(environment.setting == Setting::text ? setting() : environment.setting, name);
  if (const auto theorem = theorems_.find(name); theorem != theorems_.end()) {
    begin_theorem(theorem->second, option, token.line);
  } else if (is_among(name, "ejercicio exercise problem problema pregunta question")) {
    begin_theorem({}, option, token.line);
  }
}

void Typesetter::end(const TexToken& token, const std::string& name) {
  ended_ = name == "document" && mode_ == TextMode::latex;
  if (!input_.has_macro("end " + name)) return leave(name);
  input_.put_back({{end_definitions, token.line, true}});
  input_.expand(token, "end " + name);
}

// Ejercicio 2 (note)
void Typesetter::begin_theorem(const Theorem& theorem, const std::optional<TexTokens>& note,
                               std::uint32_t line) {
  if (introduces_an_answer(theorem.title)) return;
  TexTokens title = theorem.title;
  if (!theorem.counter.empty())
    append(title, tokens_of(input_.keep(" " + std::to_string(++counters_[theorem.counter])), line));
  if (note) {
    title.insert(title.end(), {{" "}, {"("}});
    append(title, *note);
    title.push_back({")"});
  }
  title.push_back({"}"});
  for (TexToken& token : title) token.line = line;
  page_.write(mark::heading);
  open_group(Group::Role::own_line, page_.size());
  input_.put_back(title);
}

void Typesetter::begin_listing(const std::string& name) {
  const ListingOptions options = listings_.read_options(name);
  input_.allow_comments(false);
  const std::uint32_t line = input_.peek().line;
  const std::optional<std::string_view> text = input_.text_until("\\end{" + name + "}");
  page_.break_line();
  // A macro of the document holds the `\end`, or there is none.
  if (!text) {
    open_scope(Setting::verbatim, name);
    scopes_.back().has_commands = true;
    return;
  }
  input_.put_back({{"par", line, true, true}});
  set_listing(*text, line, options);
  if (options.caption.empty()) return;
  TexTokens caption{{listing_command::begin_tex, line, true}};
  append(caption, options.caption);
  caption.insert(caption.end(), {{listing_command::end_tex, line, true}, {"par", line, true, true}});
  for (TexToken& token : caption) token.line = line;
  input_.put_back(caption);
}

void Typesetter::inline_listing(const std::string& name) {
  input_.allow_comments(false);
  if (name == "verb" || name == "Verb") input_.accept("*");
  const ListingOptions options = listings_.read_options(name);
  const std::uint32_t line = input_.peek().line;
  const std::string_view text = input_.verbatim_argument();
  page_.write(mark::edge);
  input_.put_back({{std::string_view(&mark::edge, 1), line}});
  set_listing(text, line, options);
}

void Typesetter::set_listing(std::string_view text, std::uint32_t line, const ListingOptions& options) {
  TexTokens tokens = tokens_of_listing(text, line, options);
  tokens.push_back({end_listing, line, true});
  input_.put_back(tokens);
  open_scope(Setting::verbatim, std::string(end_listing));
  scopes_.back().has_commands = options.has_commands;
}

}  // namespace kmachine::documents
