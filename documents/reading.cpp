#include "documents/reading.hpp"

#include <algorithm>
#include <map>
#include <memory>

#include "documents/archives.hpp"
#include "documents/includes.hpp"
#include "documents/markup.hpp"
#include "documents/messages.hpp"
#include "documents/pasted.hpp"
#include "documents/paths.hpp"
#include "text/decoding.hpp"
#include "text/diagnostic.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace kmachine::documents {
namespace {

/// Mail programs and editors may leave a few bytes before the header of a PDF.
bool is_pdf(std::string_view path, std::string_view bytes) {
  constexpr std::size_t longest_lead = 1024;
  return bytes.starts_with("%PDF-") ||
         (has_ending_among(path, ".pdf") &&
          bytes.substr(0, longest_lead).find("%PDF-") != std::string_view::npos);
}

void refuse_other_kinds(std::string_view path) {
  if (has_ending_among(path, ".jpg .jpeg .png .heic .heif .gif .bmp .tif .tiff .webp .svg .eps"))
    throw Failure::bad_input(say::is_a_picture());
  if (has_ending_among(path, ".docx .odt .pages .pptx .odp")) throw Failure::bad_input(say::export_as_pdf());
  if (has_ending_among(path, ".rar .7z .tar .gz .tgz .xz .bz2"))
    throw Failure::bad_input(say::is_another_archive());
}

std::string decoded(std::string_view path, std::string_view bytes) {
  try {
    return decode(bytes);
  } catch (const Failure&) {
    if (has_ending_among(path, ".doc .rtf")) throw Failure::bad_input(say::export_as_pdf());
    throw;
  }
}

/// The name as a student's own system and a platform leave it alike: Windows and macOS ignore case, a flat
/// download has no folders, and Canvas makes `macros-1.tex` of a second `macros.tex`.
std::string loose_name(std::string_view path) { return ascii_lowercase(name_in(path)); }

std::string without_copy_number(const std::string& name) {
  const std::string_view stem = stem_of(name);
  const std::size_t dash = stem.find_last_not_of("0123456789");
  if (dash == std::string_view::npos || dash + 1 == stem.size() || stem[dash] != '-') return name;
  return name.substr(0, dash) + name.substr(stem.size());
}

}  // namespace

ReadFile read_document(const File& file, const FileFinder& find, const Readers& readers,
                       std::size_t max_text_bytes) {
  refuse_other_kinds(file.path);
  const auto refuse_long_text = [&](std::uint64_t size) {
    if (size > max_text_bytes)
      throw Failure::limit(
          with_remedy(Remedy::raise_input_limit, say::input_too_big(in_size_units(max_text_bytes))));
  };
  if (!has_ending_among(file.path, ".pdf")) refuse_long_text(file.size);
  const std::string bytes = bytes_of(file, std::max<std::uint64_t>(max_unpacked_bytes, max_text_bytes));
  if (is_pdf(file.path, bytes)) return {document_of_pages(readers.read_pdf(bytes))};
  refuse_long_text(bytes.size());

  const std::string text = with_pasted_symbols(decoded(file.path, bytes));
  Includes includes(file.path, text, file.find_beside ? file.find_beside : find, max_text_bytes);
  PlainText page = strip_markup(text, file.path, includes);
  std::set<std::string> followed = includes.followed();
  Document document = std::move(includes).document();
  document.parts.push_back(std::move(page));
  return {std::move(document), std::move(followed)};
}

FileFinder finder_among(const std::vector<File>& files) {
  const auto by_name = std::make_shared<std::multimap<std::string, const File*>>();
  for (const File& file : files) {
    const std::string name = loose_name(file.path);
    by_name->emplace(name, &file);
    if (without_copy_number(name) != name) by_name->emplace(without_copy_number(name), &file);
  }
  return [by_name](const std::string& path) -> std::optional<File> {
    const auto [first, end] = by_name->equal_range(loose_name(path));
    const auto exact =
        std::find_if(first, end, [&](const auto& entry) { return entry.second->path == path; });
    if (exact != end) return *exact->second;
    if (std::distance(first, end) != 1 || path.starts_with("../")) return std::nullopt;
    return *first->second;
  };
}

bool is_main_file(const File& file, std::size_t max_text_bytes) {
  if (!has_ending_among(file.path, ".tex")) return false;
  try {
    const std::string text = decode(bytes_of(file, max_text_bytes));
    return has_document_class(text) && text.find("]{subfiles}") == std::string::npos &&
           text.find("{standalone}\n") == std::string::npos;
  } catch (const Failure&) {
    return false;
  }
}

}  // namespace kmachine::documents
