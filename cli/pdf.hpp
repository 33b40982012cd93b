#pragma once

#include <string_view>
#include <vector>

#include "documents/pdf/pages.hpp"

namespace kmachine::cli {

/// What is drawn on each page of a PDF. Several threads may call it at once. It throws a `Failure` with the
/// reason if the file is locked, damaged or too long, or if the program that reads PDFs is not installed.
std::vector<documents::PdfPage> read_pdf(std::string_view bytes);

}  // namespace kmachine::cli
