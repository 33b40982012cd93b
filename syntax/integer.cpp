#include "syntax/integer.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

#include <boost/multiprecision/cpp_int.hpp>

#include "syntax/memory.hpp"
#include "syntax/work.hpp"

namespace kmachine {

using Wide =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

namespace {

/// Its length in words of 64 bits, whatever the size of this computer's words.
std::uint64_t length_of(const Wide& wide) {
  return (wide.backend().size() * sizeof(boost::multiprecision::limb_type) + 7) / 8;
}

// A unit of work is worth so many operations on words. A product or a quotient takes one for each pair of
// words.
constexpr std::uint64_t words_copied_in_a_unit = 4;
constexpr std::uint64_t words_multiplied_in_a_unit = 32;
constexpr std::uint64_t words_divided_in_a_unit = 4;

}  // namespace

struct BigInteger : Metered {
  explicit BigInteger(Wide wide) : value(std::move(wide)) {
    hold_bytes(nominal_bytes());
    metered_bytes += limb_bytes();
  }
  ~BigInteger() {
    release_bytes(nominal_bytes());
    metered_bytes -= limb_bytes();
  }
  BigInteger(const BigInteger&) = delete;
  BigInteger& operator=(const BigInteger&) = delete;

  [[nodiscard]] std::size_t limb_bytes() const {
    return value.backend().capacity() * sizeof(boost::multiprecision::limb_type);
  }

  [[nodiscard]] std::int64_t nominal_bytes() const { return static_cast<std::int64_t>(8 * length_of(value)); }

  static Wide widen(const Integer& integer) {
    if (integer.big_) spend_work(1 + length_of(integer.big_->value) / words_copied_in_a_unit);
    return integer.big_ ? integer.big_->value : Wide(integer.small_);
  }

  static Integer narrow(Wide wide) {
    using Word = std::numeric_limits<std::int64_t>;
    if (wide >= Word::min() && wide <= Word::max()) return Integer(wide.convert_to<std::int64_t>());
    Integer integer(wide.sign());
    integer.big_ = new BigInteger(std::move(wide));
    return integer;
  }

