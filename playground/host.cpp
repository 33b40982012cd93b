#include "playground/host.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

#include "documents/messages.hpp"
#include "documents/pdf/messages.hpp"
#include "playground/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::playground {
namespace {

/// pdf.js is several times slower than the command's reader, and a phone is slower again.
constexpr int seconds_for_a_pdf = 40;

/// In the order of `TROUBLES` in `page/protocol.ts`.
Message trouble_numbered(std::size_t number) {
  const std::array troubles{say::file_is_gone(),        say::zip_damaged(),

                            say::pdf_not_read_yet(),    say::pdf_damaged(),
                            say::pdf_locked(),          say::pdf_too_many_pages(documents::max_pdf_pages),
                            say::pdf_too_much_drawn(),  say::pdf_too_slow(seconds_for_a_pdf),
                            say::browser_reads_no_pdf()};
  return troubles.at(number);
}

std::string served(Host host, const Json& question, std::string_view bytes = {}) {
  const std::string text = question.dump(-1, ' ', false, Json::error_handler_t::replace);
  const int size = host.serve(text.data(), text.size(), bytes.data(), bytes.size());
  if (size < 0) throw Failure::bad_input(trouble_numbered(static_cast<std::size_t>(-1 - size)));
  std::string answer(static_cast<std::size_t>(size), '\0');
  host.collect(answer.data());
  return answer;
}

/// Takes them off the front of `bytes`.
std::array<float, 5> next_numbers(std::string_view& bytes) {
  std::array<float, 5> numbers{};
  const std::size_t size = std::min(sizeof numbers, bytes.size());
  std::memcpy(numbers.data(), bytes.data(), size);
  bytes.remove_prefix(size);
  return numbers;
}

// The answer is a line of JSON with the different glyphs and the counts of each page. Then come five numbers
// for each glyph of a page and for each of its rules, which would take far more memory as JSON.
std::vector<documents::PdfPage> pages_in(Host host, std::string_view pdf) {
  const Json limits{{"pages", documents::max_pdf_pages},
                    {"glyphs", documents::max_pdf_glyphs},
                    {"glyphsOnPage", documents::max_glyphs_on_page},
                    {"rulesOnPage", documents::max_rules_on_page},
                    {"seconds", seconds_for_a_pdf}};
  const std::string answer = served(host, {{"want", "pages"}, {"limits", limits}}, pdf);
  const std::size_t line_end = answer.find('\n');
  const Json outline = Json::parse(answer.substr(0, line_end));
  std::string_view numbers = std::string_view(answer).substr(line_end + 1);

  std::vector<documents::PdfGlyph> shapes;
  for (const Json& shape : outline.at("shapes")) {
    shapes.push_back({.font = shape.at("font").get<std::string>(),
                      .code = shape.at("code").get<std::uint32_t>(),
                      .name = shape.at("name").get<std::string>(),
                      .unicode = shape.at("unicode").get<std::string>(),
                      .bitmap = shape.at("bitmap").get<bool>()});
  }
  std::vector<documents::PdfPage> pages;
  for (const Json& counts : outline.at("pages")) {
    documents::PdfPage& page = pages.emplace_back();
    page.picture_area = counts.at("pictureArea").get<float>();
    page.glyphs.resize(counts.at("glyphs").get<std::size_t>());
    for (documents::PdfGlyph& glyph : page.glyphs) {
      const auto [shape, x, y, size, width] = next_numbers(numbers);
      glyph = shapes.at(static_cast<std::size_t>(shape));
      glyph.x = x;
      glyph.y = y;
      glyph.size = size;
      glyph.width = width;
    }
    page.rules.resize(counts.at("rules").get<std::size_t>());
    for (documents::PdfRule& rule : page.rules) {
      const auto [x, y, width, height, slanted] = next_numbers(numbers);
      rule = {x, y, width, height, slanted > 0};
    }
  }
  return pages;
}

}  // namespace

std::vector<documents::File> lent_files(Host host, const Json& listing) {
  std::vector<documents::File> files;
  for (const Json& file : listing) {
    files.push_back({file.at("path").get<std::string>(), file.at("size").get<std::uint64_t>(),
                     [host, index = files.size()] {
                       return served(host, {{"want", "file"}, {"index", index}});
                     }});
  }
  return files;
}

documents::Readers readers_of(Host host) {
  return {[host](std::string_view packed, std::size_t size) {
            return served(host, {{"want", "inflated"}, {"size", size}}, packed);
          },
          [host](std::string_view bytes) { return pages_in(host, bytes); }};
}

void save(Host host, std::string_view bytes, const std::string& path) {
  served(host, {{"want", "save"}, {"path", path}}, bytes);
}

}  // namespace kmachine::playground
