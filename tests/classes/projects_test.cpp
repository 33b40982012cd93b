#include "documents/archives.hpp"
#include "documents/zip.hpp"
#include "tests/classes/homework.hpp"
#include "tests/support/catch.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::test::sample {
namespace {

using Catch::Contains;

/// "main.tex:3 correct", for each derivation, and then "ej.tex:6" for each error.
std::string outline_of(const nlohmann::json& report) {
  std::string text;
  for (const auto& file : report.at("files")) {
    for (const auto& derivation : file.at("derivations")) {
      text += derivation.value("first_file", "") + ":" + derivation.at("first_line").dump() + " " +
              derivation.at("verdict").get<std::string>() + ";";
      for (const auto& finding : derivation.at("findings"))
        text += " " + finding.value("file", "") + ":" + finding.at("line").dump() + ";";
    }
  }
  return text;
}

const std::string uses_a_macro = "$\\st{\\square}{\\neg true}$\n\n$\\to^* \\square \\prec false$";
const std::string the_macro = "\\newcommand{\\st}[2]{#1 \\succ #2}\n";

}  // namespace

TEST_CASE("a project's files are followed, and findings name the file that they are in", "[projects]") {
  const auto [command, name, text] = GENERATE(table<std::string, std::string, std::string>({
      {"\\input{ej}", "ej.tex", wrong_sum},
      {"\\input ej ", "ej.tex", wrong_sum},
      {"\\input{./parts/../parts/ej.tex}", "parts/ej.tex", wrong_sum},
      {"\\include{\"ej uno\"}", "ej uno.tex", wrong_sum + "\\endinput\n" + right_not},
      {"\\import{parts/}{ej}", "parts/ej.tex", wrong_sum},
      {"\\lstinputlisting[frame=single]{ej.txt}", "ej.txt", wrong_sum},
      {"\\newcommand{\\answer}[1]{\\input{ej#1}}\\answer{1}", "ej1.tex", wrong_sum},
      {"\\subfile{ej}", "ej.tex",
       "\\documentclass[main]{subfiles}\\begin{document}" + wrong_sum + "\\end{document}"},
  }));
  INFO(command);
  const std::vector<ZipEntry> files{
      {"main.tex", article(command + "\n\n\\section{Otro}\n" + right_not), true}, {name, text}};
  const Desk desk(files);
  CHECK(outline_of(desk.json("main.tex")) == name + ":1 incorrect; " + name + ":6;main.tex:6 correct;");
  desk.put("p.zip", zip_of(files));
  CHECK(outline_of(desk.json("p.zip")) ==
        "p.zip/" + name + ":1 incorrect; p.zip/" + name + ":6;p.zip/main.tex:6 correct;");
  CHECK_THAT(desk.check("main.tex").out, Contains(name + ":6: error") && Contains("lines 1–6 of " + name));
}

TEST_CASE("a derivation may run through files that bring each other in", "[projects]") {
  const Desk desk({{"main.tex", article("□ ≻ 1 + 2\n\\input{a/one}\n□ ≺ 4")},
                   {"a/one.tex", "suma(-, 2) ≻ 1\n\\input{a/two}\nsuma(1, -) ≺ 2\n"},
                   {"a/two.tex", "suma(-, 2) ≺ 1\nsuma(1, -) ≻ 2"}});
  const nlohmann::json report = desk.json("main.tex --explain");
  CHECK(outline_of(report) == "main.tex:3 incorrect; main.tex:5;");
  std::string places;
  for (const auto& line : report.at("files").at(0).at("lines"))
    places += line.at("file").get<std::string>() + ":" + line.at("line").dump() + " ";
  CHECK(places == "main.tex:3 a/one.tex:1 a/two.tex:1 a/two.tex:2 a/one.tex:3 main.tex:5 ");
}

TEST_CASE("a project's own packages and classes give their macros", "[projects]") {
  const auto [preamble, name] = GENERATE(table<std::string, std::string>({
      {"\\usepackage[x]{amsmath, empty, mine}", "mine.sty"},
      {"\\usepackage{loader}", "mine.sty"},
      {"\\input{mine}", "mine.tex"},
      {"\\LoadClass{mine}", "mine.cls"},
  }));
  const Desk desk({{"main.tex", article(uses_a_macro, preamble)},
                   {name, the_macro},
                   {"empty.sty", "\\ProvidesPackage{empty}"},
                   {"loader.sty", "\\RequirePackage{loader}\\RequirePackage{mine}"}});
  CHECK_THAT(outline_of(desk.json("main.tex")), Catch::StartsWith("main.tex:3 correct;"));
}

TEST_CASE("nothing outside a submission is read, and nothing that TeX would skip", "[projects]") {
  const Desk desk({{"key.tex", right_sum},
                   {"ana/inside.tex", right_sum},
                   {"ana/whole.tex", article(right_sum)},
                   {"ana/loop.tex", "\\input{loop}"}});
  std::filesystem::create_symlink("../key.tex", desk.path("ana/link.tex"));
  std::filesystem::create_directory_symlink("..", desk.path("ana/up"));
  for (const std::string& command :
       std::vector<std::string>{"\\input{../key}", "\\input{" + desk.path("key") + "}", "\\input{link}",
                                "\\input{up/key}", "\\input{whole}", "\\input{loop}", "% \\input{inside}",
                                R"(\iffalse\input{inside}\fi)", "\\verb|\\input{inside}|"}) {
    INFO(command);
    desk.put("ana/main.tex", article(right_not + command));
    CHECK(desk.json("ana/main.tex").at("files").at(0).at("derivations").size() == 1);
  }

  const Desk group({{"class/ana/main.tex", article(R"(\input{../luis/ej}\input{link}\input{ej})")},
                    {"class/luis/ej.tex", right_sum}});
  std::filesystem::create_symlink("../luis/ej.tex", group.path("class/ana/link.tex"));
  CHECK_THAT(
      group.check("class --by-student --assignment sum.json --format csv").out,
      Contains("\nana,,review,,") && Contains("leads out of its folder") && Contains("\nluis,,marked,10,"));
}

