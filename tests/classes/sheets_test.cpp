#include <algorithm>
#include <filesystem>
#include <random>

#include "syntax/k/reader.hpp"
#include "teaching/assignment.hpp"
#include "teaching/file_names.hpp"
#include "teaching/gradebook.hpp"
#include "teaching/name_words.hpp"
#include "teaching/roster.hpp"
#include "teaching/selection.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

using teach::Person;

/// For each of `found`, its place in `listed` or `-`.
std::string places_of(const std::vector<Person>& found, const std::vector<Person>& listed) {
  std::string places;
  for (const std::optional<std::size_t> place : teach::match_people(found, listed))
    places += place ? std::to_string(*place) : "-";
  return places;
}

std::string roster_of(const std::string& bytes) {
  std::string shown;
  for (const Person& person : teach::read_roster(bytes)) shown += person.name + "|" + person.id + "\n";
  return shown;
}

/// The message and the help of the failure, or nothing if there is none.
template <class Action>
std::string complaint_from(const Action& action) {
  try {
    action();
  } catch (const Failure& failure) {
    return std::string(failure.what()) + "; " + failure.diagnostic().help.in(Locale::english);
  }
  return "";
}

/// The same text, as each of the programs that teachers use would save it.
std::vector<std::string> each_saving_of(const std::string& text) {
  std::string latin;
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char32_t code : code_points(replaced(text, "\n", "\r\n"))) {
    latin += static_cast<char>(code);
    little += {static_cast<char>(code), '\0'};
    big += {'\0', static_cast<char>(code)};
  }
  return {text, "\xEF\xBB\xBF" + text, replaced(text, "\n", "\r"), latin, little, big, little.substr(2)};
}

teach::StudentGrade scoring(Person person, double score, double maximum = 10) {
  teach::StudentGrade grade{std::move(person)};
  grade.work.marks.push_back({.name = {}, .score = score, .max_score = maximum});
  grade.files.push_back({"tarea.tex"});
  return grade;
}

teach::StudentGrade awaiting_review(Person person) {
  teach::StudentGrade grade = scoring(std::move(person), 4);
  grade.queries.push_back({1, Message("look")});
  return grade;
}

std::string notes_of(const teach::FilledGradebook& filled) {
  std::string notes;
  for (const Message& note : filled.notes) notes += note.in(Locale::english) + "\n";
  return notes;
}

// In these sheets, `<1>` and `<2>` stand for the cells that get filled.
std::string with_cells(const std::string& sheet, const std::string& first, const std::string& second) {
  return replaced(replaced(sheet, "<1>", first), "<2>", second);
}

const char* const moodle_in_english =
    R"(Identifier,"Full name",Status,Grade,"Maximum grade","Grade can be changed","Feedback comments"
