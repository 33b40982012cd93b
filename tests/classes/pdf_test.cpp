#include <limits>
#include <random>

#include <nlohmann/json.hpp>

#include "documents/pdf/pages.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"
#include "text/diagnostic.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

using documents::PdfGlyph;
using documents::PdfPage;

/// Draws a page in ten points, on which every glyph is half an em wide.
struct PdfPen {
  PdfPage page = {};
  float x = 100;
  float y = 700;

  /// A space is a gap, as in TeX.
  PdfPen& text(std::string_view words, float size = 10, const std::string& font = "Serif") {
    for (const char32_t code : code_points(words)) {
      std::string unicode;
      append_utf8(unicode, code);
      // One letter is a little narrower, or the font would be a typewriter's.
      const float width = size * (code == 'a' ? 0.49F : 0.5F);
      if (code != ' ') page.glyphs.push_back({font, code + 1, "", unicode, x, y, size, width});
      x += code == ' ' ? size / 3 : size / 2;
    }
    return *this;
  }
  PdfPen& glyph(PdfGlyph drawn) {
    drawn.x = x, drawn.y = y, drawn.size = drawn.size == 0 ? 10 : drawn.size;
    x += drawn.width;
    page.glyphs.push_back(std::move(drawn));
    return *this;
  }
  /// Of a font of TeX, with no name and no text.
  PdfPen& code(const std::string& font, std::uint32_t number, float width = 7.8F) {
    return glyph({.font = "ABCDEF+" + font, .code = number, .width = width});
  }
  PdfPen& script(std::string_view words, float rise) { return move(0, rise).text(words, 7).move(0, -rise); }
  PdfPen& rule(float width, float rise = 0) {
    page.rules.push_back({x, y + rise, width, 0.4F});
    return *this;
  }
  PdfPen& move(float right, float up = 0) { return at(x + right, y + up); }
  PdfPen& at(float left, float height) {
    x = left, y = height;
    return *this;
  }
  PdfPen& line() { return at(100, y - 12); }
};

/// With a letter for each mark.
std::string text_of_pdf(const std::vector<PdfPage>& pages) {
  std::string text = documents::document_of_pages(pages).parts.at(0).text;
  std::erase(text, documents::mark::edge);
  for (const auto& [mark, shown] :
       {std::pair("\x02", "<cell>"), {"\x03", "<heading>"}, {"\x04", "<item>"}, {"\x05", "<bar>"}})
    text = replaced(text, mark, shown);
  return text.substr(0, text.size() - 1);
}

std::string text_of_pdf(const PdfPen& pen) { return text_of_pdf(std::vector{pen.page}); }

nlohmann::json report_on_pdf(const std::string& path) {
  return nlohmann::json::parse(kmachine({"check", path, "--format", "json"}).out).at("files").at(0);
}

/// A PDF whose pages all have these contents. It has no table of objects, which a reader can make again.
std::string pdf_drawing(const std::string& contents, std::size_t pages = 1) {
  std::string kids;
  std::string objects;
  for (std::size_t number = 4; number < 4 + pages; ++number) {
    kids += std::to_string(number) + " 0 R ";
    objects += std::to_string(number) + " 0 obj <</Type/Page/Parent 2 0 R/Contents 3 0 R>> endobj\n";
  }
  return "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n2 0 obj <</Type/Pages/Kids[" + kids +
         "]/Count " + std::to_string(pages) +
         "/MediaBox[0 0 600 800]/Resources<</XObject<</Self 3 0 R>>"
         "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>> endobj\n3 0 obj "
         "<</Subtype/Form/Length " +
         std::to_string(contents.size()) + ">>\nstream\n" + contents + "\nendstream endobj\n" + objects +
         "trailer <</Root 1 0 R/Size 999>>\n";
}

std::string output_for_pdf(const std::string& bytes) {
  const Scratch scratch;
  const Finished run = kmachine({"check", scratch.write("tarea.pdf", bytes)});
  CHECK(run.exit >= 0);
  return run.out + run.err;
}

bool pdf_output_has(const std::string& bytes, std::string_view part) {
  const std::string output = output_for_pdf(bytes);
  UNSCOPED_INFO(output);
  return output.find(part) != std::string::npos;
}

