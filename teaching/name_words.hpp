#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kmachine::teach {

/// What becomes of `é`: it is `e`, or else it is lost, as it may be in the name of a Canvas file.
enum class Accents : std::uint8_t { dropped, letter_lost };

/// The runs of letters and digits in a name or a title, in lower case: `Pérez, Juan` has `perez` and `juan`.
std::vector<std::string> name_words(std::string_view name, Accents accents = Accents::dropped);

/// The same words with `separator` between them.
std::string plain_name(std::string_view name, std::string_view separator = " ");

/// Whether a word beside a name is an id, such as `315000001` or `A0123`. The 2 of `Equipo 2` is not.
bool is_account_number(std::string_view word);

}  // namespace kmachine::teach
