#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace kmachine::teach {

/// A student, as a file's name, a roster or a grade sheet gives them. Either part may be empty.
struct Person {
  std::string name;
  std::string id = {};
};

/// For each of `found`, its position in `listed`, or nothing if it is not there or could be several. No two
/// get the same one. Names may differ in case, accents, punctuation and the order of their words, and Canvas
/// runs the words together.
std::vector<std::optional<std::size_t>> match_people(std::span<const Person> found,
                                                     std::span<const Person> listed);

/// The same for a class in which some handed in nothing. Those are matched apart and come second: they were
/// copied from some list, whose ids may be of another kind than those on the files.
std::vector<std::optional<std::size_t>> match_class(std::span<const Person> found,
                                                    const std::vector<bool>& is_missing,
                                                    std::span<const Person> listed);

/// `Juan Pérez (315000001)`, or the part of it that there is.
std::string shown_name(const Person& person);

/// The positions of two people in one list.
struct Twins {
  std::size_t first;
  std::size_t second;
};

/// The first two who have one id, or one name and no ids to tell them apart.
std::optional<Twins> twins_among(std::span<const Person> people);

}  // namespace kmachine::teach