"Participant 11","José Pérez",Submitted,<1>,10.00,Yes,"Two lines,
with ""quotes"""
"Participant 12","Ana Muñoz",Submitted,<2>,10.00,Yes,
"Participant 13","Luis Soto",Submitted,,10.00,No,
"Participant 14","Eva Lara",Submitted,3.00,10.00,Yes,
"Participant 15","Iván Ríos","No submission",,10.00,Yes,
)";

const char* const moodle_in_spanish =
    R"(Identificador,"Nombre completo",Calificación,"Calificación máxima","La calificación puede cambiarse"
"Participante 11","José Pérez",<1>,"100,00",Sí
"Participante 12","Ana Muñoz",<2>,"100,00",Sí
"Participante 13","Luis Soto",,"100,00",No)";

const char* const canvas_gradebook =
    R"(Student;ID;SIS Login ID;Section;Tarea 1 (501);Tarea 2 (502);Current Score
;;;;;Manual Posting;
    Points Possible;;;;10,00;20,00;(read only)
Pérez, José;11;jperez;A;8,00;<1>;80,00
Muñoz, Ana;12;amunoz;A;9,00;<2>;90,00
Soto, Luis;13;lsoto;A;7,00;EX;70,00
Student, Test;99;f00;A;;;
)";

std::vector<teach::StudentGrade> three_scores() {
  return {scoring({"Ana Muñoz", "12"}, 0), scoring({"José Pérez", "11"}, 9.546),
          scoring({"Luis Soto", "13"}, 5)};
}

}  // namespace

TEST_CASE("a name is matched however a platform or a student writes it", "[sheets]") {
  const std::vector<Person> listed{{"Ana Ruiz", "315000001"}, {"Juan Carlos Pérez García", "0315000002"}};
  for (const char* name :
       {"JUAN CARLOS PEREZ GARCIA", "Pérez García, Juan Carlos", "perezgarciajuancarlos",
        "pérezgarcíajuancarlos", "prezgarcajuancarlos", "garciajuancarlosperez", "Juan Pe\xCC\x81rez",
        "Juan C. Pérez", "perez_juan", "JuanPerez", "315000002", "315000002_Juan", "Jaun Peres 315000002"}) {
    INFO(name);
    CHECK(places_of({{name}}, listed) == "1");
  }
  for (const char* name : {"Juan", "Juana Pérez", "perezjuana", "Juan Carlos García Pérez", "Juan A. Pérez",
                           "Juan Pérez López", "Ana Ruiz y Juan Carlos Pérez García", "315000003", "", "…"}) {
    INFO(name);
    CHECK(places_of({{name}}, listed) == "-");
  }
  CHECK(places_of({{"lukasz soren"}}, {{"Łukasz Søren"}}) == "0");
  CHECK(places_of({{"Mara López"}}, {{"María López"}}) == "-");
  CHECK(places_of({{"de la Cruz"}}, {{"Eva de la Cruz"}}) == "-");
  CHECK(places_of({{"Equipo 2"}, {"Equipo 1"}}, {{"Equipo 1"}, {"Equipo 2"}, {"Equipo 3"}}) == "10");
}

TEST_CASE("someone who could be two people is matched to neither", "[sheets]") {
  const std::vector<Person> listed{{"Juan Pérez García"}, {"Juan Pérez López"}, {"Juan García Pérez"}};
  CHECK(places_of({{"Juan Pérez"}}, listed) == "-");
  CHECK(places_of({{"Juan Pérez"}, {"Juan Pérez García"}, {"garciaperezjuan"}}, listed) == "-02");
  CHECK(places_of({{"Juan López"}, {"Pérez López"}}, listed) == "--");
  CHECK(places_of({{"Juan López"}, {"Juan Pérez López"}}, listed) == "-1");
  CHECK(places_of({{"Ana Ruiz"}}, {{"Ana Ruiz", "1"}, {"Ana Ruiz", "2"}}) == "-");
}

TEST_CASE("ids count only where both lists number people alike", "[sheets]") {
  const std::vector<Person> listed{
      {"Ana Ruiz", "1"}, {"Ana Ruiz", "2"}, {"Luis Soto", "3"}, {"Eva Lara", "4"}};
  CHECK(places_of({{"ruizana", "2"}, {"ruizana", "1"}}, listed) == "10");
  CHECK(places_of({{"Iván Ríos", "3"}}, listed) == "-");
  CHECK(places_of({{"Luis Soto", "4"}, {"Eva Lara", "3"}, {"Ana Ruiz", "2"}}, listed) == "23-");
  // This Eva Lara has left the course, and the other one is still in it.
  CHECK(places_of({{"Luis Soto", "3"}, {"Ana Ruiz", "1"}, {"Eva Lara", "9"}}, listed) == "20-");
  CHECK(places_of({{"Participant", "8"}}, {{"", "7"}, {"", "8"}}) == "1");
}

TEST_CASE("a student who is missing from a roster and from a grade sheet is missing once", "[sheets]") {
  std::vector<teach::Student> students(2);
  students[0].person = {"Ana Ruiz", "71"};
  students[1].person = {"Luis Soto", "72"};
  for (teach::Student& student : students) student.files.resize(1);
  teach::add_missing(students,
                     std::vector<Person>{{"Eva Lara", "3151"}, {"Ana Ruiz", "3152"}, {"Luis Soto", "3153"}});
  teach::add_missing(students,
                     std::vector<Person>{{"Ruiz, Ana", "71"}, {"Soto, Luis", "72"}, {"Lara, Eva", "73"}});
  REQUIRE(students.size() == 3);
  CHECK(students.back().person.name == "Eva Lara");
}

TEST_CASE("in a class of like names, nobody is matched to another", "[sheets]") {
  const std::vector<std::string> given{"Juan",  "Juana", "José Luis", "Luis",
                                       "María", "Ana",   "Mariana",   "Ana María"};
  const std::vector<std::string> surnames{"Pérez", "García", "López", "de la Cruz", "Cruz", "Muñoz", "Luis"};
  std::mt19937 random(17);
  const auto any_of = [&](const std::vector<std::string>& names) { return names[random() % names.size()]; };
  std::size_t matched = 0;
  for (int round = 0; round < 20; ++round) {
    std::vector<Person> listed;
    std::vector<Person> found;
    for (int student = 0; student < 25; ++student) {
      const std::string first = any_of(given) + " ";
      const std::string father = any_of(surnames) + " ";
      const std::string both = father + any_of(surnames) + " ";
      listed.push_back({both + first, std::to_string(315000 + student)});
      found.push_back({any_of({first + both, first + father, teach::plain_name(both + first, "")}),
                       std::to_string(student)});
    }
    const std::vector<std::optional<std::size_t>> places = teach::match_people(found, listed);
    for (std::size_t at = 0; at < places.size(); ++at) {
      INFO(found[at].name << " is " << listed[at].name << ", not " << listed[places[at].value_or(at)].name);
      CHECK(places[at].value_or(at) == at);
      matched += places[at] ? 1U : 0U;
    }
  }
  CHECK(matched > 250);
}

TEST_CASE("file names are safe, readable and distinct", "[sheets]") {
  const std::vector<Person> people{{"José Pérez", "1"}, {"JOSE PEREZ", "2"}, {"Ana"}, {"ana"}, {"Ana 2"},
                                   {"../../.profile"},  {"", "315"},         {"?"},   {"Con"}, {"李明"}};
  CHECK(teach::file_names_for(people) == std::vector<std::string>{"jose-perez-1", "jose-perez-2", "ana",
                                                                  "ana-2", "ana-2-2", "profile", "315",
                                                                  "student", "con_", "李明"});
  const std::vector<Person> long_names(2, {repeated("李", 300), repeated("李", 300)});
  CHECK(teach::file_names_for(long_names).at(1).size() < 240);
}

TEST_CASE("a roster reads the same in any layout, however it was saved", "[sheets]") {
  for (const char* layout :
       {"name,id\nJosé Pérez,3151\nAna Muñoz,3152\n", "José Pérez 3151\n\n# B\nAna Muñoz (3152)",
        "1. 3151\tJosé Pérez\tjp@example.edu\n2. 3152\tAna Muñoz\n", "3151;José Pérez\n3152;Ana Muñoz\n;\n",
        "sep=;\nGrupo 7, 2027-1\nAlumnos;;\nNo. de "
        "cuenta;Apellido(s);Nombre(s)\n3151;Pérez;José\n3152;Muñoz;Ana\n;;\n",
        "Nombre del alumno\tMatrícula\nJosé Pérez\t3151\n Ana Muñoz \t3152\n",
        "Identifier,\"Full name\",\"ID number\"\n\"Participant 3151\",\"José Pérez\",1\nParticipant 3152,Ana "
        "Muñoz,2\n",
        "LastName,FirstName,ID,Section\n    Points Possible,,,\nPérez,José,3151,A\nMuñoz,Ana,3152,A\n"}) {
    INFO(layout);
    for (const std::string& bytes : each_saving_of(layout))
      CHECK(roster_of(bytes) == "José Pérez|3151\nAna Muñoz|3152\n");
  }
  CHECK(roster_of("Pérez García, Juan\n\"Ruiz, Ana\"\n") == "Pérez García, Juan|\nRuiz, Ana|\n");
  CHECK(roster_of("Nombre\nPérez García, Juan\n") == "Pérez García, Juan|\n");
  CHECK(roster_of("3151\n3152\n") == "|3151\n|3152\n");
}

TEST_CASE("a roster that cannot be trusted is refused, with the line", "[sheets]") {
  const auto [bytes, complaint] = GENERATE(table<std::string, std::string>({
      {"", "no students"},
      {"name,id\n", "no students"},
      {"PK\x03\x04", "save it as CSV"},
      {std::string("\x89PNG\0\0\0\x01\x02\x03\x04\x05\x06", 13), "not a text file"},
      {"Ana Ruiz\nLuis Soto\nANA RUIZ\n", "lines 1 and 3 have the same student"},
      {"name,id\nAna Ruiz,07\nLuis Soto,7\n", "lines 2 and 3"},
      {"name,id\nRuiz, Ana,7\n", "line 2 has 3 cells"},
      {"name,id\n\"Ana Ruiz,7\nLuis Soto,8\n", "line 2 opens a quote"},
      {"Quién,Clave\nAna Ruiz,3151\nLuis Soto,3152\n", "line 1 is neither"},
      {"Ruiz,Ana,Física\n", "line 1 is neither"},
      {"Ana Ruiz\n-----\n", "line 2 is neither"},
  }));
  const std::string& roster = bytes;
  CHECK_THAT(complaint_from([&] { teach::read_roster(roster); }), Catch::Contains(complaint));
}

TEST_CASE("a roster gives each student a sheet, and the key earns full marks", "[sheets]") {
  const Scratch scratch;
  const std::string roster = scratch.write("roster.csv", "name,id\nJosé Pérez,1\nAna Ruiz,2\nAna Ruiz,3\n");
  const Finished made =
      kmachine({"exercise", "--roster", roster, "--count", "2", "--output", scratch.path("a/b")});
  REQUIRE(made.exit == 0);
  CHECK_THAT(made.out, Catch::Contains("a/b/sheets/: a sheet for each student, 3 in all"));

  const teach::Assignment assignment =
      teach::read_assignment(contents_of(scratch.path("a/b/assignment.json")));
  CHECK(assignment.scoring == teach::Scoring::by_key_steps);
  CHECK(assignment.count == 2);
  REQUIRE(assignment.students.size() == 3);
  const std::string key = contents_of(scratch.path("a/b/key.txt"));
  const std::string sheet = contents_of(scratch.path("a/b/sheets/ana-ruiz-3.txt"));
  CHECK_THAT(sheet, Catch::StartsWith("Ana Ruiz (3)\n") && Catch::Contains("at most 4 at a time") &&
                        !Catch::Contains("≻"));
  for (const teach::Enrolled& student : assignment.students) {
    for (const std::string& program : student.programs)
      CHECK((sheet.find(program) != std::string::npos) == (student.person.id == "3"));
    teach::Assignment own = assignment;
    own.students.clear();
    own.programs = student.programs;
    CHECK(teach::grade("key.txt", key, {}, own).score() == Approx(10));
  }
}

TEST_CASE("no program of a class passes for another's, and a late student changes none", "[sheets]") {
  const Scratch scratch;
  const auto programs_for = [&](int students) {
    const std::string folder = scratch.path(std::to_string(students));
    std::string roster;
    for (int student = 0; student < students; ++student) roster += std::to_string(315000 + student) + "\n";
    REQUIRE(kmachine({"exercise", "--roster", "-", "--steps", "10..16", "--output", folder}, roster).exit ==
            0);
    std::vector<std::string> programs;
    const teach::Assignment assignment = teach::read_assignment(contents_of(folder + "/assignment.json"));
    for (const teach::Enrolled& student : assignment.students) programs.push_back(student.programs.at(0));
    return programs;
  };
  const std::vector<std::string> before = programs_for(29);
  const std::vector<std::string> after = programs_for(30);
  CHECK(std::equal(before.begin(), before.end(), after.begin()));
  std::vector<Term> earlier;
  for (const std::string& text : after) {
    const Term program = k::read_program(text).term;
    CHECK(std::none_of(earlier.begin(), earlier.end(), [&](const Term& other) {
      return teach::constructs_in(other) == teach::constructs_in(program) &&
             teach::is_a_miscopy(program, other);
    }));
    earlier.push_back(program);
  }
}

TEST_CASE("a name stays text on a LaTeX sheet", "[sheets]") {
  const Scratch scratch;
  const Finished made = kmachine({"exercise", "--roster", "-", "--format", "latex", "--max-skip", "0",
                                  "--lang", "es", "--output", scratch.path("")},
                                 R"(Iñaki Groß & \input{x} 5%)");
  REQUIRE(made.exit == 0);
  CHECK_THAT(contents_of(scratch.path("sheets/inaki-groß-input-x-5.tex")),
             Catch::Contains(R"(Gro\ss{} \& \texttt{\char92}input\{x\} 5\%})") &&
                 Catch::Contains("todos los estados"));
  CHECK(teach::read_assignment(contents_of(scratch.path("assignment.json"))).max_skip == 0);
}

TEST_CASE("sheets are written whole or not at all, and replace nothing", "[sheets]") {
  const Scratch scratch;
  const std::string roster = scratch.write("roster.txt", "Ana Ruiz\nLuis Soto\n");
  const std::string key = scratch.write("key.txt", "mine");
  const Finished again = kmachine({"exercise", "--roster", roster, "--output", scratch.path("")});
  CHECK(again.exit == 2);
  CHECK_THAT(again.err, Catch::Contains("is there already"));
  CHECK(contents_of(key) == "mine");
  CHECK(!std::filesystem::exists(scratch.path("sheets")));

  // The sheets fit in this limit on a file's size, and the key does not.
  const Finished full =
      shell("ulimit -f 2; kmachine exercise --roster " + roster + " --output " + scratch.path("full"));
  CHECK(full.exit == 2);
  CHECK_THAT(full.err, Catch::Contains("key.txt") && Catch::Contains("none of the sheets was kept"));
  CHECK(std::filesystem::is_empty(scratch.path("full")));

  CHECK_THAT(kmachine({"exercise", "--roster", roster, "--output", key}).err,
             Catch::Contains("cannot write"));
  CHECK_THAT(kmachine({"exercise", "--output", scratch.path("x")}).err,
             Catch::Contains("goes with `--roster`"));
  CHECK(kmachine({"exercise", "--roster", roster, "--count", "2501", "--output", scratch.path("x")}).exit ==
        3);
}

TEST_CASE("an assignment's students are checked one by one", "[sheets]") {
  const auto reading = [](const std::string& rest) { return R"({"version": 2, "students": )" + rest + "}"; };
  CHECK(
      teach::read_assignment(reading(R"([{"id": 315, "programs": ["1", "2"]}])")).students.at(0).person.id ==
      "315");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[]", R"(a list of one student or more; a student is written as `{"name")"},
      {"[3]", "student 1: each student needs `programs`"},
      {R"([{"programs": ["1"]}])", "a `name` or an `id`"},
      {R"([{"name": 3, "programs": ["1"]}])", "`name` takes a string"},
      {R"([{"name": "Ana", "program": ["1"]}])", "student 1 (`Ana`): unknown key `program`"},
      {R"([{"name": "Ana", "programs": ["1 +"]}])", "student 1 (`Ana`): program 1: "},
      {R"([{"id": 1, "programs": ["1"]}, {"id": 2, "programs": ["1", "2"]}])",
       "student 2: the number of programs is 2"},
      {R"([{"id": 1, "programs": ["1"]}, {"id": "1", "programs": ["2"]}])", "students 1 and 2 are the same"},
      {R"([{"id": 1, "programs": ["1"]}], "count": 2)", "leave out `programs` and `count`"},
      {R"([{"id": 1, "programs": ["1"]}], "programs": ["1"])", "leave out `programs` and `count`"}};
  for (const auto& bad : cases)
    CHECK_THAT(complaint_from([&] { teach::read_assignment(reading(bad.first)); }),
               Catch::Contains(bad.second));
  CHECK_THAT(complaint_from([] { teach::read_assignment(R"({"version": 1, "students": []})"); }),
             Catch::Contains(R"(needs `"version": 2`)"));
}

TEST_CASE("only the cells of marked students change, however the sheet was saved", "[sheets]") {
  const auto [sheet, first, second] = GENERATE(table<std::string, std::string, std::string>({
      {moodle_in_english, "9.55", "0.00"},
      {moodle_in_spanish, R"("95,46")", R"("0,00")"},
      {canvas_gradebook, "19,09", "0,00"},
      {replaced(canvas_gradebook, ";", "\t"), "19,09", "0,00"},
  }));
  const std::vector<std::string> blank = each_saving_of(with_cells(sheet, "", ""));
  const std::vector<std::string> expected = each_saving_of(with_cells(sheet, first, second));
  for (std::size_t at = 0; at < blank.size(); ++at) {
    const teach::FilledGradebook filled = teach::fill_gradebook({blank[at]}, three_scores());
    CHECK(filled.bytes == expected[at]);
    CHECK(filled.filled == 2);
    CHECK(teach::people_in({blank[at]}).at(1).id == "12");
  }
}

TEST_CASE("each row that is left, and each student with no row, gets a note", "[sheets]") {
  std::vector<teach::StudentGrade> grades = three_scores();
  grades.push_back(awaiting_review({"Eva Lara", "14"}));
  grades.push_back({{"Iván Ríos", "15"}});
  grades.push_back(scoring({"Otro\x1B Más", "16"}, 10));
  const teach::FilledGradebook filled =
      teach::fill_gradebook({with_cells(moodle_in_english, R"("7.00")", "0")}, grades);
  CHECK(filled.bytes == with_cells(moodle_in_english, R"("9.55")", "0.00"));
  CHECK(notes_of(filled) ==
        "Otro␛ Más (16): no row of the sheet is clearly theirs, so none was filled\n"
        "José Pérez (11): the grade was 7, and is now 9.55\n"
        "Luis Soto (13): the cell is as it was, since the grade is locked\n"
        "Eva Lara (14): the cell is as it was, since the work needs review\n"
        "Iván Ríos (15): the cell is as it was, since no work was found\n");
  CHECK(notes_of(
            teach::fill_gradebook({with_cells(canvas_gradebook, "", "complete"), "502"}, three_scores())) ==
        "the scores are out of 10, and were scaled to the sheet's maximum of 20\n"
        "Muñoz, Ana (12): the cell is as it was, since it holds `complete`, which is not a number\n"
        "Soto, Luis (13): the cell is as it was, since the student is excused\n");

  grades = {scoring({"José Pérez", "11"}, 11)};
  CHECK_THAT(notes_of(teach::fill_gradebook({with_cells(moodle_in_english, "", "")}, grades)),
             Catch::Contains("Moodle would skip 11"));
  const teach::FilledGradebook bare =
      teach::fill_gradebook({"Student,ID,Section,T (1)\nJosé Pérez,11\n"}, grades);
  CHECK(bare.bytes == "Student,ID,Section,T (1)\nJosé Pérez,11,,11.00\n");
  CHECK_THAT(notes_of(bare), Catch::Contains("not scaled"));
}

TEST_CASE("a column is filled only if it is plainly the one that is meant", "[sheets]") {
  const std::string sheet = with_cells(canvas_gradebook, "1,00", "2,00");
  for (const char* column : {"Tarea 2 (502)", "tarea 2", "502"})
    CHECK(teach::fill_gradebook({sheet, column}, three_scores()).bytes ==
          with_cells(canvas_gradebook, "19,09", "0,00"));
  CHECK_THAT(notes_of(teach::fill_gradebook({with_cells(canvas_gradebook, "", "")}, three_scores())),
             Catch::StartsWith("the scores go in `Tarea 2 (502)`"));

  const std::vector<std::pair<teach::Gradebook, std::string>> cases{
      {{sheet},
       "which column of the sheet to fill; name one of these columns: `Tarea 1 (501)`, `Tarea 2 (502)`"},
      {{sheet, "Tarea"}, "no column of grades called `Tarea`"},
      {{sheet, "Current Score"}, "no column of grades"},
      {{replaced(sheet, "Tarea 1", "Tarea 2"), "Tarea 2"}, "which column"},
      {{moodle_in_english, "Full name"}, "no column of grades"},
      {{replaced(moodle_in_english, "Maximum grade", "Scale")}, "graded on a scale"},
      {{"Student,ID,Section\n"}, "no column for an assignment"},
      {{"name,id,grade\nAna,1,\n"}, "neither Moodle's"},
      {{""}, "neither Moodle's"}};
  for (const auto& bad : cases)
    CHECK_THAT(complaint_from([&] { teach::people_in(bad.first); }), Catch::Contains(bad.second));
}

TEST_CASE("scores that are out of different totals are not scaled into one column", "[sheets]") {
  const std::vector<teach::StudentGrade> grades{scoring({"José Pérez"}, 1, 1), scoring({"Ana Muñoz"}, 2, 3)};
  CHECK_THAT(complaint_from([&] { teach::fill_gradebook({with_cells(moodle_in_english, "", "")}, grades); }),
             Catch::Contains("out of 1 and others out of 3"));
}

}  // namespace kmachine::test
