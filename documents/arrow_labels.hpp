#pragma once

#include "documents/page_builder.hpp"

namespace kmachine::documents {

enum class LabelPlace : std::uint8_t { above, subscript };

/// Whether the page ends with `=`, or with an arrow, which may have labels already.
bool takes_a_label(const PageBuilder& page);

/// If the page ends with an arrow, adds what the label says to it, in the form that `PlainText` describes.
/// An `=` becomes `≝` with the label "def", and `≡` with "α".
void label_arrow(PageBuilder& page, std::string_view label, LabelPlace place);

}  // namespace kmachine::documents
