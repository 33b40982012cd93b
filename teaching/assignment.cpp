#include "teaching/assignment.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

#include "checker/models.hpp"
#include "machine/custom/machine_file.hpp"
#include "machine/language_choice.hpp"
#include "machine/messages.hpp"
#include "syntax/languages.hpp"
#include "teaching/messages.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

constexpr std::string_view keys = "version programs count each_uses min_constructs cover no_skip points";
constexpr std::string_view keys_of_version_2 = "max_skip rules_share students";
constexpr std::string_view key_of_machine_files = "machine_files";

/// In Lisp and Scheme the course writes one line for each call. That takes the call, a test or two, and the
/// operands of the next call.
constexpr std::size_t max_skip_within_a_call = 7;

std::string with_straight_quotes(std::string_view text) {
  std::string straight;
  for (const char32_t code : code_points(text))
    append_utf8(straight, code == U'“' || code == U'”' ? U'"' : code);
  return straight;
}

nlohmann::json parsed(std::string_view text) {
  constexpr bool with_comments = true;
  // Some editors curl quotes as they are typed.
  const std::string straight = with_straight_quotes(text);
  const bool was_curled =
      !nlohmann::json::accept(text, with_comments) && nlohmann::json::accept(straight, with_comments);
  try {
    return nlohmann::json::parse(was_curled ? straight : text, nullptr, true, with_comments);
  } catch (const nlohmann::json::parse_error& error) {
    const auto end = static_cast<std::uint32_t>(std::min(error.byte, text.size()));
    throw Failure::bad_input({say::not_json(), Span{end - std::min(end, 1U), end}, say::json_help()});
  } catch (const nlohmann::json::exception&) {
    throw Failure::bad_input(say::not_json());
  }
}

std::vector<std::string> texts_in(const nlohmann::json& value, const std::string& key) {
  if (!value.is_array() ||
      !std::all_of(value.begin(), value.end(), [](const auto& item) { return item.is_string(); }))
    throw Failure::bad_input(say::key_needs_texts(quote(key)));
  return value.get<std::vector<std::string>>();
}

bool is_whole(const nlohmann::json& value) {
  return value.is_number() && value == std::floor(value.get<double>());
}

std::size_t count_in(const nlohmann::json& value, const std::string& key) {
  if (!is_whole(value) || value < 1 || value > 1000)
    throw Failure::bad_input(say::key_needs_count(quote(key)));
  return value.get<std::size_t>();
}

std::vector<std::string> programs_in(const nlohmann::json& value, const std::string& key,
                                     const check::CheckOptions& options) {
  std::vector<std::string> programs = texts_in(value, key);
  for (std::size_t index = 0; index < programs.size(); ++index) {
    try {
      check::program_for(options, programs[index]);
    } catch (const Failure& failure) {
      throw Failure::bad_input(say::bad_assigned_program(index + 1, failure.diagnostic().message));
    }
  }
  return programs;
}

Enrolled enrolled_in(const nlohmann::json& value, const check::CheckOptions& options) {
  constexpr std::string_view keys_of_a_student = "name id programs";
  if (!value.is_object()) throw Failure::bad_input(say::student_needs_keys());
  Enrolled student;
  for (const auto& entry : value.items()) {
    const std::string& key = entry.key();
    if (!is_among(key, keys_of_a_student)) throw Failure::bad_input(say::unknown_key(quote(key)));
    if (key == "programs") {
      student.programs = programs_in(entry.value(), key, options);
    } else if (key == "id" && entry.value().is_number_unsigned()) {
      student.person.id = entry.value().dump();
    } else if (entry.value().is_string()) {
      (key == "id" ? student.person.id : student.person.name) = entry.value().get<std::string>();
    } else {
      throw Failure::bad_input(say::key_needs_text(quote(key)));
    }
  }
  if (student.programs.empty() || shown_name(student.person).empty())
    throw Failure::bad_input(say::student_needs_keys());
  return student;
}