  const Wide value;
  mutable std::string decimal;  // kept once known: it takes quadratic time, and a trace asks on every line
  mutable std::size_t references = 0;
};

void intrusive_ptr_add_ref(const BigInteger* big) { ++big->references; }

void intrusive_ptr_release(const BigInteger* big) {
  if (--big->references == 0) delete big;
}

namespace {

constexpr auto widen = BigInteger::widen;
constexpr auto narrow = BigInteger::narrow;

void spend_on_product(std::uint64_t length, std::uint64_t other_length) {
  spend_work(length * other_length / words_multiplied_in_a_unit);
}

void spend_on_quotient(std::uint64_t length, std::uint64_t divisor_length) {
  spend_work((length - std::min(length, divisor_length) + 1) * length / words_divided_in_a_unit);
}

// Newton's method from the root of the upper half. Boost's own `sqrt` goes bit by bit, and takes minutes.
Wide floor_root(const Wide& square) {
  if (square < 4) return square == 0 ? 0 : 1;
  const unsigned shift = std::max(1U, static_cast<unsigned>(msb(square)) / 4);
  Wide root = (floor_root(square >> (2 * shift)) + 1) << shift;
  while (root * root > square) {
    spend_on_quotient(length_of(square), length_of(root));
    root = (root + square / root) >> 1;
  }
  return root;
}

std::optional<Integer> within(Integer integer, std::size_t max_bits) {
  return integer.bits() <= max_bits ? std::optional(std::move(integer)) : std::nullopt;
}

}  // namespace

std::optional<Integer> Integer::from_digits(std::string_view decimal, std::size_t max_bits) {
  std::int64_t small = 0;
  if (std::from_chars(decimal.data(), decimal.data() + decimal.size(), small).ec == std::errc{}) {
    return within(Integer(small), max_bits);
  }
  decimal.remove_prefix(decimal.find_first_not_of('0'));  // Boost takes a leading zero for octal
  if (static_cast<double>(decimal.size() - 1) * std::log2(10.0) > static_cast<double>(max_bits))
    return std::nullopt;
  constexpr std::size_t digits_in_a_word = 19;
  spend_on_quotient(decimal.size() / digits_in_a_word, 1);
  return within(narrow(Wide(std::string(decimal))), max_bits);
}

std::optional<Integer> Integer::power(const Integer& natural_exponent, std::size_t max_bits) const {
  if (natural_exponent.is_zero()) return Integer(1);
  if (bits() <= 1) return natural_exponent.modulo(Integer(2)).is_zero() ? *this * *this : *this;
  const Wide exponent = widen(natural_exponent);
  if (exponent * (bits() - 1) >= max_bits || exponent > std::numeric_limits<unsigned>::max())
    return std::nullopt;
  const std::uint64_t half_length = exponent.convert_to<std::uint64_t>() * bits() / 128;
  spend_on_product(half_length, half_length);
  return within(narrow(pow(widen(*this), exponent.convert_to<unsigned>())), max_bits);
}

std::string Integer::to_string() const {
  if (!big_) return std::to_string(small_);
  if (big_->decimal.empty()) {
    spend_on_quotient(length_of(big_->value), 1);
    big_->decimal = big_->value.str();
  }
  spend_work(length_of(big_->value));
  return big_->decimal;
}

std::size_t Integer::bits() const {
  if (big_) return std::size_t{msb(abs(big_->value))} + 1;
  const auto word = static_cast<std::uint64_t>(small_);
  return static_cast<std::size_t>(std::bit_width(small_ < 0 ? 0 - word : word));
}

std::uint32_t Integer::hash() const {
  const std::uint64_t word = big_ ? hash_value(big_->value) : static_cast<std::uint64_t>(small_);
  return static_cast<std::uint32_t>(word + (word >> 32U) * 0x9E3779B1U);
}

Integer Integer::quotient(const Integer& divisor) const {
  // The one quotient of words that overflows has the divisor -1.
  if (!big_ && !divisor.big_ && divisor.small_ != -1) {
    const bool rounded_up = small_ % divisor.small_ != 0 && is_negative() != divisor.is_negative();
    return Integer(small_ / divisor.small_ - (rounded_up ? 1 : 0));
  }
  Wide truncated;
  Wide remainder;
  const Wide wide = widen(*this);
  const Wide wide_divisor = widen(divisor);
  spend_on_quotient(length_of(wide), length_of(wide_divisor));
  divide_qr(wide, wide_divisor, truncated, remainder);
  return narrow(remainder != 0 && is_negative() != divisor.is_negative() ? truncated - 1 : truncated);
}

Integer Integer::truncated_quotient(const Integer& divisor) const {
  return is_negative() == divisor.is_negative() ? quotient(divisor)
                                                : Integer(0) - (Integer(0) - *this).quotient(divisor);
}

Integer Integer::modulo(const Integer& divisor) const { return *this - quotient(divisor) * divisor; }

Integer Integer::square_root() const { return narrow(floor_root(widen(*this))); }

Integer Integer::operator+(const Integer& other) const {
  std::int64_t sum = 0;
  if (!big_ && !other.big_ && !__builtin_add_overflow(small_, other.small_, &sum)) return Integer(sum);
  return narrow(widen(*this) + widen(other));
}

Integer Integer::operator-(const Integer& other) const {
  std::int64_t difference = 0;
  if (!big_ && !other.big_ && !__builtin_sub_overflow(small_, other.small_, &difference))
    return Integer(difference);
  return narrow(widen(*this) - widen(other));
}

Integer Integer::operator*(const Integer& other) const {
  std::int64_t product = 0;
  if (!big_ && !other.big_ && !__builtin_mul_overflow(small_, other.small_, &product))
    return Integer(product);
  const Wide left = widen(*this);
  const Wide right = widen(other);
  spend_on_product(length_of(left), length_of(right));
  return narrow(left * right);
}

std::strong_ordering Integer::operator<=>(const Integer& other) const {
  if (!big_ && !other.big_) return small_ <=> other.small_;
  return widen(*this).compare(widen(other)) <=> 0;
}

}  // namespace kmachine
