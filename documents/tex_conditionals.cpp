#include "documents/tex_conditionals.hpp"

#include <algorithm>

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// The others that start with `if` take their branches in braces, or are symbols.
bool is_conditional_name(std::string_view name) {
  return name.starts_with("if") &&
         !is_among(
             name,
             "iff ifthenelse ifthen ifte ifelse ifz ifzero ifstrempty ifblank ifstrequal iftoggle ifbool "
             "ifdef ifundef");
}

bool is_blank(const TexTokens& tokens) {
  return std::all_of(tokens.begin(), tokens.end(), [](const TexToken& token) { return token.is_space(); });
}

}  // namespace

bool Conditionals::opens_conditional(const TexToken& token) const {
  if (!token.is_command) return false;
  const TexMacro* macro = input_.macro(token.text);
  if (macro == nullptr) return is_conditional_name(token.text);
  return macro->is_alias && macro->body.size() == 1 && is_conditional_name(macro->body[0].text);
}

// Two tokens are the same to `\ifx` if this is.
std::string Conditionals::meaning_of(const TexToken& token) const {
  if (!token.is_command) return std::string(token.text);
  if (const TexMacro* macro = input_.macro(token.text))
    return (macro->is_alias ? "" : "macro ") + spelling_of(macro->body);
  if (is_among(token.text, "empty @empty")) return "macro ";
  const bool is_defined = input_.is_defined(token.text) || is_among(token.text, "iftrue iffalse");
  return is_defined ? "\\" + std::string(token.text) : "undefined";
}

std::string Conditionals::value_of(const TexTokens& tokens) const {
  const TexMacro* macro = tokens.size() == 1 && tokens[0].is_command ? input_.macro(tokens[0].text) : nullptr;
  return spelling_of(macro == nullptr ? tokens : macro->body);
}

// The test of `\ifthenelse`.
bool Conditionals::holds(TexTokenSpan test) const {
  std::string name = text_of(take_argument(test));
  bool wanted = true;
  for (; is_among(name, "not NOT"); name = text_of(take_argument(test))) wanted = !wanted;
  const TexTokens first = take_argument(test);
  if (name == "equal") return (value_of(first) == value_of(take_argument(test))) == wanted;
  if (name == "isempty") return is_blank(first) == wanted;
  if (name == "isundefined") return input_.is_defined(text_of(first)) != wanted;
  if (name == "boolean") return (meaning_of({"if" + text_of(first), 0, true}) != "\\iffalse") == wanted;
  return text_of(first) != "=" || (name == spelling_of(test)) == wanted;
}

// TeX skips the spaces after a command's name.
TexToken Conditionals::operand() {
  input_.skip_spaces();
  TexToken token = input_.next();
  if (token.is_named("detokenize")) {
    input_.put_back(input_.argument());
    token = input_.next();
  }
  return token;
}

std::string Conditionals::number() {
  const TexToken first = operand();
  std::string text = value_of({first});
  if (first.is_named("value")) input_.argument();
  while (!first.is_command && !input_.peek().is_end() && is_digit(input_.peek().text[0]))
    text += input_.next().text;
  return text;
}

bool Conditionals::compare_numbers() {
  const std::string left = number();
  const TexToken relation = operand();
  const std::string right = number();
  if ((left + right).find_first_not_of("0123456789") != std::string::npos) return true;
  const std::pair first(left.size(), left);
  const std::pair second(right.size(), right);
  if (relation.is("<")) return first < second;
  return relation.is(">") ? first > second : first == second;
}

bool Conditionals::test(std::string_view name, bool in_math) {
  if (name == "ifmmode") return in_math;
  if (name == "ifdefined") return input_.is_defined(operand().text);
  if (name == "ifnum") return compare_numbers();
  if (name == "ifx") {
    const std::string first = meaning_of(operand());
    return first == meaning_of(operand());
  }
  if (name == "if") {
    const std::string first = value_of({operand()});
    return first == value_of({operand()});
  }
  return !is_among(name, "iffalse ifxetex ifXeTeX ifluatex ifLuaTeX");
}

void Conditionals::branch(bool is_true) {
  ++open_;
  if (!is_true) skip_branch(true);
}

// Conditionals inside the skipped text are counted, but not tested.
void Conditionals::skip_branch(bool stops_at_else) {
  std::size_t depth = 0;
  const std::optional<TexTokens> skipped = input_.read_through([&](const TexTokens& read) {
    const TexToken& token = read.back();
    const bool is_being_made = read.size() > 1 && read[read.size() - 2].is_named("newif");
    if (opens_conditional(token) && !is_being_made) ++depth;
    if (token.is_named("fi")) return depth-- == 0;
    return stops_at_else && depth == 0 && token.is_named("else");
  });
  if (!skipped || skipped->back().is_named("fi")) --open_;
}

