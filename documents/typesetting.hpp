#pragma once

#include <map>

#include "documents/listings.hpp"
#include "documents/page_builder.hpp"
#include "documents/tex_commands.hpp"
#include "documents/tex_conditionals.hpp"
#include "documents/tex_input.hpp"
#include "documents/typesetter.hpp"

namespace kmachine::documents {

/// Takes tokens one at a time and writes what they would put on the page. It never calls itself: a command
/// with an argument opens a `Group`, and its work is finished at the closing brace.
class Typesetter {
 public:
  Typesetter(std::string_view source, TextMode mode, Includes* includes = nullptr);

  PlainText run() &&;

 private:
  /// What to do when a `{` is closed.
  struct Group {
    enum class Role : std::uint8_t {
      silent,
      literal,  ///< the braces are shown
      word,
      dressed,  ///< the argument of an unknown command
      box,
      underline,
      brace,
      own_line,
      rule,
      numerator,
      denominator,
      label_above,
      label_below,
      tag,
      caption,
    };
    Role role = Role::silent;
    std::size_t start = 0;   ///< on the page
    std::size_t middle = 0;  ///< of a fraction
  };

  /// An environment, a formula or a listing that is open.
  struct Enclosure {
    Setting setting;
    std::string closer;
    std::size_t start = 0;      ///< on the page
    bool has_commands = false;  ///< it is a listing in which commands and braces work, as in `alltt`
  };

  struct Theorem {
    TexTokens title;
    std::string counter;  ///< empty if its numbers are not 1, 2, 3…
  };

  [[nodiscard]] Setting setting() const { return scopes_.empty() ? Setting::text : scopes_.back().setting; }
  [[nodiscard]] bool is_inside(std::string_view closer) const {
    return !scopes_.empty() && scopes_.back().closer == closer;
  }
  [[nodiscard]] bool is_literal() const {
    return setting() == Setting::verbatim || (setting() == Setting::text && mode_ == TextMode::literal);
  }
  [[nodiscard]] bool is_verbatim() const {
    return setting() == Setting::verbatim && !scopes_.back().has_commands;
  }

  // typesetter.cpp: characters.
  void character(const TexToken& token);
  void tex_character(const TexToken& token);
  void end_of_line(const TexToken& token);
  void dollar();
  bool quotation_mark(const TexToken& token);
  void script(char kind);

  // typeset_groups.cpp: what braces enclose.
  void open_group(Group::Role role, std::size_t start, std::size_t middle = 0);
  void open_argument(Group::Role role, std::size_t start, std::size_t middle = 0);
  void open_argument(Group::Role role) { open_argument(role, page_.size()); }
  void close_group();
  void close_word(const Group& group);
  void close_unknown(const Group& group);
  void close_brace(const Group& group);
  void close_bar(const Group& group);
  void close_caption(const Group& group);

  // typeset_environments.cpp: formulas, environments and listings.
  bool structure(const TexToken& token);
  bool declare_environment(const TexToken& token);
  bool bare_environment(const TexToken& token);
  void open_scope(Setting inner, std::string closer);
  void close_scope(std::string_view closer);
  void enter(Setting inner, std::string closer);
  void leave(std::string_view closer);
  void begin(const TexToken& token, const std::string& name);
  void end(const TexToken& token, const std::string& name);
  void begin_theorem(const Theorem& theorem, const std::optional<TexTokens>& note, std::uint32_t line);
  void begin_listing(const std::string& name);
  void inline_listing(const std::string& name);
  void set_listing(std::string_view text, std::uint32_t line, const ListingOptions& options);

  // typeset_commands.cpp: the commands of `tex_commands.cpp`, and unknown ones.
  void command(const TexToken& token);
  bool is_ascii_lambda(const TexToken& token);
  bool accent(const TexToken& token);
  void unknown(const TexToken& token);
  void perform(const TexCommand& known, const TexToken& token);
  void start_line(Action action);
  void start_bar(Group::Role role);
  void inference(const TexToken& token);
  void drawn_rule();
  void delimiter();
  void character_code(const TexToken& token);
  void skip_dimension();
  void skip_bracketed_dimension();
  void row_break();

  // typeset_files.cpp: the commands that name other files.
  std::string file_name();
  void include(const TexToken& token);
  void load_packages(const TexToken& token);

  PageBuilder page_;
  TexInput input_;
  Conditionals conditionals_{input_};
  Listings listings_{input_};
  TextMode mode_;
  Includes* includes_;  // null if no other file is followed
  std::vector<Enclosure> scopes_;
  std::vector<Group> groups_;
  std::map<std::string, Theorem> theorems_;
  std::map<std::string, std::size_t> counters_;
  std::vector<std::string> excluded_;           // environments that are comments
  std::optional<std::size_t> quotation_depth_;  // of the scope in which a quotation is open
  bool ended_ = false;
};

/// Whether this is a word of the language, which must not run into the names beside it.
bool is_language_word(std::string_view word);

}  // namespace kmachine::documents
