#include <cmath>
#include <map>
#include <set>

#include <nlohmann/json.hpp>

#include "machine/run.hpp"
#include "machine/schemas.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "syntax/substitution.hpp"
#include "syntax/traversal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

/// A rule as `kmachine rules` printed it.
struct PrintedRule {
  std::string name;
  WrittenState from;
  WrittenState to;
  Term where;
};

std::vector<PrintedRule> printed_rules(const std::string& flags) {
  std::vector<PrintedRule> rules;
  for (const std::string& line : lines_of(shell("kmachine rules --format json " + flags).out)) {
    const auto object = nlohmann::json::parse(line);
    if (!object.contains("rule")) continue;
    const auto text = [&](const char* key) { return object.at(key).get<std::string>(); };
    rules.push_back({text("rule"), k::read_state(text("from")), k::read_state(text("to")),
                     object.contains("where") ? k::read_term(text("where")) : Term()});
  }
  return rules;
}

/// The meaning of a side condition, worked out with the C++ operators. Booleans are 0 and 1.
std::int64_t worked_out(const Term& term) {
  if (term.is(Kind::integer)) return term.number().to_int64().value();
  if (term.is(Kind::boolean)) return term.truth() ? 1 : 0;
  if ((term.is(Op::equal) || term.is(Op::not_equal)) && term.first().is_value() && term.second().is_value()) {
    return (to_text(term.first()) == to_text(term.second())) == term.is(Op::equal) ? 1 : 0;
  }
  const std::int64_t a = worked_out(term.first());
  const std::int64_t b = worked_out(term.body());
  const auto floor_of = [](double real) {
    return std::isfinite(real) && std::abs(real) < 1e15 ? static_cast<std::int64_t>(std::floor(real)) : 0;
  };
  const std::int64_t quotient = b == 0 ? 0 : floor_of(static_cast<double>(a) / static_cast<double>(b));
  const std::map<Op, std::int64_t> meanings{{Op::add, a + b},
                                            {Op::subtract, a - b},
                                            {Op::multiply, a * b},
                                            {Op::divide, quotient},
                                            {Op::modulo, a - quotient * b},
                                            {Op::power, floor_of(std::pow(a, b))},
                                            {Op::square_root, floor_of(std::sqrt(a))},
                                            {Op::less, a < b},
                                            {Op::greater, a > b},
                                            {Op::less_equal, a <= b},
                                            {Op::greater_equal, a >= b},
                                            {Op::conjunction, a & b},
                                            {Op::disjunction, a | b},
                                            {Op::negation, 1 - a}};
  // The rule of any other operator says only that its result is what it gives, which `tests/programs` checks.
  return meanings.contains(term.op()) ? meanings.at(term.op())
                                      : worked_out(history_of(term).states.back().focus);
}

/// A printed rule applied by pattern matching, as a reader would, with no help from `step`.
class Instance {
 public:
  Instance(const PrintedRule& rule, const State& state) : rule_(rule), store_(state.store) {}

  std::optional<State> applied_to(const State& state) {
    if (state.mode != rule_.from.mode || !match(rule_.from.stack, state.stack.term()) ||
        !match(rule_.from.focus, state.focus))
      return std::nullopt;
    if (rule_.from.store && rule_.from.store.is(Kind::store))
      parts_["v"] = store_.at(parts_.at("ℓ").address());
    if (rule_.where && !holds(rule_.where)) return std::nullopt;
    if (rule_.to.store) {
      parts_.try_emplace("ℓ", Term::location(store_.size()));
      store_ = store_.with(parts_.at("ℓ"), filled(rule_.to.store.third()));
    }
    return State{Stack(filled(rule_.to.stack)), rule_.to.mode, filled(rule_.to.focus), store_};
  }

