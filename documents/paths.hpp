#pragma once

#include <string>
#include <string_view>

// The paths of `File`s. They are only text: nothing here looks at a disk.

namespace kmachine::documents {

/// `a/b/` for `a/b/c.tex`, and nothing for `c.tex`.
std::string folder_of(std::string_view path);
/// `c.tex` for `a/b/c.tex`.
std::string_view name_in(std::string_view path);
/// `c` for `a/b/c.tex`.
std::string_view stem_of(std::string_view path);
/// Whether its ending, in any case, is one of a list such as `.tex .md`.
bool has_ending_among(std::string_view path, std::string_view endings);

/// With no `.`, no empty part, and no `..` but at its start.
std::string normal_path(std::string_view path);

/// What an operating system or git leaves in a folder: `.git/`, `__MACOSX/`, `Thumbs.db`.
bool is_clutter(std::string_view name);

}  // namespace kmachine::documents
