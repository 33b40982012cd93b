#include "syntax/scheme/reader.hpp"

#include <algorithm>

#include "syntax/messages.hpp"
#include "syntax/scheme/builtins.hpp"
#include "syntax/scheme/expander.hpp"
#include "syntax/scheme/terms.hpp"

namespace kmachine::scheme {
namespace {

void warn_of_undefined_names(Program& program, std::vector<Symbol> defined, const ReadOptions& options) {
  const std::vector<Symbol> used = program.term.free_variables().members();
  for (const Symbol name : used) {
    if (built_in_value(name, {})) defined.push_back(name);
  }
  std::vector<std::string_view> words;
  const auto is_defined = [&](Symbol name) {
    return std::find(defined.begin(), defined.end(), name) != defined.end();
  };
  if (!std::all_of(used.begin(), used.end(), is_defined)) {
    words = built_in_names();
    for (const KeywordRow& row : keywords) words.push_back(split(row.words).front());
  }
  add_scope_warnings(program, defined, words, options);
}

}  // namespace

Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options) {
  Data data = read_data(text, from, options.integer_bits, Origin::program);
  if (data.forms.empty()) return {};
  const Span whole{data.forms.front().span().begin, data.forms.back().span().end};
  Expander expander(Origin::program, defined);
  std::vector<Term> forms = expander.program(data.forms);
  if (forms.empty()) forms.push_back(Term::unit(whole));

  Program program{Term::form(Form::program, {items(forms)}, whole),
                  std::move(data.warnings),
                  expander.defined(),
                  {Language::scheme}};
  std::vector<Symbol> known = defined;
  known.insert(known.end(), program.defines.begin(), program.defines.end());
  warn_of_undefined_names(program, std::move(known), options);
  return program;
}

Program read_program(std::string_view text, const ReadOptions& options) {
  Program program = read_entry(text, 0, {}, options);
  if (!program.term) throw Failure::bad_input({say::empty_program(), Span{}});
  program.defines.clear();
  return program;
}

Term read_line_of_a_chain(std::string_view text, const ReadOptions& options) {
  const Data data = read_data(text, 0, options.integer_bits, Origin::chain);
  if (data.forms.empty()) throw Failure::bad_input({say::empty_program(), Span{}});
  if (data.forms.size() > 1) {
    const Span extra = data.forms[1].span();
    throw Failure::bad_input(
        {say::expected(say::the_end(), quote(text.substr(extra.begin, extra.end - extra.begin))), extra});
  }
  const std::vector<Term> forms = Expander(Origin::chain, {}).program(data.forms);
  return forms.empty() ? Term::unit() : forms.front();
}

Term read_library_definition(std::string_view text) {
  const Data data = read_data(text, 0, Limits{}.integer_bits, Origin::library);
  return Expander(Origin::library, {}).library_value(data.forms.front());
}

}  // namespace kmachine::scheme
