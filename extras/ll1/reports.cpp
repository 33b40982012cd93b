#include "extras/ll1/reports.hpp"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "extras/ll1/messages.hpp"
#include "text/words.hpp"
#include "traces/formats/json_output.hpp"
#include "traces/formats/tables.hpp"

namespace kmachine::grammar {
namespace {

std::vector<std::string> names_in(const Set& set, const Grammar& grammar, const Spelling& spelling) {
  std::vector<std::string> names;
  for (const std::size_t member : members_of(set))
    names.push_back(member > grammar.end() ? std::string(epsilon) : spelling.of(Item{true, member}));
  return names;
}

std::vector<std::string> productions_in(const Conflict& conflict, const Spelling& spelling) {
  std::vector<std::string> productions;
  productions.reserve(conflict.bodies.size());
  for (const std::size_t body : conflict.bodies)
    productions.push_back(spelling.of_production(conflict.nonterminal, body));
  return productions;
}

Json json_of_productions(const Grammar& grammar, const Spelling& spelling) {
  Json productions = Json::array();
  for (const Nonterminal& nonterminal : grammar.nonterminals) {
    for (const Body& body : nonterminal.bodies) {
      Json symbols = Json::array();
      for (const Item item : body) symbols.push_back(spelling.of(item));
      productions.push_back({{"head", nonterminal.name}, {"body", std::move(symbols)}});
    }
  }
  return {{"version", 1}, {"start", grammar.nonterminals[0].name}, {"productions", std::move(productions)}};
}

/// Each round up to the first that repeats the one before.
template <class Visit>
void for_each_round(Approximation approximation, Visit visit) {
  do {
    visit(approximation.round());
  } while (approximation.advance());
  visit(approximation.round());
}

class AnalysisReport {
 public:
  AnalysisReport(const Grammar& grammar, const Analysis& analysis)
      : grammar_(grammar), analysis_(analysis), spelling_(grammar) {}

  void write(TableDocument& document, Rounds rounds) const {
    if (rounds == Rounds::shown) {
      write_rounds(document, say::first_set(), first_sets(grammar_));
      write_rounds(document, say::follow_set(), follow_sets(grammar_, analysis_.first));
    }
    Table sets{{{say::column_nonterminal()}, {say::first_set()}, {say::follow_set()}}};
    for (std::size_t head = 0; head < count(); ++head)
      document.add_row(sets,
                       {name_of(head), text_of(analysis_.first[head]), text_of(analysis_.follow[head])});
    document.table(sets);

    Table directors{{{say::column_production()}, {say::director_set()}}};
    for (std::size_t head = 0; head < count(); ++head) {
      for (std::size_t body = 0; body < analysis_.directors[head].size(); ++body)
        document.add_row(directors,
                         {spelling_.of_production(head, body), text_of(analysis_.directors[head][body])});
    }
    document.table(directors);
    write_verdict(document);
  }

  [[nodiscard]] Json json(Rounds rounds) const {
    Json report = json_of_productions(grammar_, spelling_);
    std::size_t production = 0;
    for (const Sets& own : analysis_.directors) {
      for (const Set& set : own) report["productions"][production++]["directors"] = names(set);
    }
    report["first"] = json_of(analysis_.first);
    report["follow"] = json_of(analysis_.follow);
    report["conflicts"] = Json::array();
    for (const Conflict& conflict : analysis_.conflicts) {
      report["conflicts"].push_back({{"nonterminal", name_of(conflict.nonterminal)},
                                     {"terminals", names(conflict.terminals)},
                                     {"productions", productions_in(conflict, spelling_)}});
    }
    report["ll1"] = analysis_.conflicts.empty();
    if (rounds == Rounds::shown)
      report["rounds"] = {{"first", json_of(first_sets(grammar_))},
                          {"follow", json_of(follow_sets(grammar_, analysis_.first))}};
    return report;
  }

 private:
  [[nodiscard]] std::size_t count() const { return grammar_.nonterminals.size(); }
  [[nodiscard]] const std::string& name_of(std::size_t head) const {
    return grammar_.nonterminals[head].name;
  }
  [[nodiscard]] std::vector<std::string> names(const Set& set) const {
    return names_in(set, grammar_, spelling_);
  }

