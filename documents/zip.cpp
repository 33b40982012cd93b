#include "documents/zip.hpp"

#include <array>
#include <memory>

#include "documents/messages.hpp"
#include "text/diagnostic.hpp"

// The records are those of section 4.3 of PKWARE's APPNOTE.TXT. Libraries only inflate for us: Debian 12's
// minizip misreads the sizes of Zip64, and fflate's list has no flags or checksums.

namespace kmachine::documents {
namespace {

constexpr std::string_view entry_signature = "PK\x01\x02";
constexpr std::string_view end_signature = "PK\x05\x06";
constexpr std::string_view zip64_locator_signature = "PK\x06\x07";
constexpr std::size_t end_size = 22;
constexpr std::size_t zip64_locator_size = 20;
constexpr std::size_t entry_header_size = 46;
constexpr std::size_t local_header_size = 30;

enum class Method : std::uint16_t { stored = 0, deflated = 8 };

struct ZipEntry {
  bool is_locked;
  Method method;
  std::uint64_t checksum;
  std::uint64_t size;
  std::uint64_t packed_size;
  std::uint64_t offset;
};

void expect_sound(bool is_sound) {
  if (!is_sound) throw Failure::bad_input(say::zip_damaged());
}

std::string_view bytes_at(std::string_view bytes, std::uint64_t at, std::uint64_t count) {
  expect_sound(at <= bytes.size() && count <= bytes.size() - at);
  return bytes.substr(at, count);
}

/// The least significant byte is first.
std::uint64_t number_at(std::string_view bytes, std::uint64_t at, std::size_t size) {
  const std::string_view digits = bytes_at(bytes, at, size);
  std::uint64_t number = 0;
  for (; size > 0; --size) number = number << 8U | static_cast<unsigned char>(digits[size - 1]);
  return number;
}

std::uint32_t crc32_of(std::string_view bytes) {
  static constexpr auto table = [] {
    std::array<std::uint32_t, 256> remainders{};
    for (std::uint32_t byte = 0; byte < remainders.size(); ++byte) {
      std::uint32_t crc = byte;
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) != 0 ? 0xEDB88320U : 0U);
      remainders[byte] = crc;
    }
    return remainders;
  }();
  std::uint32_t crc = ~0U;
  for (const char byte : bytes) crc = table[(crc ^ static_cast<unsigned char>(byte)) & 0xFFU] ^ (crc >> 8U);
  return ~crc;
}

/// A field that is all ones has its true value in the extra block of Zip64.
ZipEntry entry_from(std::string_view header, std::string_view extras) {
  constexpr std::uint64_t zip64_tag = 1;
  std::uint64_t next = 0;
  const auto field = [&](std::size_t at) {
    if (const std::uint64_t value = number_at(header, at, 4); value != 0xFFFFFFFF) return value;
    if (next == 0) {
      while (number_at(extras, next, 2) != zip64_tag) next += 4 + number_at(extras, next + 2, 2);
      next += 4;
    }
    next += 8;
    return number_at(extras, next - 8, 8);
  };
  return {.is_locked = (number_at(header, 8, 2) & 1U) != 0,
          .method = static_cast<Method>(number_at(header, 10, 2)),
          .checksum = number_at(header, 16, 4),
          .size = field(24),
          .packed_size = field(20),
          .offset = field(42)};
}

std::string contents_of(std::string_view zip, const ZipEntry& entry, const Inflate& inflate) {
  if (entry.is_locked) throw Failure::bad_input(say::zip_locked());
  if (entry.method != Method::stored && entry.method != Method::deflated)
    throw Failure::bad_input(say::zip_method_unknown());
  const std::string_view header = bytes_at(zip, entry.offset, local_header_size);
  const std::string_view packed =
      bytes_at(zip, entry.offset + local_header_size + number_at(header, 26, 2) + number_at(header, 28, 2),
               entry.packed_size);
  // A stored entry that is longer than it says would get past the limits.
  expect_sound(entry.method == Method::deflated || packed.size() == entry.size);
  std::string bytes = entry.method == Method::stored ? std::string(packed) : inflate(packed, entry.size);
  expect_sound(bytes.size() == entry.size && crc32_of(bytes) == entry.checksum);
  return bytes;
}

}  // namespace

std::vector<File> list_zip(std::string bytes, std::size_t most, const Readers& readers) {
  const auto shared = std::make_shared<const std::string>(std::move(bytes));
  const std::string_view zip = *shared;
  expect_sound(zip.size() >= end_size);
  const std::size_t end = zip.rfind(end_signature, zip.size() - end_size);
  expect_sound(end != std::string_view::npos);
  std::uint64_t count = number_at(zip, end + 10, 2);
  std::uint64_t at = number_at(zip, end + 16, 4);
  if (end >= zip64_locator_size &&
      zip.substr(end - zip64_locator_size).starts_with(zip64_locator_signature)) {
    const std::string_view zip64_end = bytes_at(zip, number_at(zip, end - 12, 8), 56);
    count = number_at(zip64_end, 32, 8);
    at = number_at(zip64_end, 48, 8);
  }

  std::vector<File> files;
  while (files.size() < count && files.size() < most) {
    const std::string_view header = bytes_at(zip, at, entry_header_size);
    expect_sound(header.starts_with(entry_signature));
    const std::string_view name = bytes_at(zip, at + header.size(), number_at(header, 28, 2));
    const std::string_view extras = bytes_at(zip, at + header.size() + name.size(), number_at(header, 30, 2));
    const ZipEntry entry = entry_from(header, extras);
    files.push_back({std::string(name), entry.size, [shared, entry, inflate = readers.inflate] {
                       return contents_of(*shared, entry, inflate);
                     }});
    at += header.size() + name.size() + extras.size() + number_at(header, 32, 2);
  }
  return files;
}

}  // namespace kmachine::documents
