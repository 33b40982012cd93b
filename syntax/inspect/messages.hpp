#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<> inspects_little_of_scheme{
    "this program is read as Scheme, of which `inspect` shows only `constructors`, `continuations` and `cps`",
    "este programa se lee como Scheme, del que `inspect` solo muestra `constructors`, `continuations` y "
    "`cps`"};

}  // namespace kmachine::say
