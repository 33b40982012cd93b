#pragma once

#include "documents/markdown.hpp"
#include "documents/markup.hpp"
#include "documents/page_builder.hpp"
#include "documents/tex_commands.hpp"
#include "documents/tex_input.hpp"
#include "documents/typesetter.hpp"

// In the release, these were part of the checker.

namespace kmachine::check {

namespace mark = documents::mark;
using documents::Action;
using documents::markdown_to_marks;
using documents::PageBuilder;
using documents::PlainText;
using documents::Remark;
using documents::Setting;
using documents::strip_markup;
using documents::tex_command;
using documents::tex_environment;
using documents::TexCommand;
using documents::TexEnvironment;
using documents::TexInput;
using documents::text_of;
using documents::TextMode;
using documents::TexToken;
using documents::TexTokens;
using documents::typeset;

}  // namespace kmachine::check