 private:
  bool match(const Term& pattern, const Term& term) {
    if (pattern.is(Kind::variable)) {
      const std::string_view name = pattern.name().text();
      parts_[std::string(name)] = term;
      if (name.starts_with("ℓ")) return term.is(Kind::location);
      if (name[0] == 'n' || name[0] == 'b') return term.is(name[0] == 'n' ? Kind::integer : Kind::boolean);
      return name[0] == 'v' ? term.is_value() : !term.is(Kind::hole);
    }
    if (!same_head(pattern, term)) return false;
    if (pattern.binds()) binder_ = term.name();
    return std::equal(pattern.children().begin(), pattern.children().end(), term.children().begin(),
                      [&](const Term& a, const Term& b) { return match(a, b); });
  }

  bool holds(const Term& condition) {
    if (!condition.is(Op::equal)) return worked_out(filled(condition)) == 1;
    const Term meaning = filled(condition.second());
    if (to_text(meaning).find("λ") != std::string::npos) return false;
    const std::string name(condition.first().name().text());
    parts_[name] =
        name == "n" ? Term::integer(Integer(worked_out(meaning))) : Term::boolean(worked_out(meaning) == 1);
    return true;
  }

  [[nodiscard]] Term filled(const Term& pattern) const {
    return rewrite(
        pattern,
        [&](const Term& part, const Term&, std::size_t) {
          if (part.is(Kind::variable)) return Rewrite::done(parts_.at(std::string(part.name().text())));
          return Rewrite::inside(part.binds() ? part.with_binder(binder_, part.body()) : part);
        },
        [](const Term& part) {
          return part.is(Kind::substitution) ? instantiate(part, part.first()) : part;
        });
  }

  const PrintedRule& rule_;
  Store store_;
  std::map<std::string, Term> parts_;
  Symbol binder_;
};

Outcome run_to_the_end(const std::string& text, std::size_t* most_bytes = nullptr) {
  Run run(k::read_program(text).term, {});
  while (run.advance()) {
    if (most_bytes != nullptr) *most_bytes = std::max(*most_bytes, metered_bytes);
  }
  return run.outcome();
}

std::string value_of(const std::string& text) { return show_value(run_to_the_end(text).value, 100); }

}  // namespace

