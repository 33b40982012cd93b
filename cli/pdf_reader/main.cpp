// kmachine-pdf: gives the glyphs and rules of the PDF on its standard input. Only the command runs it.

#include <array>
#include <cstdio>
#include <new>

#include <qpdf/QPDF.hh>
#include <qpdf/QPDFExc.hh>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/pdf_reader/painter.hpp"
#include "cli/pdf_wire.hpp"

namespace kmachine::pdf_reader {
namespace {

using cli::PdfStatus;

void set_limits() {
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  const rlimit processor{cli::max_pdf_seconds, cli::max_pdf_seconds + 1};
  setrlimit(RLIMIT_CPU, &processor);
  // The clock only catches a wait that would never end, so a busy machine does not change a result.
  alarm(15 * cli::max_pdf_seconds);
#if !KMACHINE_SANITIZE  // AddressSanitizer reserves terabytes of addresses.
  const rlimit memory{cli::max_pdf_memory, cli::max_pdf_memory};
  setrlimit(RLIMIT_AS, &memory);
#endif
  // qpdf would catch the exception, and take the file for a damaged one.
  std::set_new_handler([] { _exit(static_cast<int>(PdfStatus::too_much_memory)); });
}

std::string standard_input() {
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stdin))
    bytes.append(block.data(), count);
  return bytes;
}

std::vector<documents::PdfPage> pages_of(const std::string& bytes) {
  QPDF file;
  file.setSuppressWarnings(true);
  file.processMemoryFile("", bytes.data(), bytes.size());
  if (file.getAllPages().empty()) throw Refusal{cli::PdfStatus::damaged};
  if (file.getAllPages().size() > documents::max_pdf_pages) throw Refusal{cli::PdfStatus::too_many_pages};
  Fonts fonts;
  std::vector<documents::PdfPage> pages;
  std::size_t glyphs = 0;
  for (const Object& page : file.getAllPages()) {
    pages.push_back(paint(page, fonts));
    // qpdf mends what it can, but a page that was lost would make the work look unfinished.
    if (file.anyWarnings() && pages.back().glyphs.empty() && pages.back().picture_area == 0)
      throw Refusal{cli::PdfStatus::damaged};
    pages.back().glyphs.shrink_to_fit();
    glyphs += pages.back().glyphs.size();
    if (glyphs > documents::max_pdf_glyphs) throw Refusal{cli::PdfStatus::too_many_glyphs};
  }
  return pages;
}

PdfStatus run() {
  try {
    const std::vector<documents::PdfPage> pages = pages_of(standard_input());
    cli::WireWriter wire;
    cli::transfer_pages(wire, pages);
    std::fwrite(wire.bytes.data(), 1, wire.bytes.size(), stdout);
    return PdfStatus::read;
  } catch (const Refusal& refusal) {
    return refusal.status;
  } catch (const QPDFExc& error) {
    return error.getErrorCode() == qpdf_e_password ? PdfStatus::locked : PdfStatus::damaged;
  } catch (const std::exception&) {
    return PdfStatus::damaged;
  }
}

}  // namespace
}  // namespace kmachine::pdf_reader

int main() {
  if (isatty(STDIN_FILENO) != 0) {
    std::fputs("kmachine-pdf: use `kmachine check FILE.pdf` / usa `kmachine check ARCHIVO.pdf`\n", stderr);
    return 2;
  }
  kmachine::pdf_reader::set_limits();
  return static_cast<int>(kmachine::pdf_reader::run());
}
