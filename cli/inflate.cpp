#include "cli/inflate.hpp"

#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "documents/messages.hpp"
#include "text/diagnostic.hpp"

namespace kmachine::cli {

// The limits on zips keep both sizes within zlib's 32 bits.
std::string inflated(std::string_view packed, std::size_t size) {
  std::string bytes(size, '\0');
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  // A negative size of the window means that there is no header.
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const int status = inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  if (status != Z_STREAM_END) throw Failure::bad_input(say::zip_damaged());
  bytes.resize(stream.total_out);
  return bytes;
}

}  // namespace kmachine::cli
