#include "teaching/feedback.hpp"

#include <algorithm>
#include <set>

#include "teaching/file_names.hpp"
#include "teaching/messages.hpp"
#include "teaching/work_html.hpp"
#include "text/unicode.hpp"
#include "traces/formats/html.hpp"

namespace kmachine::teach {
namespace {

/// Moodle finds the student by the id, so the name before it may lose what a file's name cannot have.
bool is_storable(const std::string& folder) {
  constexpr std::size_t longest_name = 200;
  return folder.size() <= longest_name && !folder.starts_with('.') && !folder.starts_with('~') &&
         folder.find_first_of(R"(/\:*?"<>|)") == std::string::npos && printable(folder) == folder;
}

}  // namespace

std::string feedback_page(const StudentGrade& grade, Locale locale) {
  const std::string title = say::feedback_for(grade.person.name).in(locale);
  return static_page_start(title, locale) + "<h1>" + html_escaped(title) + "</h1>\n" +
         student_html(grade, locale);
}

std::vector<std::string> feedback_paths(std::span<const StudentGrade> grades) {
  std::vector<Person> people;
  for (const StudentGrade& grade : grades) people.push_back(grade.person);
  std::vector<std::string> paths = file_names_for(people);
  std::set<std::string> folders;
  for (std::size_t index = 0; index < grades.size(); ++index) {
    const StudentGrade& grade = grades[index];
    std::string folder = grade.moodle_folder;
    if (!is_storable(folder)) folder = paths[index] + "_" + grade.person.id + "_assignsubmission_file_";
    const bool is_for_moodle =
        !folder.empty() && is_storable(folder) && folders.insert(ascii_lowercase(folder)).second;
    paths[index] = is_for_moodle ? folder + "/feedback.html" : paths[index] + ".html";
  }
  return paths;
}

}  // namespace kmachine::teach
