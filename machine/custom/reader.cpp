#include "machine/custom/reader.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "machine/custom/binders.hpp"
#include "machine/custom/entries.hpp"
#include "machine/custom/messages.hpp"
#include "machine/custom/reachability.hpp"
#include "machine/custom/rule_reader.hpp"
#include "syntax/custom/ambiguity.hpp"
#include "syntax/custom/grammar_reader.hpp"
#include "syntax/work.hpp"
#include "text/near_name.hpp"
#include "text/words.hpp"

namespace kmachine::custom {
namespace {

using Says = Entry::Says;

constexpr auto shipped = std::to_array<ShippedMachine>({
#include "shipped_machines.inc"
});

const ShippedMachine* find_shipped(std::string_view name) {
  const auto* found = std::find_if(shipped.begin(), shipped.end(),
                                   [&](const ShippedMachine& any) { return any.name == name; });
  return found == shipped.end() ? nullptr : found;
}

class FileReader {
 public:
  FileReader(Source& source, const FileFinder& find)
      : source_(source), find_(find), contents_{source.name(), {}, std::string(source.text())} {}

  std::shared_ptr<const MachineFile> read() && {
    gather_entries(Span::of(0, source_.text().size()));
    contents_.layer = entries_.back().layer;
    read_its_grammar();
    for (const Entry& entry : entries_) read(entry);
    if (contents_.start.metavariables.empty())
      throw Failure::bad_input({say::no_start(), {}, say::start_example()});
    if (contents_.finals.empty()) throw Failure::bad_input({say::no_final(), {}, say::final_example()});
    contents_.program_sort = grammar().sort_named(contents_.start.metavariables[0]).value_or(0);
    return std::make_shared<const MachineFile>(std::move(contents_));
  }

 private:
  [[nodiscard]] const Grammar& grammar() const { return *contents_.grammar; }
  [[nodiscard]] std::string_view text_at(Span span) const {
    return std::string_view(text_).substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] std::string words_at(Span span) const {
    std::string text;
    for (const std::string_view word : split_at_any(text_at(span), " \t\n"))
      text.append(text.empty() ? "" : " ").append(word);
    return text;
  }

  /// Gathers those of a file after those of the files that it extends. One that several extend is read once.
  void gather_entries(Span part) {
    constexpr std::size_t most_files = 8;
    if (part.end - part.begin > largest_machine_file)
      throw Failure::limit({say::machine_file_too_big(in_size_units(largest_machine_file))});
    text_.append(source_.text().substr(text_.size()));
    const std::vector<Entry> entries = entries_of(text_, part);
    require_version(entries, part);
    for (const Entry& entry : entries) {
      if (entry.says != Says::extends) continue;
      const auto [base, is_new] = is_gathered_.try_emplace(words_at(entry.body), false);
      if (base->second) continue;
      if (!is_new || is_gathered_.size() == most_files)
        throw Failure::bad_input({say::extends_too_much(most_files), entry.body});
      gather_entries(source_.append(base->first, text_of_base(entry)));
      base->second = true;
    }
    const std::size_t layer = entries_.empty() ? 0 : entries_.back().layer + 1;
    for (const Entry& entry : entries) entries_.emplace_back(entry).layer = layer;
  }

  void require_version(const std::vector<Entry>& entries, Span part) const {
    if (entries.empty() || entries[0].says != Says::version)
      throw Failure::bad_input({say::machine_needs_version(machine_file_version),
                                entries.empty() ? Span::of(part.begin, 0) : entries[0].head});
    if (text_at(entries[0].body) != std::to_string(machine_file_version))
      throw Failure::bad_input(
          {say::machine_of_other_version(quote(text_at(entries[0].body)), machine_file_version),
           entries[0].body});
  }

  [[nodiscard]] std::string text_of_base(const Entry& extends) const {
    const std::string name = words_at(extends.body);
    if (const ShippedMachine* base = find_shipped(name)) return std::string(base->text);
    Diagnostic diagnostic = no_machine_named(name);
    try {
      if (find_ && name.ends_with(".machine")) return find_(name);
    } catch (const Failure& failure) {
      diagnostic = failure.diagnostic();
    }
    diagnostic.span = extends.body;
    throw Failure::bad_input(std::move(diagnostic));
  }

