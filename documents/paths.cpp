#include "documents/paths.hpp"

#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::documents {

std::string folder_of(std::string_view path) { return std::string(path.substr(0, path.rfind('/') + 1)); }

std::string_view name_in(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view stem_of(std::string_view path) {
  const std::string_view name = name_in(path);
  const std::size_t dot = name.rfind('.');
  // In `Ana M. Ruiz` the dot starts no ending.
  return dot == 0 || name.find(' ', dot) != std::string_view::npos ? name : name.substr(0, dot);
}

bool has_ending_among(std::string_view path, std::string_view endings) {
  return is_among(ascii_lowercase(name_in(path).substr(stem_of(path).size())), endings);
}

std::string normal_path(std::string_view path) {
  std::vector<std::string_view> parts;
  for (const std::string_view part : split(path, '/')) {
    if (part == ".." && !parts.empty() && parts.back() != "..")
      parts.pop_back();
    else if (part != ".")
      parts.push_back(part);
  }
  std::string normal = path.starts_with('/') ? "/" : "";
  for (const std::string_view part : parts) normal.append(part).append("/");
  if (!parts.empty() && !path.ends_with('/')) normal.pop_back();
  return normal;
}

bool is_clutter(std::string_view name) {
  return name.starts_with('.') || is_among(name, "__MACOSX Thumbs.db desktop.ini");
}

}  // namespace kmachine::documents
