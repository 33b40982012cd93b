#include "checker/check.hpp"
#include "documents/markup.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/decoding.hpp"
#include "text/diagnostic.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

/// The rows of the page, with single spaces, no edges, and a visible sign for each other mark.
std::string rows_on_page(std::string_view bytes, std::string_view file_name) {
  const documents::PlainText page = documents::strip_markup(decode(bytes), file_name);
  REQUIRE(page.source_lines.size() == page.text.size());
  std::string text;
  for (const char byte : page.text) {
    constexpr std::array<std::string_view, 6> signs{"", "", "§", "#", "·", "‾"};
    const auto code = static_cast<unsigned char>(byte);
    text += code < signs.size() ? signs.at(code) : std::string_view(&byte, 1);
  }
  std::string rows;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string_view> words = split(line);
    for (const std::string_view& word : words) rows.append(word).append(&word == &words.back() ? "\n" : " ");
  }
  return rows;
}

/// A case is some lines of source, and then the rows that they give, each after `=> `.
void check_document_cases(const std::string& fixture, std::string_view file_name) {
  std::string source;
  std::string expected;
  std::size_t count = 0;
  for (const std::string& line : lines_of(contents_of(in_source(fixture)) + "==\n")) {
    if (line.starts_with("=> ")) {
      expected += line.substr(3) + "\n";
      continue;
    }
    if (!expected.empty()) {
      INFO(source);
      CHECK(rows_on_page(source, file_name) == expected);
      source.clear();
      expected.clear();
      ++count;
    }
    if (!line.empty() && !line.starts_with("== ")) source += line + "\n";
  }
  CHECK(count > 20);
}

std::uint32_t source_line_of(std::string_view wanted, std::string_view text, std::string_view file_name) {
  const documents::PlainText page = documents::strip_markup(text, file_name);
  return page.source_lines.at(page.text.find(wanted));
}

}  // namespace

TEST_CASE("LaTeX gives the text that TeX would print", "[documents]") {
  check_document_cases("tests/documents/latex.txt", "a.tex");
}

TEST_CASE("Markdown gives the text that GitHub would show", "[documents]") {
  check_document_cases("tests/documents/markdown.txt", "a.md");
}

TEST_CASE("text keeps its source line past what is skipped, moved or replaced", "[documents]") {
  const std::string latex =
      "\\newcommand{\\ev}[2][Default]{#1\n#2}\n\\iffalse\n\\fi\n\\ev{\nArgument}\n"
      "\\begin{lstlisting}[literate={x}{Replaced}1,\ncaption=Caption]\n1\nx\nLast\\end{lstlisting}\nAfter";
  CHECK(source_line_of("Default", latex, "a.tex") == 5);
  CHECK(source_line_of("Argument", latex, "a.tex") == 6);
  CHECK(source_line_of("Caption", latex, "a.tex") == 8);
  CHECK(source_line_of("Replaced", latex, "a.tex") == 10);
  CHECK(source_line_of("Last", latex, "a.tex") == 11);
  CHECK(source_line_of("After", latex, "a.tex") == 12);
  const std::string markdown =
      "Title\n===\n~~a\nb~~ <!--\n--> <del>\n</del> &#10;\n```\n```\n<tr>\n<td\n "
      "id=\"a\">Cell</td></tr>\nAfter";
  CHECK(source_line_of("Cell", markdown, "a.md") == 11);
  CHECK(source_line_of("After", markdown, "a.md") == 12);
}

TEST_CASE("a file of single bytes is read in the code page that makes words of it", "[documents]") {
  const std::string text = "La máquina evalúa el año: ¿sí? ¬true";
  CHECK(decode("La m\xE1quina eval\xFA"
               "a el a\xF1o: \xBFs\xED? \xACtrue") == text);
  CHECK(decode("La m\x87quina eval\x9C"
               "a el a\x96o: \xC0s\x92? \xC2true") == text);
  CHECK(decode("La m\xA0quina eval\xA3"
               "a el a\xA4o: \xA8s\xA1? \xAAtrue") == text);
  CHECK(decode("[] |> \xC2true") == "[] |> ¬true");
  CHECK(decode("[] |> \xAAtrue") == "[] |> ¬true");
  CHECK(decode("1 \xB2 2") == "1 ≤ 2");
  // These bytes are letters in the other two code pages.
  CHECK(decode("let\xA0x = n\x96m in e\x92 \x97 1") == "let x = n–m in e' — 1");
  CHECK(decode("â–¡ â‰» Â¬true, mÃ¡quina, château") == "□ ≻ ¬true, máquina, château");
}

TEST_CASE("text pasted from a PDF or from Word reads as it looked", "[documents]") {
  using namespace std::string_literals;
  CHECK(rows_on_page("\x03 \x1F 2 \x03 3 →\x03 \x03 \x1E 6", "a.txt") == "□ ≻ 2 * 3 →* □ ≺ 6\n");
  CHECK(rows_on_page("suma(\0, 2); \x03 \x1F \x15x.x \x15 1"s, "a.txt") == "suma(−, 2); □ ≻ λx.x ≥ 1\n");
  CHECK(rows_on_page("De\x1Cnimos el \x1Cnal: P \x1C error, \x03\x1C"
                     "error",
                     "a.txt") == "Definimos el final: P ≪ error, □≪error\n");
  CHECK(rows_on_page("1\x05\x06\x07", "a.txt") == "1\x7F\x7F\x7F\n");
  CHECK(decode("\uF0E0 \uF0AE \uF06Cx \uF0D8\uF028\uF031\uF029 \uF0A8") == "→ → λx ¬(1) □");
  CHECK(decode("𝚜𝚞𝚖𝚊\u2062(𝟷,\u2063 𝟐) 𝛌𝑥.𝝺𝑦 𝜖 →𝛽 ℙ ℯ") == "suma(1, 2) λx.λy ε →β P e");
}

TEST_CASE("markup that is never closed is read, or refused with its cause", "[documents]") {
  for (const char* piece :
       {"\\iffalse ", "\\foo{", "\\begin{verbatim}", "\\csname ", "*a ", "~~a ", "<del>", "\\[ ", "`` ` ",
        "\\to^{", "[", "$$ $", "\\expandafter", "\\lstinline[", "\\caption{"}) {
    for (const char* name : {"a.tex", "a.md"}) {
      INFO(piece << " in " << name);
      try {
        const std::string rows = rows_on_page("\\relax 12345\n\n" + repeated(piece, 500), name);
        CHECK_THAT(rows, Catch::Contains("12345"));
      } catch (const Failure& failure) {
        CHECK_THAT(failure.what(), Catch::Contains("unclosed braces"));
      }
    }
  }
}

TEST_CASE("an unknown command costs nothing if it dresses, and is never read as another state",
          "[documents]") {
  const auto findings = [](const std::string& program) {
    const check::FileReport report =
        check::check_file("a.tex", "$\\Box\\succ 1+2$\\\\\n$suma(-,2);\\Box\\succ 1$\\\\\n$\\to^* " +
                                       program + "$\\\\\n$\\to^*\\Box\\prec 3$");
    return report.derivations.at(0).findings;
  };
  CHECK(findings("\\resalta{suma(1,-)};\\mythinspace\\Box\\succ\\pinta{red}{2}").empty());
  const auto doubts = findings(R"(suma(1,-);\Box\succ\numero{1}{1})");
  REQUIRE(doubts.size() == 1);
  CHECK(name_of(doubts[0].kind) == "unreadable");
}

}  // namespace kmachine::test
