// Earley's parser, which takes any grammar that has no empty form. It reads from left to right, and keeps at
// each place every form that could be under way there. Terms are built as forms end.
#include "syntax/custom/parser.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "syntax/custom/complaints.hpp"
#include "syntax/custom/costs.hpp"
#include "syntax/custom/layout.hpp"
#include "syntax/custom/messages.hpp"
#include "syntax/custom/templates.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/literals.hpp"
#include "syntax/work.hpp"

namespace kmachine::custom {
namespace {

constexpr std::size_t most_parsing_work = 1'500'000;

enum class Sorting : std::uint8_t { strict, lenient };

/// A part that stands where another sort belongs.
struct Misfit {
  Span span;
  SortId wanted = 0;
};

/// A term that has been read, up to the place where it is kept.
struct Found {
  SortId sort = 0;
  Term term;
  int cost = 0;
  // The loosest forms that are open at its two ends.
  Level left = level::closed;
  Level right = level::closed;
  Term rival = {};  ///< another term that the same text means, at the same cost
  std::optional<Misfit> misfit = {};
};

/// A form whose first elements have been read.
struct Partial {  // NOLINT(bugprone-exception-escape): moving a short vector allocates nothing
  const Production* production = nullptr;
  std::size_t origin = 0;
  std::size_t read = 0;
  int cost = 0;
  std::optional<Tightness> tightness = {};  ///< none until its operator is read
  // The two ends of its first operand.
  Level left = level::closed;
  Level inner = level::closed;
  Parts parts = {};
  std::vector<Term> rival_parts = {};
  std::optional<Misfit> misfit = {};

  [[nodiscard]] const Element& next() const { return production->elements[read]; }
  [[nodiscard]] bool awaits_right_operand() const {
    return production->opens_right && read + 1 == production->elements.size();
  }
  [[nodiscard]] Level least_for_next() const {
    return awaits_right_operand() && tightness ? tightness->least_for_right_operand() : next().least;
  }
};

/// What is known at the place before a lexeme.
struct Column {
  std::vector<Partial> partials;
  Sorts expected;
  Level least = level::closed;  ///< no looser form that starts here can be of use
};

struct Spelt {
  const Terminal* terminal;
  std::size_t length;
  int cost;
};

Term merged(const Term& base, const Term& bindings) {
  std::vector<const Term*> added;
  for (const Term* rest = &bindings; rest->is_environment(); rest = &rest->first()) added.push_back(rest);
  if (added.empty()) return bindings;
  Term whole = base;
  for (; !added.empty(); added.pop_back()) whole = added.back()->with_child(0, std::move(whole));
  return whole;
}

class Earley {
 public:
  Earley(const Grammar& grammar, std::string_view text, Lexemes lexemes, SortId sort,
         const ParseOptions& options, Sorting sorting)
      : grammar_(grammar),
        text_(text),
        lexemes_(lexemes),
        sort_(sort),
        options_(options),
        sorting_(sorting) {}

  std::optional<Found> run() {
    for (here_ = 0; here_ <= lexemes_.size(); ++here_) {
      columns_.emplace_back();
      find_terminals();
      arrive();
      if (here_ == lexemes_.size() || (here_ > furthest_ && arriving_.empty() && ended_.empty())) break;
      predict();
      scan();
    }
    return whole_;
  }

  /// After a run that found nothing.
  [[nodiscard]] Diagnostic complaint() const {
    return complaint_about(grammar_, text_, lexemes_, {furthest_, wanted_, columns_[furthest_].expected},
                           is_rule());
  }

 private:
  [[nodiscard]] bool is_rule() const { return options_.dialect >= Dialect::rule; }
  [[nodiscard]] Span span_between(std::size_t from, std::size_t to) const {
    return span_of(lexemes_.subspan(from, to - from));
  }

  void spend(std::size_t units) {
    spend_work(units);
    work_ += units;
    if (work_ > most_parsing_work)
      throw Failure::limit({say::too_hard_to_read(), span_of(lexemes_), say::too_hard_to_read_help()});
  }