TEST_CASE("a PDF gets the findings of its source, however it was typeset", "[pdf]") {
  const std::string way =
      GENERATE("pdflatex", "pdflatex-old", "bitmap-text", "bitmap", "bitmap-dvips", "times", "palatino",
               "xelatex", "xelatex-unicode-math", "lualatex-unicode-math", "libreoffice");
  INFO(way);
  const bool is_typed = way == "libreoffice";
  const nlohmann::json source =
      report_on_pdf(is_typed ? "tests/pdf/tarea.txt" : "tests/pdf/tarea.tex").at("derivations");
  const nlohmann::json pdf = report_on_pdf("tests/pdf/" + way + ".pdf").at("derivations");
  REQUIRE(pdf.size() == 1);
  for (const char* field : {"name", "program", "verdict", "written_result"})
    CHECK(pdf[0].at(field) == source[0].at(field));
  REQUIRE(pdf[0].at("findings").size() == 1);
  for (const char* field : {"kind", "message", "written", "expected"})
    CHECK(pdf[0]["findings"][0].at(field) == source[0]["findings"].at(0).at(field));
  const std::string place = is_typed ? "page 1, line 9: error" : "page 2, line 1: error";
  CHECK(kmachine({"check", "tests/pdf/" + way + ".pdf"}).out.find(place) != std::string::npos);
}

TEST_CASE("a PDF that cannot be read says why", "[pdf]") {
  CHECK(pdf_output_has(contents_of(in_source("tests/pdf/scan.pdf")), "a scan or a photo"));
  CHECK(pdf_output_has(contents_of(in_source("tests/pdf/locked.pdf")), "locked with a password"));
  CHECK(pdf_output_has(contents_of(in_source("tests/pdf/pdflatex.pdf")).substr(0, 900),
                       "damaged or incomplete"));
  CHECK(pdf_output_has("%PDF-1.5\nand nothing more", "damaged or incomplete"));
  CHECK(pdf_output_has(pdf_drawing("/Self Do"), "damaged or incomplete"));
  CHECK(pdf_output_has(pdf_drawing("", documents::max_pdf_pages + 1), "more than 500 pages"));
  const std::string crowded =
      "BT /F 1 Tf (" + std::string(documents::max_glyphs_on_page + 1, 'x') + ") Tj ET";
  CHECK(pdf_output_has(pdf_drawing(crowded), "far more characters"));
}

TEST_CASE("a picture or handwriting in a PDF is noted, and the rest is marked", "[pdf]") {
  // This one also forbids copying, which needs no password.
  const std::string with_picture = contents_of(in_source("tests/pdf/with-picture.pdf"));
  CHECK(pdf_output_has(with_picture, "page 3 has a large picture"));
  CHECK(pdf_output_has(with_picture, "page 2, line 1: error"));

  const std::string typed =
      "BT /F 10 Tf 12 TL 50 700 Td (Ejercicio 1: la pila empieza sin marcos) Tj ([] |> 1) ' ([] <| 1) ' ET ";
  CHECK(pdf_output_has(pdf_drawing(typed), "1 of 1 correct"));
  CHECK(pdf_output_has(pdf_drawing("0 1 -1 0 800 0 cm " + typed), "1 of 1 correct"));
  CHECK(pdf_output_has(pdf_drawing(typed + repeated("50 50 m 60 90 200 300 400 400 c S ", 1500)),
                       "handwriting"));
}

TEST_CASE("a damaged PDF never stops the command", "[pdf]") {
  const std::string whole = contents_of(in_source("tests/pdf/xelatex.pdf"));
  std::mt19937 random(17);
  for (int round = 0; round < 12; ++round) {
    std::string bytes = whole;
    for (int change = 0; change <= round; ++change)
      bytes[8 + random() % (bytes.size() - 8)] = static_cast<char>(random());
    CHECK(pdf_output_has(bytes, "tarea.pdf"));
  }
}