TEST_CASE("the printed rules are what step does, and every one fires", "[machine]") {
  const auto [flags, semantics] =
      GENERATE(table<std::string, Semantics>({{"", {}},
                                              {"--results evaluate", {.results = Results::evaluated}},
                                              {"--strategy name", {.strategy = Strategy::by_name}}}));
  const std::vector<PrintedRule> rules = printed_rules(flags);
  REQUIRE(rules.size() > 100);
  std::set<const PrintedRule*> fired;
  Dice dice(5);
  for (int round = 0; round < 300 || (fired.size() < rules.size() && round < 10'000); ++round) {
    const History history = history_of(k::read_program(random_program(dice, 4)).term, semantics, 60);
    for (std::size_t index = 0; index < history.rules.size() + (history.complete ? 1 : 0); ++index) {
      const State& state = history.states[index];
      std::optional<State> by_rule;
      const auto rule = std::find_if(rules.begin(), rules.end(), [&](const PrintedRule& candidate) {
        by_rule = Instance(candidate, state).applied_to(state);
        return by_rule.has_value();
      });
      INFO(to_text(state.written()));
      REQUIRE(by_rule.has_value() == (index < history.rules.size()));
      if (!by_rule) break;
      REQUIRE(rule->name == name_of(history.rules[index]));
      REQUIRE(to_text(by_rule->written()) == to_text(history.states[index + 1].written()));
      fired.insert(&*rule);
    }
  }
  for (const PrintedRule& rule : rules) {
    INFO(rule.name << ": " << to_text(rule.from));
    CHECK(fired.contains(&rule));
  }
}

TEST_CASE("the rules listed for a program include all that it fires", "[machine]") {
  Dice dice(6);
  for (int round = 0; round < 150; ++round) {
    const Term program = k::read_program(random_program(dice, 3)).term;
    const std::vector<Schema> listed = schemas_for(program, {});
    for (const Rule rule : history_of(program).rules) {
      REQUIRE(std::any_of(listed.begin(), listed.end(),
                          [&](const Schema& schema) { return schema.rule == rule; }));
    }
  }
  CHECK(schemas_for(k::read_program("1 + 2").term, {}).size() == 4);
}

TEST_CASE("capturing and restoring a stack copy nothing", "[machine]") {
  const History history = history_of(k::read_program("1 + (2 + letcc k in 3 + continue k 0)").term);
  const auto after = [&](RuleKind kind) {
    return history.states.at(
        static_cast<std::size_t>(std::find(history.rules.begin(), history.rules.end(), Rule{kind}) -
                                 history.rules.begin()) +
        1);
  };
  CHECK(after(RuleKind::jump).stack.height() == 2);
  CHECK(after(RuleKind::jump).stack.term().identity() == after(RuleKind::letcc).stack.term().identity());
}

TEST_CASE("an old store is unchanged by later writes", "[machine]") {
  std::vector<Store> versions(1);
  for (std::uint32_t address = 0; address < 40; ++address) {
    versions.push_back(versions.back()
                           .with(Term::location(address), Term::location(address))
                           .with(Term::location(address / 2), Term::location(100 + address)));
  }
  for (std::uint32_t size = 2; size <= 40; size += 2) {
    REQUIRE(versions[size].size() == size);
    for (std::uint32_t address = 0; address < size; ++address) {
      CHECK(versions[size].at(address).address() == (address < size / 2 ? 101 + 2 * address : address));
    }
  }
}

TEST_CASE("a tail-recursive loop runs in constant memory", "[machine]") {
  const auto most_bytes_for = [](const std::string& turns) {
    std::size_t most = 0;
    run_to_the_end(
        "let r = ref 0 in letrec loop n = if n = 0 then !r else (r := letcc k in k n; loop (n - 1)) in "
        "loop " +
            turns,
        &most);
    return most;
  };
  CHECK(most_bytes_for("2000") == most_bytes_for("20"));
}

// Deep enough to overflow the C++ stack of anything that recursed; the benchmark goes to a million.
TEST_CASE("deep stacks and deep data are built, compared, printed and freed", "[machine]") {
  const std::size_t before = metered_bytes;
  {
    Term list = Term::nil();
    Term copy = Term::nil();
    Term pairs = Term::unit();
    for (int count = 0; count < 150'000; ++count) {
      list = Term::operation(Op::cons, Term::unit(), list);
      copy = Term::operation(Op::cons, Term::unit(), copy);
      pairs = Term::operation(Op::pair, pairs, Term::nil());
    }
    CHECK(history_of(Term::operation(Op::equal, list, copy)).states.back().focus.truth());
    CHECK(show_value(list, 1'000'000).size() == 600'000);
    CHECK(show_value(pairs, 1'000'000).size() == 900'002);
    CHECK(to_text(pairs).size() == 900'002);
  }
  CHECK(metered_bytes - before < 100);
}

TEST_CASE("a flat chain is not nesting", "[machine]") {
  constexpr std::size_t length = 3 * max_nesting;
  CHECK(value_of("let x = 1 in " + repeated("x + ", length) + "0") == std::to_string(length));
  CHECK(value_of("let x = 0 in " + repeated("let x = x + 1 in (); ", length) + "x") ==
        std::to_string(length));
  CHECK(value_of(repeated("if false then 0 else ", length) + "7") == "7");
  CHECK(value_of("let x = 1 in head [" + repeated("x, ", length) + "x]") == "1");
  CHECK(value_of("null (" + repeated("1 :: ", length) + "[])") == "false");
  CHECK_THROWS_WITH(value_of("(" + repeated("1 + ", length) + "1"), Catch::Contains("expected `)`"));
}

TEST_CASE("data that shares its halves is compared without unfolding it", "[machine]") {
  CHECK(value_of(
            "letrec tree n = if n = 0 then 1 else let t = tree (n - 1) in (t, t) in tree 200 = tree 200") ==
        "true");
}

}  // namespace kmachine::test