  void find_terminals() {
    spelt_.clear();
    if (here_ == lexemes_.size()) return;
    const auto [first, end] = grammar_.spellings_starting.equal_range(lexemes_[here_].text);
    for (auto entry = first; entry != end; ++entry) {
      const auto [terminal, index] = entry->second;
      const std::vector<std::string>& spelling = terminal->spellings[index];
      const auto is_same = [](const std::string& text, const Lexeme& lexeme) { return text == lexeme.text; };
      if (spelling.size() <= lexemes_.size() - here_ &&
          std::equal(spelling.begin(), spelling.end(), lexemes_.subspan(here_).begin(), is_same))
        spelt_.push_back({terminal, spelling.size(), index == 0 ? 0 : cost::another_spelling});
    }
  }

  /// Takes all that ends here. The shorter come first, so that each is at its cheapest before it is used.
  void arrive() {
    kept_.clear();
    if (const auto found = arriving_.find(here_); found != arriving_.end()) {
      for (Partial& partial : found->second) go_on(std::move(partial), level::closed);
      arriving_.erase(found);
    }
    while (!ended_.empty() && ended_.begin()->first.first == here_) {
      const auto node = ended_.extract(ended_.begin());
      for (const Found& found : node.mapped()) use(found, here_ - node.key().second);
    }
  }

  void note_progress() {
    if (here_ > furthest_) wanted_.clear();
    furthest_ = here_;
  }

  void note_wanted(const Element& element) {
    const auto is_alike = [&](const Element* other) {
      return other->terminal == element.terminal && other->sort == element.sort;
    };
    if (std::none_of(wanted_.begin(), wanted_.end(), is_alike)) wanted_.push_back(&element);
  }

  void use(const Found& found, std::size_t origin) {
    const Column& column = columns_[origin];
    spend(1 + column.partials.size() / 4);
    for (const Partial& waiting : column.partials) take(waiting, found, origin);
    for (const Production* production : grammar_.productions_starting_with_a_slot) {
      if (column.expected[production->sort] && is_in_use(*production) &&
          cost_to_fit(found, production->elements[0], production->sort))
        take(started(*production, origin), found, origin);
    }
    const std::optional<int> cost = origin == 0 ? cost_to_fit(found, {.sort = sort_}, sort_) : std::nullopt;
    if (!cost) return;
    note_progress();
    if (here_ < lexemes_.size()) return;
    Found whole = found;
    whole.cost += *cost;
    if (*cost == cost::misfit) whole.misfit = {span_of(lexemes_), sort_};
    whole_ ? keep_cheaper(*whole_, std::move(whole)) : void(whole_ = std::move(whole));
  }

  [[nodiscard]] bool takes_misfits(SortId sort) const {
    return grammar_.sorts[sort].kind == SortKind::term || grammar_.sorts[sort].kind == SortKind::integer;
  }

  [[nodiscard]] bool is_in_use(const Production& production) const {
    if (production.use == Production::Use::in_rules) return is_rule();
    return production.use == Production::Use::everywhere || options_.dialect == Dialect::derivation;
  }

  [[nodiscard]] Partial started(const Production& production, std::size_t origin) const {
    const bool is_of_numbers = production.elements.back().sort == built_in::computed;
    const bool is_preferred = production.sort == built_in::computed && production.cost > 0 &&
                              options_.dialect >= (is_of_numbers ? Dialect::result : Dialect::condition);
    return {.production = &production,
            .origin = origin,
            .cost = production.cost + (is_preferred ? cost::when_calculating : 0),
            .tightness = production.operator_part ? std::nullopt : std::optional(production.tightness),
            .parts = Parts(production.parts)};
  }

  [[nodiscard]] std::optional<int> cost_to_fit(const Found& found, const Element& slot, SortId whole) const {
    if (slot.terminal != nullptr) return std::nullopt;
    if (grammar_.fits(found.sort, slot.sort)) return 0;
    if (slot.takes_a_run && found.term.is(Kind::variable) && grammar_.fits(found.sort, whole)) return 0;
    const bool may_misfit =
        sorting_ == Sorting::lenient && grammar_.sorts[found.sort].is_plain() && takes_misfits(slot.sort);
    return may_misfit ? std::optional(cost::misfit) : std::nullopt;
  }

