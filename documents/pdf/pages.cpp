#include "documents/pdf/pages.hpp"

#include "documents/pdf/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::documents {

Document document_of_pages(const std::vector<PdfPage>&) { throw Failure::bad_input(say::pdf_has_no_text()); }

}  // namespace kmachine::documents