/// "student 3 (`Ana Ruiz`): …"
[[noreturn]] void refuse_student(const nlohmann::json& students, std::size_t index, const Message& reason) {
  const nlohmann::json& student = students[index];
  const bool has_name = student.contains("name") && student["name"].is_string();
  const std::string name = has_name ? " (" + quote(student["name"].get<std::string>()) + ")" : "";
  throw Failure::bad_input(
      {say::bad_student(std::to_string(index + 1) + name, reason), {}, say::student_help()});
}

std::vector<Enrolled> enrolled_students_in(const nlohmann::json& value, const check::CheckOptions& options) {
  if (!value.is_array() || value.empty())
    throw Failure::bad_input({say::key_needs_students(), {}, say::student_help()});
  std::vector<Enrolled> students;
  std::vector<Person> people;
  for (std::size_t index = 0; index < value.size(); ++index) {
    try {
      students.push_back(enrolled_in(value[index], options));
    } catch (const Failure& failure) {
      refuse_student(value, index, failure.diagnostic().message);
    }
    const std::size_t count = students.back().programs.size();
    if (count != students.front().programs.size())
      refuse_student(value, index, say::programs_unlike_the_first(count, students.front().programs.size()));
    people.push_back(students.back().person);
  }
  if (const std::optional<Twins> twins = twins_among(people))
    throw Failure::bad_input({say::same_student_twice(twins->first + 1, twins->second + 1,
                                                      quote(shown_name(people[twins->second]))),
                              {},
                              say::tell_namesakes_apart()});
  return students;
}

void require_version_2(const Assignment& assignment, const std::string& key) {
  if (assignment.scoring != Scoring::by_key_steps)
    throw Failure::bad_input(say::key_needs_version_2(quote(key)));
}

void read_key_of_version_2(Assignment& assignment, const std::string& key, const nlohmann::json& value,
                           const check::CheckOptions& options) {
  require_version_2(assignment, key);
  if (key == "students") {
    assignment.students = enrolled_students_in(value, options);
  } else if (key == "max_skip") {
    if (!is_whole(value) || value < 0 || value > 1000)
      throw Failure::bad_input(say::key_needs_steps(quote(key)));
    assignment.max_skip = value.get<std::size_t>();
  } else {
    if (!value.is_number() || value < 0 || value > 1)
      throw Failure::bad_input(say::key_needs_share(quote(key)));
    if (is_a_chain(options) || options.machine != Machine::k)
      throw Failure::bad_input(say::rules_are_only_for_k());
    assignment.rules_share = value.get<double>();
  }
}

[[noreturn]] void refuse_key(const std::string& key, Scoring scoring) {
  std::string known(keys);
  if (scoring == Scoring::by_key_steps)
    known.append(" ")
        .append(keys_of_version_2)
        .append(" ")
        .append(Subject::keys)
        .append(" ")
        .append(key_of_machine_files);
  throw Failure::bad_input(
      {say::unknown_key(quote(key)), {}, suggestion_for(key, split(known), say::the_keys_are(known))});
}

bool asks_for_constructs(std::string_view key) { return is_among(key, "each_uses min_constructs cover"); }

Rule rule_of_machine(std::string_view name, const custom::MachineFile& machine) {
  if (const std::optional<Rule> rule = machine.rule_named(name)) return *rule;
  std::vector<std::string_view> names;
  for (const custom::FileRule& rule : machine.contents().rules) {
    for (const Symbol own : rule.step_names()) {
      if (std::find(names.begin(), names.end(), own.text()) == names.end()) names.push_back(own.text());
    }
  }
  const std::vector<std::string> listed(names.begin(), names.end());
  throw Failure::bad_input(
      {say::unknown_rule(quote(name)),
       {},
       suggestion_for(name, names, say::rules_of_machine_are(quote(machine.name()), quote_each(listed)))});
}

