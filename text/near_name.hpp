#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "text/message.hpp"

namespace kmachine {

/// The candidate that `written` is most likely a misspelling of, if any is close. The first wins a tie.
std::optional<std::string_view> near_name(std::string_view written,
                                          std::span<const std::string_view> candidates);

/// "did you mean `x`?", if there is such a name.
Message suggestion_for(std::string_view written, std::span<const std::string_view> candidates,
                       Message otherwise = {});

}  // namespace kmachine
