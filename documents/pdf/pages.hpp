#pragma once

#include <vector>

#include "documents/document.hpp"
#include "documents/pdf/drawn_page.hpp"

namespace kmachine::documents {

/// The lines of the pages, numbered straight through, with the page and line of each in `places`. It throws a
/// `Failure` if the pages hold no text, as those of a scan or a photo do not.
Document document_of_pages(const std::vector<PdfPage>& pages);

}  // namespace kmachine::documents
