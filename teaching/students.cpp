#include "teaching/students.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "documents/archives.hpp"
#include "documents/paths.hpp"
#include "teaching/assignment.hpp"
#include "teaching/name_words.hpp"
#include "teaching/platform_names.hpp"
#include "text/alphabets.hpp"
#include "text/diagnostic.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

using documents::File;

bool is_folder(const File& file) { return file.path.ends_with('/'); }

/// A lone zip is the class's. So is one among several that holds a platform's names, as when each group of
/// the course has its own download.
std::vector<File> with_class_zips_opened(std::vector<File> files, const documents::Readers& readers) {
  const bool is_lone = std::count_if(files.begin(), files.end(), is_folder) + 1 == std::ssize(files);
  const std::vector<std::optional<PlatformName>> names = platform_names(files);
  std::vector<File> opened;
  for (std::size_t index = 0; index < files.size(); ++index) {
    const File& file = files[index];
    const bool is_the_class = is_lone && std::all_of(files.begin(), files.end(), [&](const File& other) {
                                return file.path.starts_with(other.path);
                              });
    std::vector<File> entries;
    try {
      if (documents::is_zip(file) && !names[index]) entries = documents::entries_of(file, readers);
    } catch (const Failure&) {
      // A student's damaged zip is reported in their row.
      if (is_the_class) throw;
    }
    if (entries.empty() || !(is_the_class || has_platform_names(entries))) {
      opened.push_back(file);
      continue;
    }
    const std::string folder = documents::folder_of(file.path).append(documents::stem_of(file.path)) + "/";
    for (File& entry : entries) {
      entry.path.insert(0, folder);
      opened.push_back(std::move(entry));
    }
  }
  return opened;
}

/// The folders that hold the whole class. They stop short of one that has a `main.tex`, which is a project.
std::string wrapper_of(const std::vector<File>& files) {
  const auto deepest = std::max_element(files.begin(), files.end(), [](const File& a, const File& b) {
    return std::pair(!is_folder(a), a.path.size()) < std::pair(!is_folder(b), b.path.size());
  });
  const auto folder_above = [](const std::string& folder) {
    return documents::folder_of(folder.substr(0, folder.size() - 1));
  };
  std::string wrapper =
      is_folder(*deepest) ? folder_above(deepest->path) : documents::folder_of(deepest->path);
  for (const File& file : files) {
    while (!file.path.starts_with(wrapper) && !wrapper.starts_with(file.path))
      wrapper = folder_above(wrapper);
  }
  const bool is_a_project = std::any_of(files.begin(), files.end(),
                                        [&](const File& file) { return file.path == wrapper + "main.tex"; });
  return is_a_project ? folder_above(wrapper) : wrapper;
}

/// Notes may lie beside the folder of the class. That is the only folder here, and it holds only folders.
std::string class_folder_in(const std::string& wrapper, const std::vector<File>& files) {
  std::set<std::string_view> folders;
  std::set<std::string_view> inner_folders;
  for (const File& file : files) {
    if (!file.path.starts_with(wrapper)) continue;
    const std::vector<std::string_view> parts =
        split(std::string_view(file.path).substr(wrapper.size()), '/');
    const std::size_t depth = parts.size() - (is_folder(file) || parts.empty() ? 0 : 1);
    if (depth == 1 && !is_folder(file)) return wrapper;
    if (depth > 0) folders.insert(parts[0]);
    if (depth > 1) inner_folders.insert(parts[1]);
  }
  return folders.size() == 1 && inner_folders.size() > 1 ? wrapper + std::string(*folders.begin()) + "/"
                                                         : wrapper;
}

/// An account number in a name such as `318123456_Ana`. Shorter numbers are years and the like.
std::string id_in(std::string_view name) {
  constexpr std::size_t fewest_digits = 6;
  for (const std::string_view word : split_at_any(name, " _-.,()")) {
    if (word.size() >= fewest_digits && is_all_digits(word)) return std::string(word);
  }
  return "";
}

class Register {
 public:
  void add(const PlatformName& name, File file) {
    Student& student = students_[{name.person.id, name.person.id.empty() ? name.person.name : ""}];
    student.person = name.person;
    student.moodle_folder = name.moodle_folder;
    file.path = name.path;
    if (!file.path.empty() && !is_folder(file)) student.files.push_back(std::move(file));
  }

  /// By its first folder, or else by its own name, so that `ana.tex` and `ana.pdf` are one student's.
  void add(File file, const std::string& wrapper) {
    if (file.path.size() <= wrapper.size()) return;
    const std::string path = file.path.substr(wrapper.size());
    const std::size_t slash = path.find('/');
    const std::string name(slash == std::string::npos ? documents::stem_of(path) : path.substr(0, slash));
    Student& student = students_[{"", plain_name(name).empty() ? name : plain_name(name)}];
    student.person = {name, id_in(name)};
    file.path = path;
    if (!is_folder(file)) student.files.push_back(std::move(file));
  }

