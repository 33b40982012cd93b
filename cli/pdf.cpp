#include "cli/pdf.hpp"

#include "documents/pdf/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {

std::vector<documents::PdfPage> read_pdf(std::string_view) {
  throw Failure::bad_input(say::pdf_reader_missing());
}

}  // namespace kmachine::cli
