#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "documents/files.hpp"
#include "traces/formats/json_output.hpp"

namespace kmachine::playground {

/// What the worker does for the libraries. `page/services.ts` is the other side.
struct Host {
  /// Takes a question in JSON, and some bytes. Gives the size of the answer, or else which trouble it met,
  /// counting down from -1.
  int (*serve)(const char* question, std::size_t question_size, const char* bytes, std::size_t size);
  /// Copies the last answer.
  void (*collect)(char* answer);
};

/// The files that the page has lent to the worker, from its list of their paths and sizes.
std::vector<documents::File> lent_files(Host host, const Json& listing);

/// A PDF fails the first time that it is read. The worker then has it read, and repeats the request.
documents::Readers readers_of(Host host);

/// Gives the page something to download. Files that have paths go into a zip.
void save(Host host, std::string_view bytes, const std::string& path = "");

}  // namespace kmachine::playground
