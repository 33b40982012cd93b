#pragma once

#include <map>

#include "documents/tex_input.hpp"

namespace kmachine::documents {

/// Commands that enclose the TeX inside a listing. No document can type a name that has a space.
namespace listing_command {
inline constexpr std::string_view begin_tex = "begin tex";
inline constexpr std::string_view end_tex = "end tex";
}  // namespace listing_command

/// The options of listings, minted and fancyvrb that change what a listing shows.
struct ListingOptions {
  struct Replacement {
    std::string text;
    TexTokens shown;
  };

  bool has_math = false;           ///< `mathescape`
  bool has_commands = false;       ///< `commandchars`, or `alltt`
  std::string escape_opener = {};  ///< `escapeinside`, `escapechar`
  std::string escape_closer = {};
  std::vector<Replacement> literate = {};
  TexTokens caption = {};  ///< or title
};

/// What a document has declared about its listings.
class Listings {
 public:
  explicit Listings(TexInput& input) : input_(input) {}

  /// If the command sets options, or declares a style or a kind of listing, reads it.
  bool declare(const TexToken& command);
  /// Whether the document declared this environment as a listing.
  [[nodiscard]] bool is_declared(const std::string& environment) const {
    return kinds_.contains(environment);
  }
  /// Whether the document made this character a short form of `\verb`.
  [[nodiscard]] bool is_short_verb(std::string_view character) const { return character == short_verb_; }

  /// Reads the arguments that come before the text of this environment or command.
  ListingOptions read_options(const std::string& name);

 private:
  struct Kind {
    TexTokens options;
    std::size_t arguments = 0;  ///< in braces
  };

  void apply(TexTokenSpan list, ListingOptions& options, std::string_view followed = "style language") const;
  std::optional<TexTokens> options_in_brackets();
  void declare_environment();
  void declare_minted(bool is_inline);

  TexInput& input_;
  ListingOptions for_listings_;
  ListingOptions for_minted_;
  std::map<std::string, TexTokens> styles_;  // and languages
  std::map<std::string, Kind> kinds_;
  std::string short_verb_;
};

/// The text of a listing that starts on `line`, with its replacements made and its TeX enclosed.
TexTokens tokens_of_listing(std::string_view text, std::uint32_t line, const ListingOptions& options);

}  // namespace kmachine::documents
