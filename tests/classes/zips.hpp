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
  bool is_zip64 =
      false;  ///< its sizes and its offset are in an extra block, as a streaming writer leaves them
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
    const std::size_t size = entry.stated_size.value_or(entry.bytes.size());
    const auto narrow = [&](std::size_t value) { return number(entry.is_zip64 ? 0xFFFFFFFF : value, 4); };
    const std::string extra = !entry.is_zip64
                                  ? ""
                                  : number(0x5455, 2) + number(1, 2) + "t" + number(1, 2) + number(24, 2) +
                                        number(size, 8) + number(packed.size(), 8) + number(body.size(), 8);
    const std::string fields = number(20, 2) + number(entry.is_locked ? 1 : 0, 2) +
                               number(entry.is_deflated ? 8 : 0, 2) + number(0, 4) +
                               number(checksum.checksum(), 4) + narrow(packed.size()) + narrow(size) +
                               number(entry.name.size(), 2) + number(extra.size(), 2);
    directory.append("PK\x01\x02").append(number(20, 2)).append(fields).append(number(0, 10));
    directory.append(narrow(body.size())).append(entry.name).append(extra);
    body.append("PK\x03\x04").append(fields).append(entry.name).append(extra).append(packed);
  }
  return body + directory + "PK\x05\x06" + number(0, 4) + number(entries.size(), 2) +
         number(entries.size(), 2) + number(directory.size(), 4) + number(body.size(), 4) + number(0, 2);
}

}  // namespace kmachine::test