TEST_CASE("a glyph is known by its font and code, its name or its text", "[pdf]") {
  CHECK(
      text_of_pdf(PdfPen().code("MSAM10", 3).text(" ").code("CMSY10", 0x1F).text(" ").code("CMMI10", 0x15)) ==
      "□ ≻ λ");
  CHECK(text_of_pdf(PdfPen().glyph({.font = "Other", .code = 1, .name = "follows"}).text(" 1")) == "≻ 1");
  CHECK(text_of_pdf(PdfPen().text("𝑠𝑢𝑚𝑎(−, ﬁ) ⪰ 2 × 3")) == "suma(-, fi) ≻ 2 * 3");
  // pdf.js gives the code for the text of a glyph that it does not know.
  CHECK(text_of_pdf(PdfPen().text("P").glyph({.font = "CMSY7", .code = '0', .unicode = "0"})) == "P'");
  // Latin Modern's letters and its symbols are two fonts with one name.
  CHECK(text_of_pdf(PdfPen()
                        .glyph({"LMRoman10", '=', "equal", "=", 0, 0, 10, 7})
                        .glyph({"LMRoman10", '=', "minus", "−", 0, 0, 10, 7})) == "=-");
  // A program that saved the file again has given its glyphs other codes.
  CHECK(text_of_pdf(PdfPen().glyph({.font = "CMSY10", .code = 0x21, .unicode = "≺"}).text(" 1")) == "≺ 1");
}

TEST_CASE("a nameless font is known by its widths", "[pdf]") {
  const auto bitmap = [](const char* font, std::uint32_t code, float width) {
    return PdfGlyph{.font = font, .code = code, .width = width, .bitmap = true};
  };
  PdfPen pen;
  pen.glyph(bitmap("a", 3, 7.78F))
      .text(" ")
      .glyph(bitmap("b", 0x1F, 7.78F))
      .text(" 1 ")
      .glyph(bitmap("b", 3, 5))
      .text(" 2");
  CHECK(text_of_pdf(pen) == "□ ≻ 1 * 2");
  CHECK(text_of_pdf(pen.glyph(bitmap("c", 0x1F, 1.6F))) == "□ ≻ 1 * 2⧵glyph");
}

TEST_CASE("a glyph that is not known never becomes another", "[pdf]") {
  CHECK(text_of_pdf(PdfPen().text("□ ≻ 1").glyph({.font = "Other", .code = '2', .width = 5}).text("3")) ==
        "□ ≻ 1⧵glyph 3");
  CHECK(text_of_pdf(PdfPen().text("1 \uE123 2")) == "1 ⧵glyph 2");
  CHECK(text_of_pdf(PdfPen().text("1 ").code("CMSY10", 0x36, 0).text("< 2")) == "1 ⧵glyph < 2");

  const PdfPage unknown = PdfPen().code("Other", 1).code("Other", 2).page;
  CHECK_THROWS_AS(documents::document_of_pages({unknown}), Failure);
  const documents::Document document = documents::document_of_pages({PdfPen().text("□ ≻ 1").page, unknown});
  REQUIRE(document.parts[0].remarks.size() == 1);
  CHECK(document.parts[0].remarks[0].hides_work);
  CHECK(document.places.of(document.parts[0].remarks[0].line).page == 2);
}

TEST_CASE("a symbol that is drawn in pieces is one symbol", "[pdf]") {
  CHECK(text_of_pdf(PdfPen().code("CMSY10", 0x37, 0).code("CMSY10", 0).move(-1.7F).code("CMSY10", 0x21)) ==
        "↦");
  CHECK(text_of_pdf(PdfPen().text("1 ").code("CMSY10", 0x36, 0).text("= 2")) == "1 ≠ 2");
  CHECK(text_of_pdf(PdfPen().text("vac´").move(-5).text("ıa")) == "vacía");
  CHECK(text_of_pdf(PdfPen().text("P ≻ .").move(-5, -4).text(".").move(-5, -4).text(".")).ends_with("…"));
  CHECK(text_of_pdf(PdfPen().text("f").move(0, 8.1F).code("CMEX10", 0, 4).move(0, -8.1F).text("1)")) ==
        "f(1)");
  // A word processor draws a symbol from another font after the rest of its line.
  CHECK(text_of_pdf(PdfPen().text("□ ").move(5).text(" 12").move(-18.3F).text("≺")) == "□ ≺ 12");
}

