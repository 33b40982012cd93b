#pragma once

#include "checker/judging/session.hpp"

namespace kmachine::check {

/// What each line of a file was taken for, in order, once its derivations have been marked.
std::vector<LineAccount> accounts_of(const Session& session);

}  // namespace kmachine::check
