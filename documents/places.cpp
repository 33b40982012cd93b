#include "documents/places.hpp"

#include <algorithm>

#include "documents/messages.hpp"

namespace kmachine::documents {
namespace {

Message lines_in(const Place& place, const std::string& numbers) {
  const Message on_page = place.page == 0 ? Message(numbers) : say::of_page(numbers, place.page);
  return place.file.empty() ? on_page : say::of_file(on_page, place.file);
}

}  // namespace

void Places::start(std::uint32_t line, Place place) { stretches_.push_back({line, std::move(place)}); }

void Places::insert(std::uint32_t line, const std::string& file, std::uint32_t count) {
  const Place broken = of(line);
  auto later = stretches_.end();
  while (later != stretches_.begin() && std::prev(later)->first_line > line)
    (--later)->first_line += count + 1;
  stretches_.insert(later, {{line + 1, {.file = file, .line = 1}}, {line + 1 + count, broken}});
}

void Places::append(const Places& other, std::uint32_t lines_before, const std::string& file) {
  start(lines_before + 1, {.file = file, .line = 1});
  for (Stretch stretch : other.stretches_) {
    if (stretch.place.file.empty()) stretch.place.file = file;
    start(lines_before + stretch.first_line, std::move(stretch.place));
  }
}

Place Places::of(std::uint32_t line) const {
  const auto after = std::partition_point(stretches_.begin(), stretches_.end(),
                                          [&](const Stretch& stretch) { return stretch.first_line <= line; });
  if (after == stretches_.begin()) return {.line = line};
  Place place = std::prev(after)->place;
  place.line += line - std::prev(after)->first_line;
  return place;
}

Message Places::name_of(std::uint32_t line) const {
  const Place place = of(line);
  return lines_in(place, std::to_string(place.line));
}

Message Places::name_of(std::uint32_t first, std::uint32_t last) const {
  if (first == last) return name_of(first);
  const Place start = of(first);
  const Place end = of(last);
  if (start.file == end.file && start.page == end.page)
    return lines_in(start, std::to_string(start.line) + "–" + std::to_string(end.line));
  if (start.file != end.file) return say::from_to(name_of(first), name_of(last));
  return say::from_to(lines_in({.page = start.page}, std::to_string(start.line)), name_of(last));
}

}  // namespace kmachine::documents
