#pragma once

#include <optional>
#include <string>
#include <vector>

#include <boost/crc.hpp>

#include "tests/support/process.hpp"

namespace kmachine::test {

struct ZipEntry {
  std::string name;
  std::string bytes = {};
  bool is_deflated = false;
  bool is_locked = false;
  std::optional<std::size_t> stated_size = std::nullopt;
};

inline std::string zip_of(const std::vector<ZipEntry>& entries) {
  const auto number = [](std::size_t value, std::size_t size) {
    std::string bytes;
    for (; bytes.size() < size; value >>= 8U) bytes += static_cast<char>(value & 0xFFU);
    return bytes;
  };
  std::string body;
  std::string directory;
  for (const ZipEntry& entry : entries) {
    std::string packed = entry.bytes;
    if (entry.is_deflated) {
      // Between its header and its trailer, gzip's output is what a zip holds.
      const std::string gzipped = shell("gzip -cn", entry.bytes).out;
      packed = gzipped.substr(10, gzipped.size() - 18);
    }
    boost::crc_32_type checksum;
    checksum.process_bytes(entry.bytes.data(), entry.bytes.size());
    const std::string fields = number(20, 2) + number(entry.is_locked ? 1 : 0, 2) +
                               number(entry.is_deflated ? 8 : 0, 2) + number(0, 4) +
                               number(checksum.checksum(), 4) + number(packed.size(), 4) +
                               number(entry.stated_size.value_or(entry.bytes.size()), 4) +
                               number(entry.name.size(), 2) + number(0, 2);
    directory += "PK\x01\x02" + number(20, 2) + fields + number(0, 10) + number(body.size(), 4) + entry.name;
    body.append("PK\x03\x04").append(fields).append(entry.name).append(packed);
  }
  return body + directory + "PK\x05\x06" + number(0, 4) + number(entries.size(), 2) +
         number(entries.size(), 2) + number(directory.size(), 4) + number(body.size(), 4) + number(0, 2);
}

}  // namespace kmachine::test
