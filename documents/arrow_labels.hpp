#pragma once

#include "documents/page_builder.hpp"

namespace kmachine::documents {

enum class LabelPlace : std::uint8_t { above, subscript };

/// Whether the page ends with an arrow, which may have labels already.
bool ends_with_arrow(const PageBuilder& page);

/// If the page ends with an arrow, adds what the label says to it, in the form that `PlainText` describes.
void label_arrow(PageBuilder& page, std::string_view label, LabelPlace place);

}  // namespace kmachine::documents
