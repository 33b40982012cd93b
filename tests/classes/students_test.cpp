#include "teaching/feedback.hpp"
#include "teaching/student_files.hpp"
#include "tests/classes/homework.hpp"
#include "tests/support/catch.hpp"

namespace kmachine::test::sample {
namespace {

using Catch::Contains;

/// "Ana/7: t.md", for each student.
std::string owners_of(const std::vector<std::string>& paths) {
  std::vector<documents::File> files;
  files.reserve(paths.size());
  for (const std::string& path : paths) files.push_back({path});
  std::string text;
  for (const teach::Student& student : teach::students_in(files, {})) {
    text += (text.empty() ? "" : "; ") + student.person.name + "/" + student.person.id + ":";
    for (const documents::File& file : student.files) text += " " + file.path;
  }
  return text;
}

/// "marked 10" for a student who hands in these files.
std::string row_for(const std::vector<ZipEntry>& files, const std::string& flags = "--assignment sum.json") {
  const Desk desk({{"ana/"}});
  for (const ZipEntry& file : files) desk.put("ana/" + file.name, file.bytes);
  const nlohmann::json student = desk.json("ana --student Ana " + flags).at("students").at(0);
  CHECK(student.at("files").size() >= files.size());
  CHECK(student.at("review").empty() == (student.at("status") != "review"));
  return student.at("status").get<std::string>() + " " + student.at("score").dump();
}

}  // namespace

TEST_CASE("every file belongs to a student, by a platform's names, by folder or by its own name",
          "[students]") {
  const auto [paths, owners] = GENERATE(table<std::vector<std::string>, std::string>({
      {{"Ana Ruiz_7_assignsubmission_file_/a/t.md", "Ana Ruiz_7_assignsubmission_onlinetext_/onlinetext.html",
        "Ana Ruiz_8_assignsubmission_file/t.md"},
       "Ana Ruiz/7: a/t.md onlinetext.html; Ana Ruiz/8: t.md"},
      {{"all/Úrsula_9_assignsubmission_file_mi_tarea_1.tex", "all/Vera_3_assignsubmission_file_/",
        "all/notes.txt"},
       "notes/: notes.txt; Úrsula/9: mi_tarea_1.tex; Vera/3:"},
      {{"Equipo 1_44_assignsubmission_file/t.md", "Default group_assignsubmission_file/t.md"},
       "Default group/: t.md; Equipo 1/44: t.md"},
      {{"ruizana_71_900_tarea_1_2.xyz", "ruizana_71_text.html", "de_leonluis_LATE_72_901_t-1.pdf"},
       "de_leonluis/72: t-1.pdf; ruizana/71: tarea_1_2.xyz text.html"},
      {{"anon_Xy3zQ_900_t.md", "LATE_anon_77abc_901_t.md"}, "anon/77abc: t.md; anon/Xy3zQ: t.md"},
      {{"tarea_1_2_ana.tex", "tarea_1_2_luis.tex"},
       "tarea_1_2_ana/: tarea_1_2_ana.tex; tarea_1_2_luis/: tarea_1_2_luis.tex"},
      {{"in/", "in/t1/", "in/t1/ana/a/t.md", "in/t1/318000001 Luis/t.md", "in/t1/eva/"},
       "318000001 Luis/318000001: 318000001 Luis/t.md; ana/: ana/a/t.md; eva/:"},
      {{"/x/ana.tex", "/x/ana.pdf", "/x/Luis M. Paz", "/x/eva.heic"},
       "ana/: ana.tex ana.pdf; eva/: eva.heic; Luis M. Paz/: Luis M. Paz"},
      {{"in/notes.txt", "in/class/ana/t.md", "in/class/luis/t.md"},
       "ana/: ana/t.md; luis/: luis/t.md; notes/: notes.txt"},
      {{"luis.pdf", "ana/t.md", "ana/a/1.png", "ana/b/2.png"},
       "ana/: ana/t.md ana/a/1.png ana/b/2.png; luis/: luis.pdf"},
      {{"Ana.pdf", "ana.txt", "luis.txt"}, "ana/: Ana.pdf ana.txt; luis/: luis.txt"},
      {{"ana/main.tex", "ana/macros.tex"}, "ana/: ana/main.tex ana/macros.tex"},
  }));
  CHECK(owners_of(paths) == owners);
}

TEST_CASE("a list gives the names that Canvas ran together, and the students who are missing", "[students]") {
  std::vector<teach::Student> students{{{"ruizana", "71"}, {{"t.md"}}}};
  teach::add_missing(students, std::vector<teach::Person>{{"Paz, Luis", "72"}, {"Ruiz, Ana", "71"}});
  REQUIRE(students.size() == 2);
  CHECK(students[0].person.name == "Ruiz, Ana");
  CHECK(students[1].person.id == "72");
}

TEST_CASE("work counts once, and what was not read is never a zero", "[students]") {
  const std::string both = "--assignment both.json";
  CHECK(row_for({}) == "missing null");
  CHECK(row_for({{"a.md", right_sum}, {"b.md", right_sum}, {"README.md", "Hola"}}) == "marked 10.0");
  CHECK(row_for({{"a.md", right_sum}, {"b.md", right_sum}, {"README.md", "Hola"}}, "") == "marked 1.0");
  CHECK(row_for({{"a.md", wrong_sum}, {"b.md", right_sum}}, "") == "marked 1.0");
  CHECK(row_for({{"a.md", right_sum}, {"b.txt", right_not}}, both) == "marked 10.0");
  CHECK(row_for({{"a.md", right_sum}, {"README.md", "Hola"}}, both) == "marked 5.0");
  CHECK(row_for({{"a.md", right_sum}, {"README.md", right_not}}, "") == "marked 1.0");
  CHECK(row_for({{"a.md", right_sum}, {"README.md", right_not}}, both) == "marked 10.0");
  CHECK(row_for({{"a.md", right_sum}, {"a.docx", photo}}, both) == "review 5.0");
  CHECK(row_for({{"a.md", right_sum}, {"a.pdf", "%PDF-1.5"}}, both) == "review 5.0");
  CHECK(row_for({{"a.md", right_sum + "\n![2](data:image/png;base64,AAAA)"}}, both) == "review 5.0");
  CHECK(row_for({{"tarea", right_sum}}) == "marked 10.0");
  CHECK(row_for({{"a.md", right_not}}) == "marked 0.0");
  CHECK(row_for({{"a.md", doubtful_sum}}) == "review 8.0");
  CHECK(row_for({{"a.md", "Hola"}}) == "review null");
  CHECK(row_for({{"a.jpg", photo}}) == "review null");
  CHECK(row_for({{"a.docx", zip_of({{"word/document.xml", ""}})}}) == "review null");
  CHECK(row_for({{"a.md", right_not}, {"b.jpg", photo}}) == "review null");
  CHECK(row_for({{"a.md", right_sum}, {"b.jpg", photo}}) == "marked 10.0");
  CHECK(row_for({{"a.md", right_sum}, {"b.jpg", photo}}, both) == "review 5.0");
  CHECK(row_for({{"a.md", right_sum}, {"b.jpg", photo}}, "") == "review 1.0");
  CHECK(row_for({{"a.tex", article(right_sum + "\\includegraphics{b}")}, {"b.jpg", photo}}, "") ==
        "marked 1.0");
  CHECK(row_for({{"a.tex", article(right_sum + "\\input{lost}")}}, both) == "review 5.0");
  CHECK(row_for({{"a.tex", article("\\input{parts/ej}")}, {"ej-1.tex", right_sum}}) == "marked 10.0");
  CHECK(
      row_for({{"a.md", right_sum}, {"rules.md", "Marcos: suma(-, e2)\n\nP ≻ e1 + e2 → suma(-, e2); P ≻ e1"}},
              "--rules") == "marked 1.0");
}

TEST_CASE("an end that is in doubt may earn the steps that are left", "[students]") {
  const Desk desk({{"t.md", replaced(right_sum, "□ ≺ 3", "→ □ ? 3")}});
  for (const std::string flags : {"", " --assignment sum.json"}) {
    const nlohmann::json student = desk.json("t.md --by-student" + flags).at("students").at(0);
    CHECK(student.at("score") < student.at("max_score"));
    CHECK(student.at("score_at_most") == student.at("max_score"));
  }
}

TEST_CASE("a submission has a limit on its documents", "[students]") {
  std::vector<ZipEntry> files;
  while (files.size() + 1 < teach::max_documents)
    files.push_back({std::to_string(files.size()) + ".md", "Hola"});
  files.push_back({"z.md", right_sum});
  CHECK(row_for(files) == "marked 10.0");
  files.push_back({"y.md", "Hola"});
  CHECK(row_for(files) == "review null");
}

TEST_CASE("a platform's zip gives a row and a page for each student", "[students]") {
  const std::string sign = "_assignsubmission_file_/";
  const Desk desk(
      {{"class.zip", zip_of({{"Ana_1" + sign + "t.md", right_sum},
                             {"=Luis <b>_2" + sign + "p.zip",
                              zip_of({{"main.tex", article("\\input{ej}")}, {"ej.tex", doubtful_sum}})},
                             {"Eva_3" + sign + "p.zip", "PK"}})},
       {"grades.csv",
        "Identifier,Full name,Grade,Maximum grade,Last modified (grade)\n"
        "Participant 1,Ana,,10.00,-\nParticipant 3,Eva,,10.00,-\nParticipant 4,Noa,,10.00,-\n"}});
  const Finished run =
      desk.check("class.zip --assignment sum.json --feedback back --gradebook grades.csv --format csv");
  CHECK(run.exit == 1);
  const std::vector<std::string> rows = lines_of(run.out);
  REQUIRE(rows.size() == 5);
  CHECK_THAT(rows[1], Catch::StartsWith("'=Luis <b>,2,review,8,10,10,0,") && Contains("p.zip/ej.tex:3: "));
  CHECK_THAT(rows[2], Catch::StartsWith("Ana,1,marked,10,10,10,0,"));
  CHECK_THAT(rows[3], Catch::StartsWith("Eva,3,review,,10,10,,") && Contains("damaged"));
  CHECK_THAT(rows[4], Catch::StartsWith("Noa,4,missing,,"));
  CHECK_THAT(contents_of(desk.path("grades-marked.csv")),
             Contains("Ana,10") && Contains("Eva,,") && Contains("Noa,,"));
  CHECK_THAT(contents_of(desk.path("back/Ana_1" + sign + "feedback.html")),
             Contains("10 / 10") && Contains("5 of 5 steps") && Contains("class=\"formula verified\"") &&
                 !Contains("Luis") && !Contains("Eva"));
  CHECK_THAT(contents_of(desk.path("back/luis-b_2" + sign + "feedback.html")),
             Contains("not the final score") && !Contains("Luis <b>"));

  const std::string page = desk.check("class.zip --assignment sum.json --by-student --format html").out;
  CHECK(page.find(">Eva</a>") < page.find(">Ana</a>"));
  CHECK(desk.json("class.zip").at("files").size() == 3);
  CHECK_THAT(desk.check("class.zip --by-student --format gradescope").err, Contains("several students"));
  desk.put("class.zip", "PK");
  CHECK_THAT(desk.check("class.zip --by-student").err, Contains("class.zip: this zip is damaged"));
}

TEST_CASE("only the teacher is told whose program a student derived", "[students]") {
  const Desk desk({{"own.json", R"({"version": 2, "students": [{"name": "Ana Ruiz", "programs": ["1 + 3"]},
                     {"name": "Luis Paz", "programs": ["1 + 2"]}, {"name": "Eva Gil", "programs": ["¬true"]}]})"},
                   {"in/ruiz ana.md", right_sum},
                   {"in/Luis Paz.md", right_sum},
                   {"in/stranger.md", right_not}});
  CHECK_THAT(desk.check("in --assignment own.json --feedback in/back --format csv").out,
             Contains("\nEva Gil,,missing,,") && Contains("\nLuis Paz,,marked,10,") &&
                 Contains("\nruiz ana,,marked,0,") && Contains("given to Luis Paz") &&
                 Contains("\nstranger,,review,,") && Contains("given to Eva Gil"));
  CHECK_THAT(contents_of(desk.path("in/back/ruiz-ana.html")),
             Contains("not of an assigned program") && !Contains("Luis"));
  // The pages of the first run are nobody's homework.
  CHECK(desk.json("in --assignment own.json --feedback in/back").at("students").size() == 4);

  const std::string own = "'in/ruiz ana.md' --assignment own.json --format ";
  CHECK_THAT(desk.check(own + "gradescope").err, Contains("--student"));
  CHECK_THAT(desk.check(own + "gradescope --student 'Ana Ruiz'").out,
             Contains("\"score\": 0") && !Contains("Luis"));
  CHECK_THAT(desk.check(own + "github --student 'Ana Ruiz'").out,
             Contains("Score: 0 of 10") && !Contains("Luis"));
  CHECK_THAT(desk.check(own + "gradescope --student 'Luis Paz'").out, Contains("\"score\": 10"));
}