TEST_CASE("scripts and labels in a PDF are read as in LaTeX", "[pdf]") {
  CHECK(text_of_pdf(PdfPen().text("e").script("′", 3.6F).move(-3.5F).script("1", -2.5F).text("4")) ==
        "e1' 4");
  CHECK(text_of_pdf(PdfPen().text("e").script("if", -1.5F).text(" + 2").script("3", 3.6F)) == "e_if + 2^3");
  CHECK(text_of_pdf(PdfPen().text("1 →").script("⋆", 3.6F).move(-3.5F).script("K", -2.5F).text(" 2")) ==
        "1 →* 2");
  PdfPen pen;
  pen.text("1 ")
      .script("beta1", 6)
      .move(-17.5F)
      .code("CMSY10", 0, 10)
      .move(-2.5F)
      .code("CMSY10", 0x21, 10)
      .text(" 2");
  CHECK(text_of_pdf(pen) == "1 →⟦beta1⟧ 2");

  PdfPen braced;
  braced.text("f(1);□").at(100, 694).code("CMEX10", 0x7C, 4).at(126, 694).code("CMEX10", 0x7D, 4);
  CHECK(text_of_pdf(braced.at(113.2F, 685).text("P", 7).at(130, 700).text(" ≻ 2")) ==
        "P = f(1);□\nf(1);□ ≻ 2");
}

TEST_CASE("a drawn rule is a hole, a fraction, a bar or a stroke", "[pdf]") {
  CHECK(text_of_pdf(PdfPen().text("suma(").rule(3).move(3).text(", 2)")) == "suma(_, 2)");
  CHECK(text_of_pdf(PdfPen().text("P ≺ ").rule(10, -1.6F).text("12")) == "P ≺ 12");
  CHECK(text_of_pdf(PdfPen().text("P ≺ ").rule(10, 2.4F).text("12").text(" 3")) == "P ≺ 3");
  CHECK(text_of_pdf(PdfPen().text("1 + ").rule(5, 2.3F).move(0, 6.8F).text("8").move(-5, -13.6F).text("2")) ==
        "1 + (8)/(2)");
  CHECK(text_of_pdf(PdfPen().rule(21.7F, 9).text("P ≻ v")) == "<bar>P ≻ v");
  // The lines of a table are none of them.
  CHECK(text_of_pdf(PdfPen().move(-6).rule(33.7F, 8.4F).rule(33.7F, -4).move(6).text("P ≻ v")) == "P ≻ v");

  CHECK(text_of_pdf(PdfPen().text("P ≺ ").code("LINE10", 1, 10).move(-10).text("12 3")) == "P ≺ 3");
  PdfPen slashed;
  slashed.text("P ≺ 1 + 2").page.rules.push_back({slashed.x - 5, slashed.y - 1, 5, 8, true});
  CHECK(text_of_pdf(slashed) == "P ≺ 1 + ⧵glyph");
}

TEST_CASE("the letters of a listing are put together again", "[pdf]") {
  PdfPen pen;
  pen.move(-14).text("7", 5).at(100, 700);
  for (const char letter : std::string("letcc k in f 12"))
    pen.text(std::string(1, letter)).move(letter == ' ' ? 2.7F : 1.5F);
  CHECK(text_of_pdf(pen) == "letcc k in f 12");
}

TEST_CASE("headings, items and columns of a PDF are marked", "[pdf]") {
  PdfPen pen;
  pen.text("2", 14, "Serif-Bold").move(16).text("Pilas", 14, "Serif-Bold").line().move(0, -8);
  pen.text("(a) la primera pila").line().text("P ≻ 1").at(150, pen.y).text("valor").line();
  pen.text("P ≺ 123").at(150, pen.y).text("fin");
  CHECK(text_of_pdf(pen) == "<heading>Pilas\n<item> la primera pila\nP ≻ 1 <cell> valor\nP ≺ 123 <cell> fin");
}