  std::vector<Student> students() && {
    std::vector<Student> all;
    all.reserve(students_.size());
    for (auto& entry : students_) all.push_back(std::move(entry.second));
    return all;
  }

 private:
  /// By a platform's id, or else by name.
  std::map<std::pair<std::string, std::string>, Student> students_;
};

void sort_by_name(std::vector<Student>& students) {
  const auto key = [](const Student& student) {
    std::string plain;
    for (const char32_t code : code_points(student.person.name)) {
      const std::optional<AccentedLetter> letter = split_accent(code);
      append_utf8(plain, letter ? static_cast<char32_t>(letter->base) : code);
    }
    return ascii_lowercase(plain);
  };
  std::stable_sort(students.begin(), students.end(),
                   [&](const Student& a, const Student& b) { return key(a) < key(b); });
}

/// A browser names a second `ana.pdf` as `ana (1).pdf`. That may be Ana's, or a classmate's with the same
/// name.
void note_second_downloads(std::vector<Student>& students) {
  std::map<std::string, std::vector<Student*>> by_first_name;
  for (Student& student : students) {
    const std::string& name = student.person.name;
    const std::size_t bracket =
        name.ends_with(')') ? name.find_last_not_of("0123456789", name.size() - 2) : std::string::npos;
    const bool is_numbered = bracket != std::string::npos && name[bracket] == '(';
    if (student.person.id.empty())
      by_first_name[plain_name(is_numbered ? name.substr(0, bracket) : name)].push_back(&student);
  }
  for (const auto& entry : by_first_name) {
    for (Student* student : entry.second) student->may_have_another_row = entry.second.size() > 1;
  }
}

std::vector<std::optional<std::size_t>> positions_in(std::span<const Person> listed,
                                                     const std::vector<Student>& students) {
  std::vector<Person> found;
  std::vector<bool> is_missing;
  for (const Student& student : students) {
    found.push_back(student.person);
    is_missing.push_back(student.files.empty());
  }
  return match_class(found, is_missing, listed);
}

}  // namespace

std::vector<Student> students_in(std::vector<File> files, const documents::Readers& readers) {
  files = with_class_zips_opened(std::move(files), readers);
  const std::vector<std::optional<PlatformName>> names = platform_names(files);
  const bool is_from_a_platform =
      std::any_of(names.begin(), names.end(), [](const auto& name) { return name.has_value(); });
  const std::string wrapper = files.empty() ? "" : wrapper_of(files);
  const std::string class_folder = class_folder_in(wrapper, files);
  Register found;
  for (std::size_t index = 0; index < files.size(); ++index) {
    File& file = files[index];
    const std::string& above = file.path.starts_with(class_folder) ? class_folder : wrapper;
    if (const std::optional<PlatformName>& name = names[index])
      found.add(*name, std::move(file));
    else if (!is_from_a_platform || !is_folder(file))
      found.add(std::move(file), above);
  }
  std::vector<Student> students = std::move(found).students();
  sort_by_name(students);
  note_second_downloads(students);
  return students;
}

std::vector<std::optional<std::size_t>> add_missing(std::vector<Student>& students,
                                                    std::span<const Person> listed) {
  std::vector<std::optional<std::size_t>> positions = positions_in(listed, students);
  for (std::size_t index = 0; index < students.size(); ++index) {
    // Canvas runs a name together, and the list has it as people write it.
    Person& person = students[index].person;
    const std::optional<std::size_t> position = positions[index];
    const bool is_run_together = !person.id.empty() && person.name.find(' ') == std::string::npos;
    if (position && is_run_together && !listed[*position].name.empty()) person.name = listed[*position].name;
  }
  for (std::size_t index = 0; index < listed.size(); ++index) {
    if (std::find(positions.begin(), positions.end(), index) != positions.end()) continue;
    students.push_back({listed[index]});
    positions.emplace_back(index);
  }
  return positions;
}

void enrol(std::vector<Student>& students, const Assignment& assignment) {
  std::vector<Person> listed;
  listed.reserve(assignment.students.size());
  for (const Enrolled& enrolled : assignment.students) listed.push_back(enrolled.person);
  const std::vector<std::optional<std::size_t>> positions = add_missing(students, listed);
  for (std::size_t index = 0; index < students.size(); ++index) students[index].enrolled = positions[index];
  sort_by_name(students);
}

}  // namespace kmachine::teach