  void read_its_grammar() {
    using Line = GrammarLine::Says;
    const std::map<Says, Line> of_grammar{
        {Says::sort, Line::sort},        {Says::environment, Line::environment}, {Says::left, Line::left},
        {Says::right, Line::right},      {Says::prefix, Line::prefix},           {Says::symbol, Line::symbol},
        {Says::implicit, Line::implicit}};
    std::vector<GrammarLine> lines;
    std::string arrow;
    for (const Entry& entry : entries_) {
      if (of_grammar.contains(entry.says))
        lines.push_back({of_grammar.at(entry.says), entry.head, entry.body, entry.layer});
      if (entry.says == Says::rule && arrow.empty()) arrow = arrow_in(text_, entry.body);
    }
    contents_.grammar = read_grammar(text_, lines, arrow.empty() ? "→" : arrow);
  }

  void read(const Entry& entry) {
    const bool is_remark = entry.says >= Says::why && entry.says <= Says::note_in_spanish;
    if (is_remark) return read_remark(entry);
    latest_ = nullptr;
    is_passing_over_ = false;
    if (entry.says == Says::title) contents_.title = Message(words_at(entry.body));
    if (entry.says == Says::title_in_spanish)
      contents_.title = {contents_.title.in(Locale::english), words_at(entry.body)};
    if (entry.says == Says::drop) drop(entry);
    if (entry.says == Says::reason) latest_ = &(reasons_[words_at(entry.body)] = {});
    if (entry.is_a_rule()) add_rule(entry);
    if (is_replaced(entry)) return;
    if (entry.says == Says::start) contents_.start = read_start(grammar(), text_, entry.body);
    if (entry.says == Says::final_state || entry.says == Says::failure)
      contents_.finals.push_back({read_final(grammar(), text_, entry.body),
                                  entry.says == Says::failure ? Ending::uncaught : Ending::value});
  }

  /// What a later file replaces is not read, since its grammar may have changed too.
  [[nodiscard]] bool is_replaced(const Entry& entry) const {
    const Says replaced_by = entry.says == Says::unlisted_rule ? Says::rule : entry.says;
    return std::any_of(entries_.begin(), entries_.end(), [&](const Entry& later) {
      if (later.layer <= entry.layer) return false;
      if (!entry.is_a_rule()) return later.says == entry.says;
      if (later.says == Says::drop) return is_among(text_at(entry.head), words_at(later.body));
      return later.says == replaced_by && text_at(later.head) == text_at(entry.head);
    });
  }

  void drop(const Entry& entry) const {
    std::vector<std::string_view> names;
    for (const Entry& old : entries_) {
      if (old.layer < entry.layer && old.is_a_rule()) names.push_back(text_at(old.head));
    }
    for (const std::string_view name : split_at_any(text_at(entry.body), " \t\n")) {
      if (std::find(names.begin(), names.end(), name) == names.end())
        throw Failure::bad_input(
            {say::no_rule_to_drop(quote(name)), entry.body, suggestion_for(name, names)});
    }
  }

  void add_rule(const Entry& entry) {
    is_passing_over_ = is_replaced(entry);
    if (is_passing_over_) return;
    latest_ = &contents_.rules.emplace_back(read_rule(grammar(), text_, entry.body));
    latest_->name = Symbol(text_at(entry.head));
    latest_->is_only_accepted = entry.says == Says::accepted_rule;
    latest_->is_unlisted = entry.says == Says::unlisted_rule;
    name_for_operators(grammar(), *latest_);
    latest_->layer = entry.layer;
    latest_->place = entry.head;
    require_sound_binders(grammar(), *latest_);
  }

