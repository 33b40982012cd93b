#pragma once

#include "text/tex_commands.hpp"

// The table is in `text/`, since the reader of K shares it.

namespace kmachine::documents {

// NOLINTBEGIN(misc-unused-using-decls): they are for the files that include this one
using tex::Action;
using tex::follows_a_stack;
using tex::is_dimension;
using tex::Setting;
using tex::tex_command;
using tex::tex_environment;
using tex::TexCommand;
using tex::TexEnvironment;
// NOLINTEND(misc-unused-using-decls)

}  // namespace kmachine::documents