TEST_CASE("a grade is not final while it is in doubt whose the work is", "[students]") {
  const Desk desk(
      {{"flat/ana.md", right_sum},
       {"flat/ana (1).md", right_not},
       {"flat/luis.md", right_sum},
       {"own.json", R"({"version": 2, "students": [{"name": "Ana Ruiz", "programs": ["¬true"]}]})"},
       {"longer/Ana Ruiz Vega.md", right_sum},
       {"groups/a/ana/t.md", right_sum},
       {"groups/a/eva/t.md", right_sum},
       {"groups/b/luis/t.md", right_sum}});
  CHECK_THAT(
      desk.check("flat --by-student --assignment both.json --format csv").out,
      Contains("\nana,,review,5,") && Contains("\nana (1),,review,5,") && Contains("\nluis,,marked,5,"));
  CHECK_THAT(desk.check("longer --assignment own.json --format csv").out,
             Contains("Vega,,review,,") && Contains("programs of Ana Ruiz"));
  CHECK_THAT(desk.check("groups --by-student").out, Contains("the work lies in 2 folders"));
  CHECK(desk.json("groups/*/* --by-student").at("students").size() == 3);
  CHECK(desk.json("groups/a/*/t.md --by-student").at("students").size() == 2);

  const std::vector<teach::Person> listed{{"Ana Ruiz", "900"}, {"Beto Muestra Paz", "315000002"}};
  const auto place_of = [&](const teach::Person& person) {
    return teach::match_people({&person, 1}, listed).front().value_or(9);
  };
  CHECK(place_of({"Ana Ruiz Vega", "950"}) == 9);
  CHECK(place_of({"Participant", "900"}) == 0);
  CHECK(place_of({"tarea3_315000002"}) == 1);
  CHECK(place_of({"Beto Muestra - Tarea 3"}) == 1);
}

