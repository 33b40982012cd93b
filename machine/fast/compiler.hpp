#pragma once

#include "machine/fast/code.hpp"

namespace kmachine::fast {

/// `program` is as a reader gave it: it holds no value that only a run can make.
Code compile(const Term& program, std::size_t integer_bits);

}  // namespace kmachine::fast