TEST_CASE("what the typesetter added to a page is left out, and lines keep their places", "[pdf]") {
  std::vector<PdfPage> pages;
  for (const std::string number : {"1", "2"}) {
    PdfPen pen;
    pen.at(100, 750).text("Ana Ruiz").at(400, 750).text("Parte " + number).at(100, 700);
    pen.text("P ≻ " + number)
        .at(400, 700)
        .text("(" + number + ")")
        .line()
        .text("P ≺ " + number)
        .script("9", 3.6F);
    pen.at(100, 100).rule(130, 9).move(10).script("9", 3).text("una nota", 8);
    pages.push_back(pen.at(300, 50).text(number).page);
  }
  const documents::Document document = documents::document_of_pages(pages);
  CHECK(document.source == "P ≻ 1\nP ≺ 1\nP ≻ 2\nP ≺ 2\n");
  const documents::PlainText& text = document.parts.at(0);
  const documents::Place place = document.places.of(text.source_lines.at(text.text.find("≺ 2")));
  CHECK(std::pair(place.page, place.line) == std::pair(2U, 2U));
}

TEST_CASE("a column of a PDF is read before the next, and a slide once", "[pdf]") {
  PdfPen pen;
  pen.text("P ≻ 1").line().text("P ≺ 1").line().text("P ≻ 2").line().text("P ≺ 2");
  const PdfPage first = pen.page;
  pen.at(320, 700).text("P ≻ 3").at(320, 688).text("P ≺ 3");
  CHECK(text_of_pdf({first, pen.page}) == "P ≻ 1\nP ≺ 1\nP ≻ 2\nP ≺ 2\nP ≻ 3\nP ≺ 3");
}

TEST_CASE("a page that a browser printed is read from the top, whatever was drawn first", "[pdf]") {
  PdfPen pen;
  pen.text("Sea").move(32).text("una pila").at(100, 660).text("Fin");
  pen.at(118, 700)
      .text("P", 10, "KaTeX_Main")
      .move(4)
      .text(" = □", 10, "KaTeX_Main")
      .at(100, 680)
      .text("P")
      .move(3.5F)
      .text(" ≻ 1");
  pen.at(123, 698).text("1", 7).at(105, 678).text("1", 7);
  CHECK(text_of_pdf(pen) == "Sea P1 = □ una pila\nP1 ≻ 1\nFin");
}

TEST_CASE("a state that a word processor wrapped is one line again", "[pdf]") {
  const auto spaced = [](PdfPen& pen) -> PdfPen& { return pen.glyph({"Serif", 3, "", " ", 0, 0, 10, 3}); };
  const std::string stack = repeated("suma(-,1);", 6);
  PdfPen pen;
  spaced(pen.text(stack + "□ ≻ f")).line().text("12").line();
  spaced(pen.text(stack + "□ ≺ f")).line().text("□ ≺ 3");
  CHECK(text_of_pdf(pen) == stack + "□ ≻ f 12\n" + stack + "□ ≺ f\n□ ≺ 3");
}

TEST_CASE("any glyphs and rules give a document whose lines have places", "[pdf]") {
  std::mt19937 random(5);
  const std::vector<std::string> fonts{"CMSY10", "CMEX10", "CMR10",  "CMMI10",
                                       "LINE10", "CMTT10", "CMBX12", "KaTeX"};
  const auto length = [&](std::uint64_t most) { return static_cast<float>(random() % (10 * most)) / 10; };
  for (int round = 0; round < 60; ++round) {
    PdfPen pen;
    for (int count = 0; count < 150; ++count) {
      const auto code = static_cast<std::uint32_t>(random() % 2 == 0 ? random() % 128 : 0x20 + random() % 28);
      pen.glyph({.font = fonts[random() % (fonts.size() - (round % 3 == 0 ? 0 : 1))],
                 .code = code,
                 .size = 6 + length(6),
                 .width = length(9)});
      if (random() % 3 == 0) pen.move(length(30) - 18, length(20) - 11);
      if (random() % 9 == 0)
        pen.page.rules.push_back(
            {pen.x - length(9), pen.y + length(9) - 3, length(25), length(3), random() % 9 == 0});
    }
    pen.page.glyphs[7].x = std::numeric_limits<float>::quiet_NaN();
    const documents::Document document = documents::document_of_pages({pen.page, pen.page});
    const documents::PlainText& text = document.parts.at(0);
    REQUIRE(text.source_lines.size() == text.text.size());
    REQUIRE(text.source_lines.back() <= lines_of(document.source).size());
  }
}

}  // namespace
}  // namespace kmachine::test
