#include "documents/archives.hpp"

#include <algorithm>

#include "documents/messages.hpp"
#include "documents/paths.hpp"
#include "documents/zip.hpp"
#include "text/decoding.hpp"
#include "text/diagnostic.hpp"
#include "text/words.hpp"

namespace kmachine::documents {
namespace {

/// Windows writes `\` and a code page, and macOS writes an accent apart from its letter. A name cannot climb
/// out of its zip. It is empty for clutter.
std::string plain_path(std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  std::erase_if(name, [](char byte) { return static_cast<unsigned char>(byte) < ' '; });
  // The slash keeps a name from being taken for the start of a PDF or of UTF-16.
  const std::string decoded = decode("/" + name);
  std::string path;
  for (const std::string_view part : split(decoded, '/')) {
    if (part == "." || part == "..") continue;
    if (is_clutter(part)) return path;
    path.append(part).append("/");
  }
  if (!path.empty() && !decoded.ends_with('/')) path.pop_back();
  return path;
}

class Unpacker {
 public:
  explicit Unpacker(const Readers& readers) : readers_(readers) {}

  std::vector<File> unpack(std::vector<File> files) {
    std::vector<File> plain;
    for (std::size_t depth = 0; !files.empty(); ++depth) {
      std::vector<File> inner;
      for (File& file : files) {
        if (!file.read || (is_zip(file) && open(file, depth, inner))) continue;
        plain.push_back(std::move(file));
      }
      files = std::move(inner);
    }
    return plain;
  }

 private:
  /// If it fails, the zip keeps the reason.
  bool open(File& zip, std::size_t depth, std::vector<File>& inner) {
    try {
      if (depth == max_zip_depth) throw Failure::limit({say::zips_too_deep(max_zip_depth)});
      if (zip.size > max_unpacked_bytes - bytes_)
        throw Failure::limit({say::zips_too_big(in_size_units(max_unpacked_bytes))});
      if (entries_ > max_zip_entries) throw Failure::limit({say::too_many_entries(max_zip_entries)});
      bytes_ += zip.size;
      std::vector<File> entries = entries_of(zip, readers_);
      entries_ += entries.size();
      if (std::all_of(entries.begin(), entries.end(),
                      [](const File& entry) { return entry.path.ends_with('/'); }))
        throw Failure::bad_input(say::zip_is_empty());
      for (File& entry : entries) {
        entry.path = zip.path + "/" + entry.path;
        inner.push_back(std::move(entry));
      }
      return true;
    } catch (const Failure& failure) {
      zip.size = 0;
      zip.read = [failure]() -> std::string { throw Failure(failure); };
      return false;
    }
  }

  const Readers& readers_;
  std::uint64_t bytes_ = 0;
  std::size_t entries_ = 0;
};

}  // namespace

bool is_zip(const File& file) { return has_ending_among(file.path, ".zip"); }

std::string bytes_of(const File& file, std::uint64_t max_bytes) {
  if (file.size > max_bytes)
    throw Failure::limit({say::file_too_big(in_size_units(static_cast<std::size_t>(max_bytes)))});
  return file.read();
}

std::vector<File> entries_of(const File& zip, const Readers& readers) {
  std::vector<File> entries = list_zip(bytes_of(zip, max_zip_bytes), max_zip_entries + 1, readers);
  if (entries.size() > max_zip_entries) throw Failure::limit({say::too_many_entries(max_zip_entries)});
  for (File& entry : entries) {
    entry.path = plain_path(std::move(entry.path));
    if (entry.path.ends_with('/')) entry.read = nullptr;
  }
  std::erase_if(entries, [](const File& entry) { return entry.path.empty(); });
  return entries;
}

std::vector<File> with_zips_opened(std::vector<File> files, const Readers& readers) {
  return Unpacker(readers).unpack(std::move(files));
}

}  // namespace kmachine::documents
