#include "documents/includes.hpp"
#include "documents/messages.hpp"
#include "documents/typesetting.hpp"
#include "text/words.hpp"

namespace kmachine::documents {

// `{chapter one}`, `{"chapter one"}`, or a word with no braces, as in `\input macros`.
std::string Typesetter::file_name() {
  input_.skip_spaces();
  std::string name;
  if (input_.peek().is("{")) {
    name = text_of(input_.argument());
  } else {
    for (TexToken next = input_.peek();
         !next.is_end() && !next.is_space() && !next.is_command && !next.is("}"); next = input_.peek())
      name += input_.next().text;
  }
  std::erase(name, '"');
  name.erase(name.find_last_not_of(" \n") + 1);
  return name.erase(0, name.find_first_not_of(" \n"));
}

void Typesetter::include(const TexToken& token) {
  using enum Includes::Kind;
  input_.optional_argument();
  const std::string name = file_name();
  Includes::Kind kind = is_among(token.text, "input include") ? text : listing;
  if (token.text == "subfile") kind = subfile;
  if (includes_ != nullptr && !is_verbatim() && includes_->follow(name, kind, input_)) return;
  page_.remarks().push_back(
      {token.line, say::not_followed(quote("\\" + std::string(token.text) + "{" + name + "}")), true});
}

// A package that the submission does not hold is one of LaTeX's own.
void Typesetter::load_packages(const TexToken& token) {
  input_.skip_spaces();
  input_.optional_argument();
  const std::string list = text_of(input_.argument());
  const std::vector<std::string_view> names = split_at_any(list, ", \n\t");
  if (includes_ == nullptr || names.empty() || is_verbatim()) return;
  // The rest are loaded after the first, from the source, so that files are met in the order of their lines.
  const bool is_class = is_among(token.text, "documentclass LoadClass");
  for (auto name = names.begin(); name != names.end(); ++name) {
    std::string rest;
    for (auto later = std::next(name); later != names.end(); ++later) rest.append(*later).append(",");
    if (includes_->follow(std::string(*name) + (is_class ? ".cls" : ".sty"), Includes::Kind::package, input_,
                          rest.empty() ? "" : "\\usepackage{" + rest + "}"))
      return;
  }
}

}  // namespace kmachine::documents
