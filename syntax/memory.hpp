#pragma once

#include <cstddef>
#include <new>

namespace kmachine {

/// Bytes that this thread holds in terms, stacks and stores: what `--max-memory` limits.
inline constinit thread_local std::size_t metered_bytes = 0;

/// A base for heap objects that count towards `metered_bytes`.
struct Metered {
  // GCC takes the two for a mismatch if it inlines only one of them.
  // NOLINTNEXTLINE(misc-new-delete-overloads): an unsized `delete` would be chosen over the sized one
  [[gnu::always_inline]] static void* operator new(std::size_t size) {
    void* block = ::operator new(size);
    metered_bytes += size + allocator_overhead;
    return block;
  }

  [[gnu::always_inline]] static void operator delete(void* block, std::size_t size) {
    metered_bytes -= size + allocator_overhead;
    ::operator delete(block);
  }

 private:
  static constexpr std::size_t allocator_overhead = sizeof(void*);
};

}  // namespace kmachine
