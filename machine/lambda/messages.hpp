#pragma once

#include "text/message.hpp"

namespace kmachine::say {

inline constexpr Phrase<2> term_came_back{
    "step {0} gives the term of step {1} again, so there is no normal form",
    "el paso {0} da otra vez el término del paso {1}, así que no hay forma normal"};
inline constexpr Phrase<2> applicative_order_loops{
    "step {0} gives the term of step {1} again, so applicative order never ends",
    "el paso {0} da otra vez el término del paso {1}, así que el orden aplicativo nunca termina"};
inline constexpr Phrase<> redex_recurs{"a redex keeps coming back, so there is no normal form",
                                       "un redex reaparece una y otra vez, así que no hay forma normal"};
inline constexpr Phrase<> normal_order_may_end{"normal order finds a normal form if there is one",
                                               "el orden normal encuentra una forma normal si la hay"};

}  // namespace kmachine::say