TEST_CASE("a zip is read however it was made", "[projects]") {
  const std::vector<ZipEntry> entries = GENERATE(values<std::vector<ZipEntry>>({
      {{"tarea/"},
       {"tarea/main.tex", article("\\input{Solución}")},
       {"tarea/solucio\u0301n.tex", right_sum},
       {"__MACOSX/tarea/._main.tex", photo}},
      {{"tarea\\main.tex", article("\\input{partes/año}")}, {"tarea\\partes\\a\xA4o.tex", right_sum, true}},
      {{"one.zip", zip_of({{"two.zip", zip_of({{"t.md", right_sum}}), true}})}},
      {{"empty.txt", "", true}, {"t.md", right_sum, true, false, std::nullopt, true}},
      {{"../../t.md", right_sum}, {"README.md", "Hola"}},
      {{"tarea.tex", article(right_sum)},
       {"draft.tex", right_not},
       {"tarea.pdf", "%PDF-1.5"},
       {"tarea.log", right_not}},
  }));
  INFO(entries.front().name);
  const Desk desk({{"p.zip", zip_of(entries)}});
  const Finished run = desk.check("p.zip");
  CHECK(run.exit == 0);
  CHECK_THAT(run.out, Contains("1 of 1 correct") && Contains("True result: 3"));
}

TEST_CASE("a zip that cannot be read, or is past a limit, is refused with the reason", "[projects]") {
  const auto nested = [](std::size_t depth) {
    std::string zip = zip_of({{"t.md", right_sum}});
    for (; depth > 1; --depth) zip = zip_of({{"in.zip", zip}});
    return zip;
  };
  const auto with_entries = [](std::size_t count) {
    std::vector<ZipEntry> entries{{"t.md", right_sum}};
    while (entries.size() < count) entries.push_back({std::to_string(entries.size()) + "/"});
    return zip_of(entries);
  };
  const std::string sound = zip_of({{"t.md", right_sum}});
  const std::vector<std::pair<std::string, std::string>> cases{
      {nested(documents::max_zip_depth), ""},
      {nested(documents::max_zip_depth + 1), "inside 4 others"},
      {with_entries(documents::max_zip_entries), ""},
      {with_entries(documents::max_zip_entries + 1), "more than 20000 entries"},
      {sound.substr(0, sound.size() / 2), "damaged"},
      {replaced(sound, "≺ 3", "≺ 4"), "damaged"},
      {zip_of({}), "holds no files"},
      {zip_of({{"t.md", right_sum, false, true}}), "password"},
      {zip_of({{"t.md", repeated(right_sum, 1000), true, false, 100}}), "damaged"},
      {zip_of({{"t.md", right_sum, true, false, 1U << 30U}}), "16 MiB"},
      {zip_of({{"t.pdf", right_sum, true, false, 1U << 30U}}), "200 MiB"},
      {zip_of({{"in.zip", sound, true, false, 1U << 29U}}), "200 MiB"},
  };
  const Desk desk;
  for (const auto& [bytes, reason] : cases) {
    INFO(reason);
    desk.put("p.zip", bytes);
    const Finished run = desk.check("p.zip");
    CHECK((run.exit == 0) == reason.empty());
    CHECK_THAT(run.err, Contains(reason));
  }
}

TEST_CASE("a zip with any byte changed gives its own bytes or a refusal", "[projects]") {
  const std::string zip =
      zip_of({{"a.md", right_sum}, {"b.md", right_not, false, false, std::nullopt, true}});
  const documents::Readers readers{[](std::string_view, std::size_t) { return std::string(); }, nullptr};
  std::size_t refused = 0;
  for (std::size_t at = 0; at < 2 * zip.size(); ++at) {
    std::string changed = zip;
    changed[at / 2] = at % 2 == 0 ? '\xFF' : static_cast<char>(zip[at / 2] ^ 1);
    try {
      for (const documents::File& file : documents::list_zip(changed, 10, readers)) {
        const std::string bytes = file.read();
        CHECK((bytes == right_sum || bytes == right_not));
      }
    } catch (const Failure&) {
      ++refused;
    }
  }
  CHECK(refused >= 2 * (right_sum.size() + right_not.size()));
}

TEST_CASE("files that bring each other in many times are refused", "[projects]") {
  const Desk desk({{"main.tex", article("\\input{f0}")}});
  for (int file = 0; file < 40; ++file)
    desk.put("f" + std::to_string(file) + ".tex",
             repeated("\\input{f" + std::to_string(file + 1) + "}\n", 2) + repeated("% filler\n", 50));
  const Finished run = desk.check("main.tex");
  CHECK(run.exit == 3);
  CHECK_THAT(run.err, Contains("this project brings in"));
}

}  // namespace kmachine::test::sample
