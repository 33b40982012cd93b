#include "teaching/file_names.hpp"

#include <map>
#include <set>

#include "teaching/name_words.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

/// A name and an id of this length fit in the 255 bytes that a file's name may have.
constexpr std::size_t most_stem_bytes = 100;

std::string stem_of(std::string_view text) {
  std::string stem;
  // Some systems ignore the case of any letter, and `name_words` does not know them all. So only the scripts
  // that it knows, and those with no case, are kept.
  for (const char32_t code : code_points(plain_name(text, "-"))) {
    const bool has_one_case = code <= U'ÿ' || (code >= U'α' && code <= U'ω' && code != U'ς') ||
                              (code >= U'а' && code <= U'я') || (code >= 0x5D0 && code < 0x10A0) ||
                              code >= 0x3040;
    if (stem.size() < most_stem_bytes) append_utf8(stem, has_one_case ? code : U'_');
  }
  return stem;
}

/// Windows keeps these names for devices, whatever their ending.
bool is_device_name(std::string_view stem) {
  return is_among(stem, "con prn aux nul") ||
         (stem.size() == 4 && is_among(stem.substr(0, 3), "com lpt") && is_digit(stem[3]));
}

}  // namespace

std::vector<std::string> file_names_for(std::span<const Person> people) {
  std::map<std::string, std::size_t> bearers;
  for (const Person& person : people) ++bearers[stem_of(person.name)];

  std::vector<std::string> names;
  std::set<std::string> taken;
  for (const Person& person : people) {
    std::string stem = stem_of(person.name);
    const std::string id = stem_of(person.id);
    if (!id.empty() && (stem.empty() || bearers[stem] > 1)) stem.append(stem.empty() ? "" : "-").append(id);
    if (stem.empty()) stem = "student";
    if (is_device_name(stem)) stem += '_';
    std::string name = stem;
    for (std::size_t copy = 2; !taken.insert(name).second; ++copy) name = stem + "-" + std::to_string(copy);
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace kmachine::teach