std::optional<bool> Conditionals::test_in_braces(std::string_view name) {
  if (name.starts_with("IfNoValue")) return spelling_of(input_.argument()) == "\\NoValue";
  if (name.starts_with("IfValue")) return spelling_of(input_.argument()) != "\\NoValue";
  if (name.starts_with("IfBoolean")) return spelling_of(input_.argument()) == "\\BooleanTrue";
  if (name.starts_with("IfBlank") || is_among(name, "ifblank ifstrempty")) return is_blank(input_.argument());
  if (name == "ifthenelse") return holds(input_.argument());
  if (name == "ifdef") return input_.is_defined(text_of(input_.argument()));
  if (is_among(name, "ifundef @ifundefined")) return !input_.is_defined(text_of(input_.argument()));
  if (is_among(name, "iftoggle ifbool"))
    return meaning_of({"if" + text_of(input_.argument()), 0, true}) != "\\iffalse";
  if (!is_among(name, "ifstrequal IfStrEq IfEq")) return std::nullopt;
  const std::string first = value_of(input_.argument());
  return first == value_of(input_.argument());
}

bool Conditionals::choose_argument(const TexToken& command) {
  const std::string_view name = command.text;
  const std::string wanted = name == "@ifnextchar" ? text_of(input_.argument()) : "*";
  const bool looks_ahead = is_among(name, "@ifstar @ifnextchar");
  std::optional<bool> is_true = test_in_braces(name);
  if (!is_true && !looks_ahead) return false;
  // A name that ends in `T` or `F` alone has only that branch.
  const TexTokens yes = name.ends_with('F') && !name.ends_with("TF") ? TexTokens{} : input_.argument();
  const TexTokens no = name.ends_with('T') ? TexTokens{} : input_.argument();
  if (looks_ahead) is_true = input_.accept_after_spaces(wanted);
  if (name == "@ifnextchar" && *is_true) input_.put_back({{input_.keep(wanted), command.line}});
  input_.put_back(*is_true ? yes : no);
  return true;
}

void Conditionals::set_switch(const std::string& name, bool is_on) {
  input_.set_macro("if" + name, {{{is_on ? "iftrue" : "iffalse", 0, true, true}}, {}, {}, true});
}

bool Conditionals::switch_command(const TexToken& command) {
  if (is_among(command.text, "newif newboolean newbool newtoggle")) {
    std::string name = text_of(input_.argument());
    if (command.text == "newif") name.erase(0, 2);
    set_switch(name, false);
    for (const std::string_view value : {"true", "false"}) {
      const TexTokens setter{{"let", 0, true, true},
                             {input_.keep("if" + name), 0, true},
                             {value == "true" ? "iftrue" : "iffalse", 0, true}};
      input_.set_macro(name + std::string(value), {setter});
    }
  } else if (is_among(command.text, "setboolean setbool settoggle")) {
    const std::string name = text_of(input_.argument());
    set_switch(name, text_of(input_.argument()) == "true");
  } else if (is_among(command.text, "toggletrue togglefalse booltrue boolfalse")) {
    set_switch(text_of(input_.argument()), command.text.ends_with("true"));
  } else {
    return false;
  }
  return true;
}

// \csname name\endcsname
void Conditionals::make_command(const TexToken& csname) {
  input_.skip_spaces();
  std::optional<TexTokens> tokens =
      input_.read_through([](const TexTokens& read) { return read.back().is_named("endcsname"); });
  if (!tokens) return;
  tokens->pop_back();
  std::string name;
  for (const TexToken& token : *tokens) name += value_of({token});
  input_.put_back({{input_.keep(std::move(name)), csname.line, true, false, csname.depth}});
}

// \expandafter\held\expanded
void Conditionals::expand_after(bool in_math) {
  TexTokens held{operand()};
  TexToken token = operand();
  for (; token.is_named("expandafter"); token = operand()) held.push_back(operand());
  if (!token.is_command || (!input_.expand(token, token.text) && !perform(token, in_math)))
    input_.put_back({token});
  input_.put_back(held);
}

bool Conditionals::perform(const TexToken& command, bool in_math) {
  const std::string_view name = command.text;
  if (choose_argument(command) || switch_command(command)) return true;
  if (name == "csname") {
    make_command(command);
  } else if (name == "expandafter") {
    expand_after(in_math);
  } else if (name == "unless") {
    const std::string meaning = value_of({operand()});
    branch(!test(std::string_view(meaning).substr(meaning.starts_with('\\') ? 1 : 0), in_math));
  } else if (name == "else" && open_ > 0) {
    skip_branch(false);
  } else if (name == "fi") {
    open_ -= std::min<std::size_t>(open_, 1);
  } else if (is_conditional_name(name) &&
             (!input_.peek().is("{") || is_among(name, "iftrue iffalse ifmmode"))) {
    branch(test(name, in_math));
  } else {
    return false;
  }
  return true;
}

}  // namespace kmachine::documents
