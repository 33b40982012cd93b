#pragma once

#include "documents/files.hpp"

namespace kmachine::documents {

/// The first `most` entries of a zip, with their names' bytes and their sizes as the zip states them. Reading
/// an entry never gives more than that size. It throws a `Failure` if the zip is damaged.
std::vector<File> list_zip(std::string bytes, std::size_t most, const Readers& readers);

}  // namespace kmachine::documents
