#pragma once

#include "stepper/driver.hpp"
#include "stepper/stage.hpp"

namespace kmachine {

struct Window {
  std::size_t columns = 100;
  std::size_t rows = 40;
};

/// A stop as text that fits the window: the rule, the source, the state and its names.
std::string screen_of(const Driver& driver, Stage& stage, const Source& source, Window window);

/// Every frame of a stack, with the line that it comes from. On a machine file only `origins` know that.
std::string listing_of(Stack stack, Stage& stage, const Source& source, Window window, Stack origins = {});

/// Text in lines of the window's width, each with this indent.
std::string paragraph(std::string_view text, std::size_t indent, Window window);

}  // namespace kmachine