  void take(const Partial& waiting, const Found& found, std::size_t origin) {
    const Production& production = *waiting.production;
    const Element& slot = waiting.next();
    const std::optional<int> cost = cost_to_fit(found, slot, production.sort);
    const Level end = waiting.awaits_right_operand() ? found.left : std::min(found.left, found.right);
    if (!cost || end < waiting.least_for_next()) return;
    // With no sign of its own, a form would make any word a stack.
    if (*cost == cost::misfit && production.elements.size() == 1) return;

    Partial partial = waiting;
    partial.cost += found.cost + *cost;
    if (!partial.misfit) partial.misfit = found.misfit;
    if (*cost == cost::misfit) partial.misfit = {span_between(origin, here_), slot.sort};
    if (partial.read++ == 0 && production.opens_left) {
      partial.left = found.left;
      partial.inner = found.right;
    }
    if (slot.part) fill(partial, *slot.part, found);
    go_on(std::move(partial), found.right);
  }

  void fill(Partial& partial, std::size_t part, const Found& found) const {
    if (part == partial.production->operator_part) partial.tightness = tightness_of(grammar_, found.term);
    if (found.rival && partial.rival_parts.empty()) {
      partial.rival_parts.assign(partial.parts.begin(), partial.parts.end());
      partial.rival_parts[part] = found.rival;
    } else if (!partial.rival_parts.empty()) {
      partial.rival_parts[part] = found.term;
    }
    partial.parts[part] = found.term;
  }

  /// `last` is the loosest form at the right end of what it has just read.
  void go_on(Partial partial, Level last) {
    spend(2);
    const Production& production = *partial.production;
    if (production.opens_left && partial.tightness) {
      const Level own = partial.tightness->level;
      if (partial.inner < partial.tightness->least_for_left_operand() ||
          (own < level::application && own < columns_[partial.origin].least))
        return;
      partial.inner = level::closed;
    }
    note_progress();
    if (partial.read == production.elements.size()) return finish(std::move(partial), last);

    const Element& next = partial.next();
    const bool is_needed =
        partial.read > 1 || production.elements[0].terminal != nullptr || !production.opens_left;
    if (is_needed && production.use == Production::Use::everywhere && production.cost <= 0) note_wanted(next);
    const auto is_next = [&](const Spelt& spelt) { return spelt.terminal == next.terminal; };
    if (next.terminal == nullptr || std::any_of(spelt_.begin(), spelt_.end(), is_next))
      keep(std::move(partial));
  }

  void keep(Partial partial) {
    std::vector<Partial>& partials = columns_[here_].partials;
    const Level own = partial.tightness ? partial.tightness->level : level::closed;
    const auto [place, is_new] = kept_.try_emplace(
        {partial.production, partial.origin, partial.read, own, partial.left, partial.inner},
        partials.size());
    if (is_new) return partials.push_back(std::move(partial));
    Partial& old = partials[place->second];
    const auto is_same = [](const Term& a, const Term& b) { return !a || identical(a, b); };
    if (partial.cost < old.cost) {
      old = std::move(partial);
    } else if (partial.cost == old.cost && old.rival_parts.empty()) {
      old.rival_parts = std::move(partial.rival_parts);
      if (!std::equal(old.parts.begin(), old.parts.end(), partial.parts.begin(), is_same))
        old.rival_parts.assign(partial.parts.begin(), partial.parts.end());
    }
  }

  static void keep_cheaper(Found& old, Found found) {
    if (found.cost < old.cost) {
      old = std::move(found);
    } else if (found.cost == old.cost && !old.rival) {
      old.rival = identical(old.term, found.term) ? found.rival : found.term;
    }
  }

  void finish(Partial partial, Level last) {
    const Production& production = *partial.production;
    const Span span = span_between(partial.origin, here_);
    const Level own = partial.tightness.value_or(Tightness{}).level;
    Found found{production.sort, built(production, std::move(partial.parts), span), partial.cost,
                production.opens_left ? std::min(own, partial.left) : level::closed,
                production.opens_right ? std::min(own, last) : level::closed};
    found.misfit = partial.misfit;
    if (!partial.rival_parts.empty())
      found.rival = built(production, {partial.rival_parts.begin(), partial.rival_parts.end()}, span);
    if (found.rival && found.term && identical(found.rival, found.term)) found.rival = {};
    if (found.term) end_at(here_, here_ - partial.origin, std::move(found));
  }

  void end_at(std::size_t end, std::size_t length, Found found) {
    std::vector<Found>& others = ended_[{end, length}];
    const auto same = std::find_if(others.begin(), others.end(), [&](const Found& other) {
      return other.sort == found.sort && other.left == found.left && other.right == found.right;
    });
    same == others.end() ? others.push_back(std::move(found)) : keep_cheaper(*same, std::move(found));
  }

