#include <map>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;

struct Reader {
  std::string command;  ///< the file comes after it
  std::string ending;
  std::string text;
  std::string result;
};

// Each has accents, a minus sign and a line break, and prints something that shows them read.
const std::vector<Reader> readers{
    {"run", ".k", "let año' = 5 in -- café\naño' - 7\n", "-2"},
    {"run", ".rkt", "; café\n(let (año 5)\n  (- año -7))\n", "12"},
    {"run", ".while", "año := 5 // café\naño <- año - 7\n", "año = -2"},
    {"run", ".pcode", "INT año // café\nPUSHA año PUSHC -7 STORE\nOUTPUT año\n", "año = -7"},
    {"grammar --transform", ".grammar", "Expresión -> Expresión - n\n  | n\n",
     "Expresión' -> - n Expresión' | ε"},
    {"check", ".txt", "Solución\n[] |> 5 - 7\n->* [] <| -2\n", "Correct. True result: -2."},
    {"check", ".md", "# Solución\n```\n[] |> 5 - 7\n->* [] <| -2\n```\n", "Derivation Solución, lines 3–4"},
    {"check", ".tex", "\\section{Solución}\n$\\square \\succ 5 - 7$ \\\\\n$\\to^* \\square \\prec -2$\n",
     "Correct. True result: -2."},
    {"check -e '□ ≻ 5 - 7 →* □ ≺ -2' --assignment", ".json",
     "{\"version\": 1.0, // a comment\n \"programs\": [\"5 - 7 (* café *)\"]}\n", "Score: 2 of 10"},
    {"run --language while -e 'read x; read y; write x + y' <", ".txt", "5\n -7\n", "-2"}};

std::string encoded(const std::string& text, const std::string& encoding) {
  return shell("iconv -f UTF-8 -t " + encoding, text).out;
}

std::map<std::string, std::string> ways_to_save(const std::string& text) {
  return {{"a byte-order mark", "\xEF\xBB\xBF" + text},
          {"UTF-16 and CR LF", encoded(replaced(text, "\n", "\r\n"), "UTF-16")},
          {"UTF-16, big end first, with no mark", encoded(text, "UTF-16BE")},
          {"Windows-1252", encoded(text, "CP1252")},
          {"colour codes", "\x1b[1;31m" + replaced(text, "\n", "\x1b[0m\n")},
          {"CR", replaced(text, "\n", "\r")},
          {"no last line end", text.substr(0, text.size() - 1)},
          {"accents apart", replaced(replaced(text, "ñ", "n\u0303"), "ó", "o\u0301")},
          {"odd spaces", replaced(replaced(text, " ", "\u00A0"), "\n", "\u200B\t\n")},
          {"a minus sign", replaced(replaced(text, " - ", " − "), " -7", " −7")},
          {"an en dash", replaced(replaced(text, " - ", " – "), " -7", " –7")},
          {"curled quotes", replaced(replaced(text, "'", "’"), "\"version\"", "“version”")}};
}

}  // namespace

TEST_CASE("every reader gives the clean file's result, however the file was saved or named", "[files]") {
  const Reader& reader = readers.at(GENERATE(range<std::size_t>(0, readers.size())));
  const Scratch scratch;
  for (const auto& [way, bytes] : ways_to_save(reader.text)) {
    INFO(reader.ending << ", " << way);
    const Finished run = shell("kmachine " + reader.command + " '" +
                               scratch.write("Año 1/Muñoz, José" + reader.ending, bytes) + "'");
    CHECK_THAT(run.out, Contains(reader.result));
    CHECK(run.err.empty());
  }
}

TEST_CASE("a pasted dash in a sentence is the grammar's minus", "[files]") {
  const Finished run = kmachine({"grammar", "-e", "S -> n – n", "--parse", "n−n ñ"});
  CHECK_THAT(run.err, Contains(":1:5: error: expected the end of the text, but found `ñ`"));
}

TEST_CASE("a file in the wrong notation is told what the right one is", "[files]") {
  CHECK_THAT(kmachine({"trace", "docs/examples/homework.tex"}).err, Contains("a derivation with `check`"));

  CHECK_THAT(kmachine({"run", "-e", "\\x 1"}).err, Contains("the form is"));
  CHECK_THAT(kmachine({"run", "--language", "while", "-e", "print x"}).err, Contains("`write e`"));
  CHECK_THAT(kmachine({"run", "-e", "INT a PUSH 3"}).err, Contains("`PUSHC`"));
}

TEST_CASE("every reader names a file that is not text", "[files]") {
  const Scratch scratch;
  for (const Reader& reader : readers) {
    INFO(reader.ending);
    const Finished run =
        shell("kmachine " + reader.command + " " + scratch.write("f" + reader.ending, "%PDF-1.5"));
    CHECK(run.exit == 2);
    CHECK_THAT(run.err, Contains(reader.command == "check" ? "this PDF is damaged" : "this is a PDF"));
  }
}

TEST_CASE("a control character, in a file or in its name, never reaches the terminal", "[files]") {
  const std::string controls = "\x1b[2J\a\u009B\u202E\u202C";
  const auto check_clean = [](const Finished& run) {
    CHECK(!(run.out + run.err).empty());
    for (const std::string control : {"\x1b", "\a", "\u009B", "\u202E\u202C"})
      CHECK_THAT(run.out + run.err, !Contains(control));
  };
  const Scratch scratch;
  for (const Reader& reader : readers) {
    INFO(reader.ending);
    const std::string text = replaced(replaced(reader.text, "7", "7 " + controls), "ó", controls);
    check_clean(
        shell("kmachine " + reader.command + " '" + scratch.write(controls + reader.ending, text) + "'"));
  }
  for (const std::string format : {"text", "json", "csv", "html", "gradescope", "github"}) {
    INFO(format);
    check_clean(kmachine({"check", scratch.path(""), "--format", format, "--by-student"}));
    check_clean(kmachine({"check", scratch.path(""), "--format", format}));
  }
  const std::string program = scratch.write(controls + "2.k", "1 -- " + controls);
  const std::string typed = controls + "\nshow " + controls + "\n:load " + controls + "\n";
  for (const std::string command : {"step", "repl"}) check_clean(kmachine({command, program}, typed));
  check_clean(kmachine({"trace", program, "--format", "html"}));
  check_clean(kmachine({"grammar", "-e", "S -> a", "--parse", controls, "--format", "json"}));
}

}  // namespace kmachine::test
