#include "teaching/platform_names.hpp"

#include <algorithm>
#include <set>

#include "documents/paths.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

// moodle → folder* name "_" id "_assignsubmission_" plugin "_"? "/"? path
// The default group has no id.
std::optional<PlatformName> moodle_name(std::string_view path) {
  constexpr std::string_view sign = "_assignsubmission_";
  const std::size_t at = path.find(sign);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string_view owner = documents::name_in(path.substr(0, at));
  const std::size_t last = owner.rfind('_');
  const bool has_id = last != std::string_view::npos && is_all_digits(owner.substr(last + 1));
  std::string_view rest = path.substr(std::min(path.find_first_of("_/", at + sign.size()), path.size()));
  for (const char separator : {'_', '/'}) rest.remove_prefix(rest.starts_with(separator) ? 1 : 0);
  const Person person = has_id
                            ? Person{std::string(owner.substr(0, last)), std::string(owner.substr(last + 1))}
                            : Person{std::string(owner.substr(0, owner.find_last_not_of('_') + 1))};
  return PlatformName{person, std::string(rest), std::string(owner) + "_assignsubmission_file_"};
}

// canvas → (name "_" ("LATE_")? id | ("LATE_")? "anon_" code) "_" (file-id "_" path | "text.html" |
// "link.html") The name is in lower case and has no spaces, but it may have underscores.
std::optional<PlatformName> canvas_name(std::string_view whole) {
  const std::vector<std::string_view> words = split(documents::name_in(whole), '_');
  const auto is_late = [](std::string_view word) { return is_among(word, "LATE late"); };
  const auto path_from = [&](std::size_t word) {
    return std::string(whole.substr(static_cast<std::size_t>(words[word].data() - whole.data())));
  };
  std::string name;
  for (std::size_t at = 0; at + 1 < words.size(); ++at) {
    const bool is_id = is_all_digits(words[at]) || (name == "anon" && !is_late(words[at]));
    if (is_id && !name.empty()) {
      const Person person{name, std::string(words[at])};
      if (at + 2 < words.size() && is_all_digits(words[at + 1]))
        return PlatformName{person, path_from(at + 2)};
      if (is_among(path_from(at + 1), "text.html link.html")) return PlatformName{person, path_from(at + 1)};
    }
    if (is_late(words[at])) continue;
    if (ascii_lowercase(words[at]) != words[at] || words[at].find(' ') != std::string_view::npos) break;
    name.append(name.empty() ? "" : "_").append(words[at]);
  }
  return std::nullopt;
}

/// A student's own `tarea_1_2_ana.tex` looks like Canvas's too. A download has such names for most files of
/// its one folder, and one id for each name.
bool is_a_canvas_download(std::span<const documents::File> files,
                          const std::vector<std::optional<PlatformName>>& names) {
  constexpr std::size_t shortest_lone_id = 3;
  std::set<std::string> ids;
  std::set<std::string> people;
  std::size_t named = 0;
  std::size_t others = 0;
  for (std::size_t index = 0; index < files.size(); ++index) {
    if (const std::optional<PlatformName>& name = names[index]) {
      ++named;
      ids.insert(name->person.id);
      people.insert(name->person.name == "anon" ? name->person.id : name->person.name);
    } else if (!files[index].path.ends_with('/')) {
      ++others;
    }
  }
  return named > 0 && named >= others &&
         (people.size() > 1 ? ids.size() >= people.size() : ids.begin()->size() >= shortest_lone_id);
}

}  // namespace

std::vector<std::optional<PlatformName>> platform_names(std::span<const documents::File> files) {
  std::vector<std::optional<PlatformName>> names;
  for (const documents::File& file : files) names.push_back(moodle_name(file.path));
  if (std::any_of(names.begin(), names.end(), [](const auto& name) { return name.has_value(); }))
    return names;
  for (std::size_t index = 0; index < files.size(); ++index) names[index] = canvas_name(files[index].path);
  if (!is_a_canvas_download(files, names)) names.assign(files.size(), std::nullopt);
  return names;
}

bool has_platform_names(std::span<const documents::File> files) {
  const std::vector<std::optional<PlatformName>> names = platform_names(files);
  return std::any_of(names.begin(), names.end(), [](const auto& name) { return name.has_value(); });
}

}  // namespace kmachine::teach
