#include "frames/top_level.hpp"

namespace kmachine {

void TopLevel::define(const Term& variable, const Term& value) {
  const std::uint64_t key = key_of(variable.name());
  if (definitions_.at(key)) changes_ = changes_.with(key, variable, value);
  definitions_ = definitions_.with(key, variable, value);
}

void TopLevel::assign(const Term& variable, const Term& value) {
  const std::uint64_t key = key_of(variable.name());
  changes_ = changes_.with(key, variable, value);
  definitions_ = definitions_.with(key, variable, value);
}

Term TopLevel::contents_of(const Term& pair) const {
  const Term changed = changes_.at(key_of(pair));
  return changed ? changed : pair;
}

}  // namespace kmachine
