#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "documents/pdf/pages.hpp"

// How files reach the libraries, which open nothing themselves.

namespace kmachine::documents {

struct File;

/// The file of a submission that has this path, if there is one.
using FileFinder = std::function<std::optional<File>(const std::string& path)>;

/// A file on a disk, in a zip or on the page. Nothing is read until it is needed.
struct File {
  std::string path;  ///< with `/` between folders; that of an empty folder ends with one
  std::uint64_t size = 0;
  /// It throws a `Failure` with the cause. Threads may call those of different files at once. A folder has
  /// none.
  std::function<std::string()> read = {};
  /// For a file that was named by itself: where the rest of its project is found.
  FileFinder find_beside = {};
};

/// Unpacks a raw deflate stream. It never makes more than `size` bytes.
using Inflate = std::function<std::string(std::string_view packed, std::size_t size)>;

/// What each front end does with a library of its own. Both throw a `Failure` with the cause.
struct Readers {
  Inflate inflate;
  std::function<std::vector<PdfPage>(std::string_view bytes)> read_pdf;
};

}  // namespace kmachine::documents