/// JSON has no string of several lines, so a text may be a list of its lines.
MachineTexts machine_files_in(const nlohmann::json& value) {
  const auto refusal = [] {
    return Failure::bad_input({say::key_needs_machine_files(), {}, say::machine_files_example()});
  };
  if (!value.is_object()) throw refusal();
  MachineTexts files;
  for (const auto& file : value.items()) {
    std::string& text = files[file.key()];
    for (const nlohmann::json& line :
         file.value().is_array() ? file.value() : nlohmann::json::array({file.value()})) {
      if (!line.is_string()) throw refusal();
      text.append(line.get<std::string>()).append("\n");
    }
  }
  return files;
}

void read_key(Assignment& assignment, const std::string& key, const nlohmann::json& value,
              const check::CheckOptions& options) {
  const Language language = options.language.value_or(Language::k);
  const bool has_constructs =
      !options.machine_file && (language == Language::k || language == Language::lisp);
  if (asks_for_constructs(key) && !has_constructs)
    throw Failure::bad_input(say::key_is_not_for_language(quote(key)));
  if (key == "programs") {
    assignment.programs = programs_in(value, key, options);
  } else if (key == "count" || key == "min_constructs") {
    (key == "count" ? assignment.count : assignment.min_constructs) = count_in(value, key);
  } else if (key == "each_uses" || key == "cover") {
    Constructs& constructs = key == "cover" ? assignment.cover : assignment.each_uses;
    for (const std::string& name : texts_in(value, key)) constructs.insert(construct_named(name));
  } else if (key == "no_skip") {
    for (const std::string& name : texts_in(value, key)) assignment.no_skip.push_back(rule_in(name, options));
    assignment.key_steps = assignment.no_skip;
  } else if (key == "points") {
    if (!value.is_number() || value <= 0 || value > 1'000'000)
      throw Failure::bad_input(say::key_needs_points(quote(key)));
    assignment.points = value.get<double>();
  } else if (is_among(key, keys_of_version_2)) {
    read_key_of_version_2(assignment, key, value, options);
  } else if (key != "version" && key != key_of_machine_files && !is_among(key, Subject::keys)) {
    refuse_key(key, assignment.scoring);
  }
}

/// Calls `read`, and makes its failure point at a key of the file.
template <class Read>
void at_key(std::string_view text, const std::string& key, Read read) {
  try {
    read();
  } catch (const Failure& failure) {
    Diagnostic diagnostic = failure.diagnostic();
    if (const std::size_t at = text.find('"' + key + '"'); at != std::string_view::npos)
      diagnostic.span = Span::of(at, key.size() + 2);
    throw Failure::bad_input(diagnostic);
  }
}

/// A text that is both Lisp and Scheme is taken for Scheme, as the checker takes its chain.
Language language_of_chain(const std::string& program, Strategy strategy) {
  const Language language = choose_language({"", program}).language;
  if (language == Language::imperative || language == Language::pcode) return Language::k;
  if (language != Language::lisp || strategy != Strategy::by_value || program.find('{') != std::string::npos)
    return language;
  try {
    return read_program(program, Language::scheme).warnings.empty() ? Language::scheme : language;
  } catch (const Failure&) {
    return language;
  }
}

/// Terms can be compared only within one language, so a sheet that gives programs or demands constructs has
/// one, even if it names none.
std::optional<Language> language_implied_by(const nlohmann::json& json, Strategy strategy) {
  for (const char* path : {"/programs/0", "/students/0/programs/0"}) {
    const nlohmann::json::json_pointer first(path);
    if (!json.contains(first) || !json[first].is_string()) continue;
    return language_of_chain(json[first].get<std::string>(), strategy);
  }
  for (const auto& entry : json.items()) {
    if (asks_for_constructs(entry.key())) return Language::k;
  }
  return std::nullopt;
}

