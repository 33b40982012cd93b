#include "cli/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "cli/messages.hpp"
#include "syntax/messages.hpp"
#include "text/diagnostic.hpp"
#include "text/messages.hpp"
#include "text/near_name.hpp"
#include "text/numeral.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::cli {
namespace {

namespace po = boost::program_options;

std::string quoted(const Flag& flag) { return quote("--" + std::string(flag.name)); }

[[noreturn]] void refuse(const Flag& flag, const Message& wanted, std::string_view given) {
  throw Failure::bad_input(say::bad_flag_value(quoted(flag), wanted, quote(given)));
}

[[noreturn]] void refuse_unknown(std::string_view command, std::string_view written, const Flags& known) {
  const std::string_view name = written.substr(0, written.find('='));
  std::vector<std::string_view> names;
  for (const Flag* flag : known) names.push_back(flag->name);
  const auto meant = near_name(name.substr(std::min(name.find_first_not_of('-'), name.size())), names);
  const Message help = meant ? say::did_you_mean(quote("--" + std::string(*meant)))
                             : say::see(quote("kmachine " + std::string(command) + " --help"));
  throw Failure::bad_input({say::unknown_flag(quote(command), quote(name)), {}, help});
}

std::vector<po::option> parse(std::string_view command, const Flags& known,
                              const std::vector<std::string>& words) {
  po::options_description description;
  for (const Flag* flag : known) {
    const std::string names =
        std::string(flag->name) + (flag->letter == 0 ? "" : std::string{',', flag->letter});
    description.add_options()(names.c_str(), new po::untyped_value(flag->value.empty()));
  }
  try {
    // No guessing from a prefix: a flag added later would break the scripts that relied on it.
    const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::invalid_command_line_syntax& error) {
    const bool has_extra = error.kind() == po::invalid_syntax::extra_parameter;
    throw Failure::bad_input(
        (has_extra ? say::flag_takes_no_value : say::flag_needs_value)(quote(error.get_option_name())));
  } catch (const po::error_with_option_name& error) {
    refuse_unknown(command, error.get_option_name(), known);
  }
}

Message one_of(const std::vector<std::string_view>& choices) {
  std::string all_but_last;
  for (std::size_t index = 0; index + 1 < choices.size(); ++index)
    all_but_last += (index > 0 ? ", " : "") + quote(choices[index]);
  return choices.size() == 1 ? Message(quote(choices.back()))
                             : say::either(all_but_last, quote(choices.back()));
}

/// The number that `text` starts with, which is taken off it.
std::optional<std::uint64_t> take_number(std::string_view& text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return error == std::errc{} ? std::optional(number) : std::nullopt;
}

}  // namespace

Arguments::Arguments(std::string_view command, const Flags& known, const std::vector<std::string>& words) {
  for (const po::option& option : parse(command, known, words)) {
    const std::string value = option.value.empty() ? "" : option.value.front();
    const auto flag = std::find_if(known.begin(), known.end(), [&](const Flag* candidate) {
      return candidate->name == option.string_key;
    });
    if (flag == known.end()) {
      files_.push_back(value);
      continue;
    }
    values_[*flag] = value;
    if ((*flag)->has_choices() && !(*flag)->takes_others) static_cast<void>(position_of_choice(**flag));
  }
}

void Arguments::refuse_files(std::string_view command) const {
  if (!files_.empty()) throw Failure::bad_input(say::takes_no_file(quote(command), quote(files_.front())));
}

std::optional<std::string> Arguments::text(const Flag& flag) const {
  const auto found = values_.find(&flag);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::uint64_t> Arguments::count(const Flag& flag) const {
  if (!has(flag)) return std::nullopt;
  const std::optional<std::uint64_t> number = number_in(values_.at(&flag));
  if (!number) refuse(flag, say::a_count(), values_.at(&flag));
  return number;
}

std::optional<std::size_t> Arguments::size(const Flag& flag) const {
  if (!has(flag)) return std::nullopt;
  const std::string lower = ascii_lowercase(values_.at(&flag));
  std::string_view unit = lower;
  const std::optional<std::uint64_t> number = take_number(unit);
  unsigned shift = 0;
  for (const std::string_view spellings : {"b", "k kb kib", "m mb mib", "g gb gib"}) {
    const bool fits = number && *number <= std::numeric_limits<std::size_t>::max() >> shift;
    if (fits && (unit.empty() || is_among(unit, spellings))) return *number << shift;
    shift += 10;
  }
  refuse(flag, say::a_size(), values_.at(&flag));
}

std::size_t Arguments::position_of_choice(const Flag& flag) const {
  if (!has(flag)) return 0;
  const std::vector<std::string_view> choices = split(flag.value, '|');
  const auto chosen = std::find(choices.begin(), choices.end(), values_.at(&flag));
  if (chosen == choices.end()) refuse(flag, one_of(choices), values_.at(&flag));
  return static_cast<std::size_t>(chosen - choices.begin());
}

}  // namespace kmachine::cli