  [[nodiscard]] Term built(const Production& production, Parts&& parts, Span span) const {
    switch (production.makes) {
      case Production::Makes::construct:
        if (const std::optional<Element>& slot = production.left_out)
          parts[slot->part.value_or(0)] =
              is_rule() ? implicit_metavariable(grammar_.sorts[slot->sort]) : Term::empty_environment();
        return make(grammar_.constructors[production.constructor], std::move(parts), span);
      case Production::Makes::its_part: return parts[0];
      case Production::Makes::sugar:
        return filled(grammar_, production.meaning, {parts.data(), parts.size()}, span);
      case Production::Makes::empty_environment: return Term::empty_environment();
      case Production::Makes::extension:
        return Term::environment(parts[0] ? parts[0] : Term::empty_environment(), parts[1].name(),
                                 parts[2] ? parts[2] : Term::variable(Symbol("…")));
      case Production::Makes::merger: return merged(parts[0], parts[1]);
      case Production::Makes::substitution:
        return Term::substitution(parts[1], parts[2].name(), parts[0], span);
    }
    unreachable();
  }

  void predict() {
    Column& column = columns_[here_];
    const auto expect = [&](SortId sort, Level least) {
      const auto starts = is_rule() ? &Sort::starts_in_rules : &Sort::starts;
      column.expected |= grammar_.sorts[sort].*starts;
      if (sorting_ == Sorting::lenient && takes_misfits(sort))
        column.expected |= grammar_.sorts[built_in::operand].*starts;
      if (grammar_.sorts[sort].kind != SortKind::operation) column.least = std::min(column.least, least);
    };
    if (here_ == 0) expect(sort_, level::loosest);
    for (const Partial& partial : column.partials) {
      if (partial.next().terminal == nullptr) expect(partial.next().sort, partial.least_for_next());
    }
  }

  void scan() {
    const Column& column = columns_[here_];
    for (const Spelt& spelt : spelt_) {
      const auto pass = [&](Partial partial) {
        ++partial.read;
        partial.cost += spelt.cost;
        arriving_[here_ + spelt.length].push_back(std::move(partial));
      };
      for (const Partial& partial : column.partials) {
        if (partial.next().terminal == spelt.terminal) pass(partial);
      }
      const auto [first, end] = grammar_.productions_starting.equal_range(spelt.terminal);
      for (auto entry = first; entry != end; ++entry) {
        if (column.expected[entry->second->sort] && is_in_use(*entry->second))
          pass(started(*entry->second, here_));
      }
    }
    if (column.expected.any()) scan_lexeme();
  }

  void scan_lexeme() {
    const Lexeme& lexeme = lexemes_[here_];
    if (lexeme.type == Lexeme::Type::word) scan_word(lexeme);
    if (lexeme.type == Lexeme::Type::number) scan_number(1, 0);
    if (lexeme.type == Lexeme::Type::ellipsis && options_.dialect == Dialect::derivation)
      scan_dots(Term::variable(Symbol(lexeme.text), lexeme.span));
    const bool is_negative = lexeme.text == "-" && here_ + 1 < lexemes_.size() &&
                             lexemes_[here_ + 1].type == Lexeme::Type::number &&
                             !lexemes_[here_ + 1].after_space;
    if (!is_negative) return;
    const Lexeme* before = here_ == 0 ? nullptr : &lexemes_[here_ - 1];
    const bool follows_an_operand =
        before != nullptr &&
        (before->closes() || (before->type != Lexeme::Type::sign && !grammar_.is_reserved(before->text)));
    scan_number(2, follows_an_operand ? cost::minus_after_an_operand : cost::minus_of_a_number);
  }

  /// Dots stand for one part. In `ap(…)` and `λ…` they stand for several, and for the signs between those.
  void scan_dots(const Term& dots) {
    end_at(here_ + 1, 1, {built_in::blank, dots});
    for (Partial partial : columns_[here_].partials) {
      const Production& production = *partial.production;
      if (partial.next().terminal != nullptr || !partial.tightness ||
          (production.opens_left && partial.read == 1) || production.sort == grammar_.state ||
          production.makes == Production::Makes::substitution)
        continue;
      partial.rival_parts.clear();
      for (std::size_t slots = 0; partial.read < production.elements.size();) {
        const Element& element = production.elements[partial.read++];
        if (element.terminal != nullptr) continue;
        if (element.part) partial.parts[*element.part] = dots;
        partial.cost += cost::part_under_dots;
        if (++slots > 1) arriving_[here_ + 1].push_back(partial);
      }
    }
  }

