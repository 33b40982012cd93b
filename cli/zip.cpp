#include "cli/zip.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <unzip.h>

#include "documents/archives.hpp"
#include "documents/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {
namespace {

/// minizip over bytes in memory. Each reading has one of its own, so that threads share only the bytes.
class OpenZip {
 public:
  explicit OpenZip(std::string_view bytes) : bytes_(bytes) {
    zlib_filefunc64_def functions{};
    functions.zopen64_file = [](void* self, const void*, int) { return self; };
    functions.zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
      auto& zip = *static_cast<OpenZip*>(self);
      const std::size_t count = zip.bytes_.copy(static_cast<char*>(buffer), size, zip.position_);
      zip.position_ += count;
      return count;
    };
    functions.ztell64_file = [](void* self, void*) -> ZPOS64_T {
      return static_cast<OpenZip*>(self)->position_;
    };
    functions.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
      return static_cast<OpenZip*>(self)->seek(offset, origin) ? 0 : -1;
    };
    functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
    functions.opaque = this;
    handle_ = unzOpen2_64("", &functions);
    expect(handle_ != nullptr);
  }
  OpenZip(const OpenZip&) = delete;
  OpenZip& operator=(const OpenZip&) = delete;
  ~OpenZip() { unzClose(handle_); }

  [[nodiscard]] unzFile handle() const { return handle_; }

  static void expect(bool is_sound) {
    if (!is_sound) throw Failure::bad_input(say::zip_damaged());
  }

 private:
  bool seek(std::uint64_t offset, int origin) {
    std::size_t from = origin == ZLIB_FILEFUNC_SEEK_END ? bytes_.size() : 0;
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) from = position_;
    if (offset > bytes_.size() - from) return false;
    position_ = from + offset;
    return true;
  }

  std::string_view bytes_;
  std::size_t position_ = 0;
  unzFile handle_ = nullptr;
};

std::string read_entry(std::string_view zip_bytes, const unz64_file_pos& position,
                       const unz_file_info64& info) {
  constexpr uLong is_encrypted = 1;
  if ((info.flag & is_encrypted) != 0) throw Failure::bad_input(say::zip_locked());
  if (info.compression_method != 0 && info.compression_method != Z_DEFLATED)
    throw Failure::bad_input(say::zip_method_unknown());
  const OpenZip zip(zip_bytes);
  OpenZip::expect(unzGoToFilePos64(zip.handle(), &position) == UNZ_OK &&
                  unzOpenCurrentFile(zip.handle()) == UNZ_OK);
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (const int count = unzReadCurrentFile(zip.handle(), buffer.data(), buffer.size())) {
    OpenZip::expect(count > 0 && bytes.size() + static_cast<std::size_t>(count) <= info.uncompressed_size);
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  // Closing compares the checksum.
  OpenZip::expect(bytes.size() == info.uncompressed_size && unzCloseCurrentFile(zip.handle()) == UNZ_OK);
  return bytes;
}

}  // namespace

std::vector<documents::File> list_zip(std::string bytes) {
  if (bytes.starts_with("PK\x05\x06")) return {};
  const auto shared = std::make_shared<const std::string>(std::move(bytes));
  const OpenZip zip(*shared);
  std::vector<documents::File> entries;
  // One more than the limit is enough for the zip to be refused.
  for (int status = unzGoToFirstFile(zip.handle());
       status != UNZ_END_OF_LIST_OF_FILE && entries.size() <= documents::max_zip_entries;
       status = unzGoToNextFile(zip.handle())) {
    unz_file_info64 info{};
    unz64_file_pos position{};
    std::array<char, 4096> name{};
    OpenZip::expect(status == UNZ_OK && unzGetFilePos64(zip.handle(), &position) == UNZ_OK &&
                    unzGetCurrentFileInfo64(zip.handle(), &info, name.data(), name.size(), nullptr, 0,
                                            nullptr, 0) == UNZ_OK);
    entries.push_back({std::string(name.data(), std::min<std::size_t>(info.size_filename, name.size())),
                       info.uncompressed_size,
                       [shared, position, info] { return read_entry(*shared, position, info); }});
  }
  return entries;
}

}  // namespace kmachine::cli