  [[nodiscard]] std::string text_of(const Set& set) const {
    std::vector<std::string> members = names(set);
    for (std::string& member : members) {
      if (is_among(member, ", { }")) member = fmt::format("'{}'", member);
    }
    return fmt::format("{{{}}}", fmt::join(members, ", "));
  }

  void write_rounds(TableDocument& document, const Message& title, Approximation approximation) const {
    constexpr std::size_t rounds_across = 6;
    document.heading(say::rounds_of(title));
    Table table;
    std::size_t number = 0;
    for_each_round(std::move(approximation), [&](const Sets& round) {
      if (number % rounds_across == 0) {
        if (number > 0) document.table(table);
        table = Table{{Table::Column{title}}};
        for (std::size_t head = 0; head < count(); ++head) table.rows.push_back({name_of(head)});
      }
      table.columns.push_back({Message(number++)});
      for (std::size_t head = 0; head < count(); ++head) table.rows[head].push_back(text_of(round[head]));
    });
    document.table(table);
  }

  void write_verdict(TableDocument& document) const {
    if (analysis_.conflicts.empty()) return document.sentence(say::is_ll1());
    for (const Conflict& conflict : analysis_.conflicts)
      document.sentence(describe(conflict, grammar_, spelling_));
    const Sets corners = left_corners(grammar_);
    bool transforming_may_help = false;
    for (std::size_t head = 0; head < count(); ++head) {
      if (corners[head][head]) document.sentence(say::is_left_recursive(quote(name_of(head))));
      std::set<Item> starts;
      for (const Body& body : grammar_.nonterminals[head].bodies)
        transforming_may_help =
            transforming_may_help || corners[head][head] || (!body.empty() && !starts.insert(body[0]).second);
    }
    document.sentence(say::is_not_ll1());
    if (transforming_may_help) document.sentence(say::try_transform());
  }

  [[nodiscard]] Json json_of(const Sets& sets) const {
    Json::object_t object;
    for (std::size_t head = 0; head < count(); ++head) object.emplace_back(name_of(head), names(sets[head]));
    return object;
  }

  [[nodiscard]] Json json_of(Approximation approximation) const {
    Json rounds = Json::array();
    for_each_round(std::move(approximation), [&](const Sets& round) { rounds.push_back(json_of(round)); });
    return rounds;
  }

  const Grammar& grammar_;
  const Analysis& analysis_;
  Spelling spelling_;
};

}  // namespace

void write_analysis(const Grammar& grammar, const Analysis& analysis, Rounds rounds, const Page& page,
                    const Sink& sink) {
  const AnalysisReport report(grammar, analysis);
  if (page.format == Format::json) return sink(json_line(report.json(rounds), page));
  TableDocument document(page, sink);
  report.write(document, rounds);
  document.end();
}

void write_grammar(const Grammar& grammar, const Page& page, const Sink& sink) {
  const Spelling spelling(grammar);
  if (page.format == Format::json) return sink(json_line(json_of_productions(grammar, spelling), page));
  Table table{{Table::Column{say::column_production()}}};
  for (std::size_t head = 0; head < grammar.nonterminals.size(); ++head)
    table.rows.push_back({grammar.nonterminals[head].name + (page.is_text() ? " -> " : " → ") +
                          spelling.of_alternatives(head)});
  if (page.is_text()) {
    for (const Table::Cells& rule : table.rows) sink(page.prose(Message(rule[0])) + "\n");
    return;
  }
  TableDocument document(page, sink);
  document.table(table);
  document.end();
}

Message describe(const Conflict& conflict, const Grammar& grammar, const Spelling& spelling) {
  std::vector<std::string> productions = productions_in(conflict, spelling);
  const std::string last = quote(productions.back());
  productions.pop_back();
  return say::conflict(quote(grammar.nonterminals[conflict.nonterminal].name),
                       quote_each(names_in(conflict.terminals, grammar, spelling)),
                       say::both(quote_each(productions), last));
}

}  // namespace kmachine::grammar