  // A remark in one language stands for the other too, until that is given.
  void read_remark(const Entry& entry) {
    if (is_passing_over_) return;
    if (latest_ == nullptr)
      throw Failure::bad_input({say::remark_without_rule(quote(text_at(entry.head))), entry.head});
    const bool is_spanish = entry.says == Says::why_in_spanish || entry.says == Says::note_in_spanish;
    if (entry.says >= Says::note) {
      const std::string words = words_at(entry.body);
      const Message& old = latest_->note;
      latest_->note = old.empty() ? Message(words)
                                  : Message(is_spanish ? old.in(Locale::english) : words,
                                            is_spanish ? words : old.in(Locale::spanish));
      return;
    }
    const Sentence sentence = read_sentence(grammar(), text_, entry.body, *latest_);
    const auto named = reasons_.find(words_in(sentence));
    const auto in = [&](Sentence FileRule::*language) {
      return named == reasons_.end() ? sentence : with_terms(named->second.*language, sentence, entry);
    };
    if (!is_spanish || latest_->why.empty()) latest_->why = in(&FileRule::why);
    if (is_spanish || latest_->why_in_spanish.empty())
      latest_->why_in_spanish = in(&FileRule::why_in_spanish);
  }

  /// All but its terms and its spaces.
  static std::string words_in(const Sentence& sentence) {
    std::string words;
    for (const auto& part : sentence) {
      if (const auto* text = std::get_if<std::string>(&part)) words += *text;
    }
    std::erase(words, ' ');
    return words;
  }

  /// A reason, with the terms of `why name {a} {b}` for its `{1}` and `{2}`. Terms and words alternate.
  [[nodiscard]] static Sentence with_terms(Sentence reason, const Sentence& use, const Entry& entry) {
    for (auto& part : reason) {
      const auto* slot = std::get_if<Template>(&part);
      if (slot == nullptr || slot->form != Template::Form::integer || slot->number < 1) continue;
      const auto number = static_cast<std::size_t>(slot->number);
      if (number > use.size() / 2)
        throw Failure::bad_input(
            {say::reason_lacks_a_term(quote(words_in(use)), quote("{" + std::to_string(number) + "}")),
             entry.body});
      part = use[2 * number - 1];
    }
    return reason;
  }

  Source& source_;
  const FileFinder& find_;
  std::string text_;  // the source's, without its comments
  std::vector<Entry> entries_;
  std::map<std::string, bool> is_gathered_;  // by the name that `extends` gives
  std::map<std::string, FileRule> reasons_;  // only their sentences
  MachineFile::Contents contents_;
  FileRule* latest_ = nullptr;  // the rule just above
  bool is_passing_over_ = false;
};

}  // namespace

MachineReading read_machine(Source& source, const FileFinder& find) {
  constexpr std::int64_t most_work = 20'000'000;
  try {
    const Allowance allowance({.work = most_work});
    std::shared_ptr<const MachineFile> machine = FileReader(source, find).read();
    refuse_ambiguity(machine->grammar());
    return {machine, warnings_on_rules(*machine)};
  } catch (const OverAllowance&) {
    throw Failure::limit({say::machine_too_hard_to_read()});
  }
}

std::span<const ShippedMachine> shipped_machines() { return shipped; }

// The tests have searched these for ambiguity and for dead rules.
std::shared_ptr<const MachineFile> shipped_machine(std::string_view name) {
  static std::mutex guard;
  static std::map<std::string_view, std::shared_ptr<const MachineFile>> read;
  const ShippedMachine* found = find_shipped(name);
  if (found == nullptr) return nullptr;
  const std::lock_guard lock(guard);
  std::shared_ptr<const MachineFile>& machine = read[found->name];
  if (!machine) {
    Source source(std::string(name), found->text);
    // No allowance pays for it, or the first file of a class would get less of one than the others.
    const Resources left = std::exchange(resources_left, {});
    machine = FileReader(source, {}).read();
    resources_left = left;
  }
  return machine;
}

Diagnostic no_machine_named(std::string_view name) {
  std::vector<std::string_view> names;
  names.reserve(shipped.size());
  for (const ShippedMachine& machine : shipped) names.push_back(machine.name);
  const std::vector<std::string> listed(names.begin(), names.end());
  return {say::no_such_machine(quote(name)),
          {},
          suggestion_for(name, names, say::machines_are(quote_each(listed)))};
}

}  // namespace kmachine::custom