TEST_CASE("a group's score goes to each of its members", "[students]") {
  const Desk desk({{"in/Team A_902_assignsubmission_file/t.md", right_sum},
                   {"g.csv",
                    "Identifier,Full name,Group,Grade,Maximum grade\nParticipant 900,Ana,Team A,,10.00\n"
                    "Participant 901,Eva,Team A,,10.00\nParticipant 902,Luis,Team B,,10.00\n"}});
  CHECK(desk.json("in --assignment sum.json --gradebook g.csv").at("students").size() == 2);
  CHECK_THAT(contents_of(desk.path("g-marked.csv")),
             Contains("Ana,Team A,10.00,") && Contains("Eva,Team A,10.00,") && Contains("Team B,,"));
}

TEST_CASE("Gradescope gets one score, however many copies there are", "[students]") {
  const Desk desk({{"in/a.md", right_sum},
                   {"in/b.txt", right_sum},
                   {"in/c/c.tex", article(right_sum)},
                   {"photo/a.jpg", photo}});
  const auto results = [&](const std::string& arguments) {
    return nlohmann::json::parse(desk.check(arguments + " --assignment sum.json --format gradescope").out);
  };
  for (const std::string arguments : {"in", "in --by-student"}) {
    CHECK(results(arguments).at("score") == 10);
    CHECK(results(arguments).at("tests").size() == 1);
  }
  CHECK(results("photo").at("extra_data").at("status") == "review");
  CHECK_THAT(results("photo").at("output").get<std::string>(),
             Contains("not the final score") && Contains("picture"));
}

