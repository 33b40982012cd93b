#pragma once

#include "syntax/program.hpp"

namespace kmachine::scheme {

/// The fast engine keeps track of so many slots of a frame.
inline constexpr std::size_t max_parameters = 60;

/// The term is a `Form::program`. A name that is defined at the top level, or not at all, is a free variable
/// of it. A parameter that is the target of a `set!` is a `Kind::stored_parameter`.
Program read_program(std::string_view text, const ReadOptions& options = {});

/// What is typed at a prompt, from the offset `from` on. No term if there are only comments. `defines` lists
/// the names that it defines, for the `defined` of later entries.
Program read_entry(std::string_view text, std::size_t from, const std::vector<Symbol>& defined,
                   const ReadOptions& options);

/// One term, which may be a definition, and may have a `Form::escape`. A cell such as `x_0` is read as a
/// variable.
Term read_line_of_a_chain(std::string_view text, const ReadOptions& options);

/// The value that one `define` of the library gives its name.
Term read_library_definition(std::string_view text);

}  // namespace kmachine::scheme
