#include "documents/pdf/pages.hpp"

#include <algorithm>
#include <iterator>

#include "documents/markup.hpp"
#include "documents/pdf/drawn_rules.hpp"
#include "documents/pdf/flow.hpp"
#include "documents/pdf/fonts.hpp"
#include "documents/pdf/footnotes.hpp"
#include "documents/pdf/furniture.hpp"
#include "documents/pdf/labels.hpp"
#include "documents/pdf/messages.hpp"
#include "documents/pdf/overprints.hpp"
#include "documents/pdf/reading_order.hpp"
#include "text/diagnostic.hpp"

// The stages, and their files:
//   glyphs to signs   fonts, reading_order, overprints, labels, drawn_rules, footnotes
//   signs to rows     rows, wording, furniture
//   rows to text      flow

namespace kmachine::documents {
namespace {

/// A crest or a logo is smaller than this part of a page, and a picture of a derivation is larger.
constexpr float large_picture = 0.06F;
/// A scanner may stamp its name or a number on each page.
constexpr std::size_t most_signs_on_a_scan = 40;

enum class Legibility : std::uint8_t { text, blank, unknown_fonts };

struct ReadPage {
  std::vector<pdf::Row> rows;
  Legibility legibility;
};

ReadPage read_page(const PdfPage& page, const pdf::Fonts& fonts) {
  std::vector<pdf::Sign> signs = fonts.signs_of(page);
  const auto unknown = static_cast<std::size_t>(std::count_if(
      signs.begin(), signs.end(), [](const pdf::Sign& sign) { return sign.code == pdf::unknown_glyph; }));
  if (2 * unknown > signs.size()) return {{}, Legibility::unknown_fonts};
  const bool is_blank = signs.size() <= (page.picture_area >= large_picture ? most_signs_on_a_scan : 0);
  fonts.are_of_a_browser() ? pdf::sort_by_place(signs) : pdf::fill_gaps_in_lines(signs);
  pdf::join_overprints(signs);
  pdf::label_signs(signs);
  pdf::read_rules(signs, page.rules);
  pdf::read_braces(signs);
  pdf::drop_footnotes(signs, page.rules);
  return {pdf::rows_of(signs), is_blank ? Legibility::blank : Legibility::text};
}

std::string shown_line(const pdf::Row& row) {
  std::string text = row.text();
  std::erase(text, mark::edge);
  return text + '\n';
}

void refuse_excess(const std::vector<PdfPage>& pages) {
  if (pages.size() > max_pdf_pages) throw Failure::limit({say::pdf_too_many_pages(max_pdf_pages)});
  std::size_t glyphs = 0;
  std::size_t rules = 0;
  for (const PdfPage& page : pages) {
    glyphs += page.glyphs.size();
    rules += std::min(page.rules.size(), max_rules_on_page);
    if (page.glyphs.size() > max_glyphs_on_page || glyphs > max_pdf_glyphs || rules > max_pdf_rules)
      throw Failure::limit({say::pdf_too_much_drawn()});
  }
}

}  // namespace

Document document_of_pages(const std::vector<PdfPage>& pages) {
  refuse_excess(pages);
  const pdf::Fonts fonts(pages);
  std::vector<std::vector<pdf::Row>> rows_by_page;
  std::vector<Legibility> legibilities;
  for (const PdfPage& page : pages) {
    ReadPage read = read_page(page, fonts);
    rows_by_page.push_back(std::move(read.rows));
    legibilities.push_back(read.legibility);
  }
  const auto has_page = [&](Legibility legibility) {
    return std::find(legibilities.begin(), legibilities.end(), legibility) != legibilities.end();
  };
  if (!has_page(Legibility::text))
    throw Failure::bad_input(has_page(Legibility::unknown_fonts) ? say::pdf_unknown_fonts()
                                                                 : say::pdf_has_no_text());
  pdf::drop_furniture(rows_by_page);

  Document document;
  std::vector<pdf::Row> rows;
  std::vector<Remark> remarks;
  for (std::uint32_t number = 1; number <= pages.size(); ++number) {
    std::vector<pdf::Row>& page = rows_by_page[number - 1];
    const auto line = static_cast<std::uint32_t>(rows.size() + 1);
    document.places.start(line, {.page = number, .line = 1});
    if (legibilities[number - 1] == Legibility::unknown_fonts) {
      remarks.push_back({line, say::pdf_page_in_unknown_fonts(number), true});
    } else if (pages[number - 1].picture_area >= large_picture) {
      remarks.push_back({line, say::pdf_picture(number), true});
    }
    // A remark needs a line on its page.
    if (page.empty() && !remarks.empty() && remarks.back().line == line)
      page.push_back({.cells = {{" ", {0, 0}, 1, false, false}}, .size = 1});
    for (const pdf::Row& row : page) document.source += shown_line(row);
    std::move(page.begin(), page.end(), std::back_inserter(rows));
  }
  document.parts.push_back(with_single_holes(pdf::text_of_rows(rows)));
  document.parts[0].remarks = std::move(remarks);
  return document;
}

}  // namespace kmachine::documents