TEST_CASE("GitHub gets an annotation for each finding, and a student's text starts no command",
          "[students]") {
  const Desk desk({{"repo/a,b:\n::error::.md", wrong_sum},
                   {"repo/README.md", "Hola"},
                   {"right/t.md", right_sum},
                   {"right/README.md", "Hola"}});
  const Finished run = desk.check("repo --assignment sum.json --format github");
  CHECK(run.exit == 1);
  const std::vector<std::string> commands = lines_of(run.out);
  REQUIRE(commands.size() == 2);
  CHECK_THAT(commands[0], Catch::StartsWith("::error file=repo/a%2Cb%3A") &&
                              Contains(".md,line=6,title=term::`4` should be `3`") &&
                              Contains("%0Aexpected: □ ≺ 3"));
  CHECK_THAT(commands[1], Catch::StartsWith("::notice title=Score::Score: 8 of 10"));
  CHECK(desk.check("right --assignment sum.json --format github").exit == 0);
}

TEST_CASE("a teacher's ruling settles a doubt or sets the score, and the student is told", "[students]") {
  const teach::Student student{{"Ana"}, {{"t.md", 0, [] { return doubtful_sum; }}}};
  teach::StudentGrade grade = teach::grade_student(
      student, {}, teach::read_assignment(R"({"version": 2, "programs": ["1 + 2"]})"), {});
  CHECK(grade.status() == teach::Status::review);
  CHECK(grade.score_at_most().value_or(0) == Approx(10));
  for (const bool is_right : {false, true}) {
    grade.ruling.doubts_are_right[0] = is_right;
    CHECK(grade.status() == teach::Status::marked);
    CHECK(grade.score().value_or(0) == Approx(is_right ? 10 : 8));
    CHECK_THAT(teach::feedback_page(grade, Locale::english),
               Contains(is_right ? "which adds 2" : "did not accept"));
  }
  grade.ruling.score = 3;
  CHECK_THAT(teach::feedback_page(grade, Locale::english),
             Contains("3 / 10") && Contains("set the score to 3"));
}

}  // namespace kmachine::test::sample
