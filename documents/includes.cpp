#include "documents/includes.hpp"

#include <algorithm>

#include "documents/messages.hpp"
#include "documents/pasted.hpp"
#include "documents/paths.hpp"
#include "text/decoding.hpp"
#include "text/diagnostic.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// Projects carry copies of these packages. Their commands are known here, and their insides are not
/// readable without the whole of TeX.
constexpr std::string_view known_packages =
    "amsmath amssymb amsthm mathtools stmaryrd bussproofs ebproof proof mathpartir semantic cancel ulem soul "
    "listings minted fancyvrb verbatim xcolor hyperref fancyhdr article report book exam beamer llncs "
    "IEEEtran "
    "acmart";

/// Each file that is followed makes a copy of the source after it. A project of 200 chapters stays below
/// this.
constexpr std::size_t max_bytes_copied = std::size_t{64} << 20U;

std::uint32_t count_lines(std::string_view text) {
  return static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'));
}

std::size_t find_command(std::string_view text, std::string_view command) {
  for (std::size_t at = text.find(command); at != std::string_view::npos;) {
    const std::size_t line = text.rfind('\n', at) + 1;
    if (text.substr(line, at - line).find('%') == std::string_view::npos) return at;
    at = text.find(command, text.find('\n', at));
  }
  return std::string_view::npos;
}

/// What TeX reads of a file, or nothing if it is a whole document in the place of a part. Lines keep their
/// numbers.
std::optional<std::string> part_read(std::string text, Includes::Kind kind) {
  if (kind == Includes::Kind::listing) return text;
  if (has_document_class(text) && kind != Includes::Kind::package) {
    constexpr std::string_view opening = "\\begin{document}";
    const bool may_be_a_part =
        kind == Includes::Kind::subfile || text.find("{standalone}") != std::string::npos;
    const std::size_t body = find_command(text, opening);
    if (!may_be_a_part || body == std::string::npos) return std::nullopt;
    text.replace(0, body + opening.size(), count_lines(std::string_view(text).substr(0, body)), '\n');
    text.resize(std::min(find_command(text, "\\end{document}"), text.size()));
  }
  text.resize(std::min(text.find("\n\\endinput"), text.size()));
  // A blank line would end a paragraph or a formula.
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

}  // namespace

bool has_document_class(std::string_view text) {
  return find_command(text, "\\documentclass") != std::string_view::npos;
}

Includes::Includes(std::string main, std::string source, FileFinder find, std::size_t max_bytes)
    : find_(std::move(find)),
      max_bytes_(max_bytes),
      open_{{std::move(main), 0}},
      document_{.source = std::move(source)} {}

// TeX looks beside the main file. The packages `import` and `subfiles` also look beside the present one.
std::optional<File> Includes::file_named(const std::string& name, Kind kind) const {
  if (!find_ || name.empty() || name.starts_with('/')) return std::nullopt;
  if (kind == Kind::package && is_among(stem_of(name), known_packages)) return std::nullopt;
  for (const OpenFile* beside : {&open_.front(), &open_.back()}) {
    const std::string path = normal_path(folder_of(beside->path) + name);
    for (const std::string& whole : {path + ".tex", path}) {
      if (std::optional<File> file = find_(whole)) return file;
    }
  }
  return std::nullopt;
}

bool Includes::follow(const std::string& name, Kind kind, TexInput& input, const std::string& then) {
  const std::size_t bytes_after = input.bytes_left();
  while (open_.back().bytes_after > bytes_after) open_.pop_back();
  const std::optional<File> file = file_named(name, kind);
  if (!file || (kind == Kind::package && followed_.contains(file->path))) return false;
  if (std::any_of(open_.begin(), open_.end(), [&](const OpenFile& open) { return open.path == file->path; }))
    return false;
  bytes_copied_ += bytes_after + file->size;
  if (document_.source.size() + file->size > max_bytes_ ||
      bytes_copied_ > std::max(max_bytes_copied, max_bytes_))
    throw Failure::limit(
        with_remedy(Remedy::raise_input_limit, say::project_too_big(in_size_units(max_bytes_))));

  std::optional<std::string> text;
  try {
    text = part_read(with_pasted_symbols(decode(file->read())), kind);
  } catch (const Failure&) {
    return false;
  }
  if (!text) return false;

  if (followed_.empty()) document_.places.start(1, {.file = open_.front().path, .line = 1});
  document_.places.insert(input.line(), file->path, count_lines(*text) + 1);
  followed_.insert(file->path);
  open_.push_back({file->path, bytes_after + then.size() + 1});

  std::string lines = "\n" + *text + "\n";
  if (kind == Kind::package && !input.at_is_letter()) lines = "\\makeatletter" + lines + "\\makeatother ";
  if (kind == Kind::listing) lines = "\\begin{verbatim}" + lines + "\\end{verbatim}";
  lines += then;
  document_.source.insert(document_.source.size() - bytes_after, lines);
  input.insert_source(lines);
  return true;
}

}  // namespace kmachine::documents