  void scan_number(std::size_t length, int cost) {
    const Span span = span_between(here_, here_ + length);
    const std::optional<Integer> magnitude =
        Integer::from_digits(lexemes_[here_ + length - 1].text, options_.integer_bits);
    if (!magnitude) throw integer_limit(options_.integer_bits, span);
    end_at(here_ + length, length,
           {built_in::integer, Term::integer(length == 1 ? *magnitude : Integer() - *magnitude, span), cost});
  }

  void scan_word(const Lexeme& word) {
    const auto offer = [&](SortId sort, int cost) {
      end_at(here_ + 1, 1, {sort, Term::variable(Symbol(word.text), word.span), cost});
    };
    const std::optional<SortId> named = grammar_.sort_named(word.text);
    const bool is_defined = options_.defined != nullptr && options_.defined->contains(word.text);
    if (is_rule() && is_defined) offer(built_in::blank, cost::defined_name);
    if (is_rule()) return named ? offer(*named, 0) : void();
    if (grammar_.is_reserved(word.text) || word.text[0] == '_') return;
    offer(grammar_.is_location(word.text) ? built_in::location : built_in::name,
          spelt_.empty() ? 0 : cost::word_as_a_name);
    if (options_.dialect != Dialect::derivation) return;
    if (named && grammar_.sorts[*named].kind != SortKind::location)
      offer(*named, spelt_.empty() ? 0 : cost::word_as_a_name);
    if (is_defined) offer(built_in::blank, cost::defined_name);
  }

  const Grammar& grammar_;
  std::string_view text_;
  Lexemes lexemes_;
  SortId sort_;
  const ParseOptions& options_;
  Sorting sorting_;

  std::size_t here_ = 0;
  std::vector<Column> columns_;
  std::vector<Spelt> spelt_;                              // the terminals that start here
  std::map<std::size_t, std::vector<Partial>> arriving_;  // by where their last terminal ends
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Found>> ended_;  // by end and by length
  std::map<std::tuple<const Production*, std::size_t, std::size_t, Level, Level, Level>, std::size_t> kept_;
  std::optional<Found> whole_;
  std::size_t work_ = 0;
  // The furthest place that was reached, and what could have come next.
  std::size_t furthest_ = 0;
  std::vector<const Element*> wanted_;
};

}  // namespace

std::vector<Term> readings_of(const Grammar& grammar, std::string_view text, Lexemes lexemes, SortId sort,
                              const ParseOptions& options) {
  Earley strict(grammar, text, lexemes, sort, options, Sorting::strict);
  std::optional<Found> found = strict.run();
  if (!found && !options.takes_misfits) throw Failure::bad_input(strict.complaint());
  if (!found) {
    Earley lenient(grammar, text, lexemes, sort, options, Sorting::lenient);
    found = lenient.run();
    const bool is_derivation = options.dialect == Dialect::derivation;
    if (!found) throw Failure::bad_input((is_derivation ? lenient : strict).complaint());
    if (const std::optional<Misfit> misfit = found->misfit;
        misfit && !is_derivation && options.defined == nullptr) {
      const std::string_view part = text.substr(misfit->span.begin, misfit->span.end - misfit->span.begin);
      throw Failure::bad_input(
          {say::of_another_sort(quote(part), quote(grammar.sorts[misfit->wanted].letters[0])), misfit->span});
    }
  }
  return found->rival ? std::vector{found->term, found->rival} : std::vector{found->term};
}

Term parse(const Grammar& grammar, std::string_view text, Lexemes lexemes, SortId sort,
           const ParseOptions& options) {
  const std::vector<Term> readings = readings_of(grammar, text, lexemes, sort, options);
  if (readings.size() == 1) return readings[0];
  throw Failure::bad_input(
      {say::text_is_ambiguous(quote_grouped(grammar, readings[0]), quote_grouped(grammar, readings[1])),
       span_of(lexemes), say::add_brackets()});
}

Term parse(const Grammar& grammar, std::string_view text, SortId sort, const ParseOptions& options) {
  return parse(grammar, text, lexemes_of(text), sort, options);
}

}  // namespace kmachine::custom