/// The subject is read before the other keys, since it says how to read the programs.
check::CheckOptions read_subject(Assignment& assignment, const nlohmann::json& json, std::string_view text,
                                 const check::CheckOptions& fallback, const TextFinder& find) {
  Subject& subject = assignment.subject;
  std::string last;
  if (const std::string key(key_of_machine_files); json.contains(key)) {
    at_key(text, key, [&] {
      require_version_2(assignment, key);
      subject.machine_files = machine_files_in(json[key]);
      if (!json.contains("machine"))
        throw Failure::bad_input({say::machine_files_need_machine(), {}, say::machine_files_example()});
    });
  }
  for (const std::string_view name : split(Subject::keys)) {
    if (!json.contains(name)) continue;
    last = name;
    at_key(text, last, [&] {
      require_version_2(assignment, last);
      if (!json[last].is_string()) throw Failure::bad_input(say::key_needs_text(quote(last)));
      if (last == "machine") return subject.set_machine(json[last].get<std::string>(), find);
      subject.set(last, json[last].get<std::string>());
    });
  }
  check::CheckOptions options;
  at_key(text, last, [&] { options = subject.options(fallback); });
  if (is_a_chain(options) && !options.language) {
    subject.language = language_implied_by(json, options.strategy);
    at_key(text, last, [&] { options = subject.options(fallback); });
  }
  return options;
}

void set_defaults_for_chains(Assignment& assignment, std::optional<Language> language) {
  const bool has_calls = !language || language == Language::lisp || language == Language::scheme;
  assignment.max_skip = has_calls ? max_skip_within_a_call : max_skip_in_a_chain;
  if (language == Language::lambda) assignment.key_steps.clear();
}

}  // namespace

Rule known_rule(std::string_view name) {
  const std::optional<Rule> rule = rule_named(name);
  if (!rule) throw Failure::bad_input({say::unknown_rule(quote(name)), {}, say::see("`kmachine rules`")});
  return *rule;
}

Rule rule_in(std::string_view name, const check::CheckOptions& options) {
  if (options.machine_file) return rule_of_machine(name, *options.machine_file);
  const std::optional<Rule> of_scheme =
      options.language == Language::scheme ? scheme_rule_named(name) : std::nullopt;
  return of_scheme ? *of_scheme : known_rule(name);
}

std::vector<Rule> rules_in(std::string_view list, const check::CheckOptions& options) {
  const std::vector<std::string_view> words = listed_in(list);
  std::vector<Rule> rules;
  for (auto first = words.begin(); first != words.end(); ++first) {
    std::string name(*first);
    // A machine file may put a comma in a name, as in `App2,λ`, so the longest name is taken.
    std::string longer = name;
    for (auto next = first + 1; options.machine_file && next != words.end(); ++next) {
      if (!options.machine_file->rule_named(longer.append(",").append(*next))) continue;
      name = longer;
      first = next;
    }
    rules.push_back(rule_in(name, options));
  }
  return rules;
}

Assignment read_assignment(std::string_view text, const check::CheckOptions& fallback) {
  return read_assignment(text, fallback, {});
}

Assignment read_assignment(std::string_view text, const check::CheckOptions& fallback,
                           const TextFinder& find) {
  const nlohmann::json json = parsed(text);
  if (!json.is_object() || !json.contains("version") || !is_whole(json["version"]) || json["version"] < 1)
    throw Failure::bad_input(say::assignment_needs_version());
  if (json["version"] > 2) throw Failure::bad_input(say::assignment_is_newer(json["version"].dump()));

  Assignment assignment;
  if (json["version"] == 2) assignment.scoring = Scoring::by_key_steps;
  const check::CheckOptions options = read_subject(assignment, json, text, fallback, find);
  if (options.machine_file) assignment.key_steps.clear();
  if (is_a_chain(options)) set_defaults_for_chains(assignment, options.language);
  for (const auto& entry : json.items())
    at_key(text, entry.key(), [&] { read_key(assignment, entry.key(), entry.value(), options); });
  if (!assignment.students.empty()) {
    const std::size_t each = assignment.students.front().programs.size();
    if (json.contains("programs") || (assignment.count != 0 && assignment.count != each))
      throw Failure::bad_input(say::students_have_their_programs());
    assignment.count = each;
  }
  if (assignment.programs.empty() == (assignment.count == 0))
    throw Failure::bad_input(say::programs_or_count());
  assignment.count = std::max(assignment.count, assignment.programs.size());
  return assignment;
}

}  // namespace kmachine::teach
