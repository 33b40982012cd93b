#pragma once

#include <vector>

#include "documents/pdf/rows.hpp"
#include "documents/plain_text.hpp"

namespace kmachine::documents::pdf {

/// The text of all the rows, which are its source lines. It marks headings, items and columns, and puts
/// together the lines that the typesetter broke.
PlainText text_of_rows(const std::vector<Row>& rows);

}  // namespace kmachine::documents::pdf
