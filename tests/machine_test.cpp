#include <algorithm>

#include "machine/run.hpp"
#include "machine/schemas.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/print/value.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

Outcome run_to_the_end(const std::string& text, std::size_t* most_bytes = nullptr) {
  Run run(k::read_program(text).term, {});
  while (run.advance()) {
    if (most_bytes != nullptr) *most_bytes = std::max(*most_bytes, metered_bytes);
  }
  return run.outcome();
}

std::string value_of(const std::string& text) { return show_value(run_to_the_end(text).value, 100); }

}  // namespace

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
