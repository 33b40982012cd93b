#pragma once

#include <cstddef>
#include <cstdint>

// A value of the fast engine is one word. An even word is a small integer, or else an address or a header,
// which the collector can pass over just the same. An odd word has a tag in its low three bits.

namespace kmachine::fast {

using Word = std::uint64_t;

/// A `cons` or a `pair` points to two words. An `object` points to a header and its fields.
enum class Tag : std::uint8_t { cons = 1, pair = 3, object = 5, atom = 7 };

inline constexpr Word tag_bits = 7;
inline constexpr Word false_word = 0x07;
inline constexpr Word true_word = 0x0f;
inline constexpr Word unit_word = 0x17;
inline constexpr Word nil_word = 0x1f;
/// During a collection: the next word says where this object went.
inline constexpr Word moved_word = 0x27;
/// What the cell of a Scheme variable holds until its definition has run.
inline constexpr Word undefined_word = 0x2f;

/// A symbol is an atom that holds its number among the `Symbols`.
constexpr Word symbol_numbered(std::size_t number) { return Word{number} << 8 | 0x37; }
constexpr bool is_symbol(Word word) { return (word & 0xff) == symbol_numbered(0); }
constexpr std::size_t number_of_symbol(Word word) { return static_cast<std::size_t>(word >> 8); }

constexpr bool is_small(Word word) { return (word & 1) == 0; }
constexpr bool fits_small(std::int64_t number) { return number >= INT64_MIN / 2 && number <= INT64_MAX / 2; }
constexpr Word small(std::int64_t number) { return static_cast<Word>(number) << 1; }
/// Twice the integer, which adds and compares as the integer does.
constexpr std::int64_t doubled(Word word) { return static_cast<std::int64_t>(word); }
constexpr std::int64_t integer_in(Word word) { return doubled(word) >> 1; }

constexpr Word boolean(bool truth) { return truth ? true_word : false_word; }
constexpr bool is_boolean(Word word) { return word == true_word || word == false_word; }

constexpr bool has_tag(Word word, Tag tag) { return ((word - static_cast<Word>(tag)) & tag_bits) == 0; }
constexpr bool is_pointer(Word word) { return !is_small(word) && !has_tag(word, Tag::atom); }

inline Word word_for(const void* address) { return reinterpret_cast<std::uintptr_t>(address); }
template <class Pointee>
Pointee* address_in(Word word) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is what a tagged word is
  return reinterpret_cast<Pointee*>(static_cast<std::uintptr_t>(word));
}
inline Word tagged(const Word* fields, Tag tag) { return word_for(fields) + static_cast<Word>(tag); }
inline Word* fields_of(Word word, Tag tag = Tag::object) {
  return address_in<Word>(word - static_cast<Word>(tag));
}

/// What follows an object's header.
enum class Layout : std::uint8_t {
  closure,       ///< the address of its code, then the values that it captured
  partial,       ///< a closure, then the arguments that it has so far
  continuation,  ///< the rest of the stack (another continuation, and how much of that), then frames
  dirty_cell,    ///< a value and the number of its location; the next collection will look at it
  clean_cell,    ///< the same, but old, and holding nothing young
  big,           ///< the address of an `Integer`
  string,        ///< the address of a `Term`
};

/// `size` counts the header too. A function is called once it gets its `missing` arguments.
constexpr Word header(Layout layout, std::size_t size, std::size_t missing = 0) {
  return Word{size} << 16 | Word{missing} << 8 | static_cast<Word>(layout) << 1;
}
constexpr Layout layout_in(Word header) { return static_cast<Layout>((header & 0xff) >> 1); }
constexpr std::size_t missing_in(Word header) { return static_cast<std::size_t>(header >> 8 & 0xff); }
constexpr std::size_t size_in(Word header) { return static_cast<std::size_t>(header >> 16); }

/// A procedure of Scheme takes all its operands at once. In place of `missing`, it has one of these.
constexpr std::size_t takes_exactly(std::size_t operands) { return operands + 1; }
constexpr std::size_t takes_at_least(std::size_t operands) { return operands + 128; }

inline bool has_layout(Word word, Layout layout) {
  return has_tag(word, Tag::object) && layout_in(fields_of(word)[0]) == layout;
}
inline bool is_cell(Word word) {
  return has_layout(word, Layout::dirty_cell) || has_layout(word, Layout::clean_cell);
}

inline constexpr std::size_t cell_words = 3;

/// A continuation's fields before its frames. Word `n` of the stack that it was made from is word `n` of
/// `frames_in`, for every `n` from 1 to its height; the last is the address to return to.
inline constexpr std::size_t continuation_words = 3;
inline Word* frames_in(Word* continuation) { return continuation + continuation_words - 1; }
inline std::size_t height_of(const Word* continuation) {
  return size_in(continuation[0]) - continuation_words;
}

}  // namespace kmachine::fast
