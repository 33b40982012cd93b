#pragma once

#include <optional>
#include <set>

#include "documents/files.hpp"
#include "documents/tex_input.hpp"

namespace kmachine::documents {

/// Puts the other files of a LaTeX project into its main one, where TeX would read them.
class Includes {
 public:
  enum class Kind : std::uint8_t { text, subfile, package, listing };

  /// `source` is the text of the main file. All the files together may have `max_bytes`.
  Includes(std::string main, std::string source, FileFinder find, std::size_t max_bytes);

  /// Makes the file the next thing that `input` reads, and `then` the thing after it. It is false if the
  /// submission has no such file, or if TeX could not read it here. It throws a `Failure` if the project is
  /// too large.
  bool follow(const std::string& name, Kind kind, TexInput& input, const std::string& then = "");

  /// The source and the places of all that was read.
  Document document() && { return std::move(document_); }
  [[nodiscard]] const std::set<std::string>& followed() const { return followed_; }

 private:
  struct OpenFile {
    std::string path;
    std::size_t bytes_after;  ///< in the whole source, once this file has ended
  };

  [[nodiscard]] std::optional<File> file_named(const std::string& name, Kind kind) const;

  FileFinder find_;
  std::size_t max_bytes_;
  std::size_t bytes_copied_ = 0;
  std::vector<OpenFile> open_;
  std::set<std::string> followed_;
  Document document_;
};

/// Whether the text has a `\documentclass` outside a comment.
bool has_document_class(std::string_view text);

}  // namespace kmachine::documents
