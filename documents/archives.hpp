#pragma once

#include "documents/files.hpp"

// Zips are read in memory, an entry at a time. Nothing is unpacked to a disk.

namespace kmachine::documents {

/// A class of 300 with 50 files each has fewer.
inline constexpr std::size_t max_zip_entries = 20'000;
/// Of a student's zips, one inside another. An Overleaf download of several projects has two.
inline constexpr std::size_t max_zip_depth = 4;
/// Of a class's zip.
inline constexpr std::uint64_t max_zip_bytes = std::uint64_t{1} << 30U;
/// Of a PDF, and of all the zips of one student together.
inline constexpr std::uint64_t max_unpacked_bytes = std::uint64_t{200} << 20U;

bool is_zip(const File& file);

/// Its entries, without clutter, under plain relative paths in UTF-8. It throws a `Failure` with the cause.
std::vector<File> entries_of(const File& zip, const Readers& readers);

/// The files of one submission, in which each zip gives way to its entries, as `work.zip/main.tex`. A zip
/// that cannot be opened stays, and reading it throws the reason. Folders are left out.
std::vector<File> with_zips_opened(std::vector<File> files, const Readers& readers);

/// Its bytes. A file of more than `max_bytes` is refused before it is read.
std::string bytes_of(const File& file, std::uint64_t max_bytes);

}  // namespace kmachine::documents
