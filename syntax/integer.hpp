#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <boost/smart_ptr/intrusive_ptr.hpp>

namespace kmachine {

struct BigInteger;
void intrusive_ptr_add_ref(const BigInteger* big);
void intrusive_ptr_release(const BigInteger* big);

/// An integer of any size. One that fits a machine word is always kept in one, and costs no allocation.
class Integer {
 public:
  explicit Integer(std::int64_t value = 0) : small_(value) {}

  /// Nothing if the result would have more than `max_bits` bits: both refuse before doing the work.
  static std::optional<Integer> from_digits(std::string_view decimal, std::size_t max_bits);
  [[nodiscard]] std::optional<Integer> power(const Integer& natural_exponent, std::size_t max_bits) const;

  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] std::optional<std::int64_t> to_int64() const {
    return big_ ? std::nullopt : std::optional(small_);
  }
  /// The length of the magnitude.
  [[nodiscard]] std::size_t bits() const;
  [[nodiscard]] std::uint32_t hash() const;
  [[nodiscard]] bool is_zero() const { return !big_ && small_ == 0; }
  [[nodiscard]] bool is_negative() const { return small_ < 0; }

  // These three round down. The divisor is not zero, and the radicand not negative.
  [[nodiscard]] Integer quotient(const Integer& divisor) const;
  [[nodiscard]] Integer modulo(const Integer& divisor) const;
  [[nodiscard]] Integer square_root() const;
  /// This one rounds towards zero.
  [[nodiscard]] Integer truncated_quotient(const Integer& divisor) const;

  Integer operator+(const Integer& other) const;
  Integer operator-(const Integer& other) const;
  Integer operator*(const Integer& other) const;
  std::strong_ordering operator<=>(const Integer& other) const;
  bool operator==(const Integer& other) const { return (*this <=> other) == std::strong_ordering::equal; }

 private:
  friend struct BigInteger;

  std::int64_t small_;  // the value, or just its sign when there is a `big_`
  boost::intrusive_ptr<const BigInteger> big_;
};

}  // namespace kmachine
