#include <fmt/format.h>

#include "machine/execution.hpp"
#include "syntax/imperative/parser.hpp"
#include "syntax/imperative/reader.hpp"
#include "syntax/print/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "tests/support/terminal.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

using Catch::Contains;
using imperative::Block;
using imperative::Command;

/// WHILE as its own little interpreter would run it, with no translation.
class Interpreter {
 public:
  /// What `run` prints, and then the place of an unassigned variable if that stops it.
  std::string run(const Block& program) {
    try {
      perform(program);
      for (const Symbol variable : order_)
        seen_ += fmt::format("{} = {}\n", variable.text(), values_.at(variable));
    } catch (const Failure& failure) {
      seen_ += std::to_string(failure.diagnostic().span.value().begin);
    }
    return seen_;
  }

 private:
  void perform(const Block& block) {
    for (const Command& command : block) {
      switch (command.form) {
        case Command::Form::assign: assign(command.variable.name(), value_of(command.expression)); break;
        case Command::Form::read: assign(command.variable.name(), ++integers_read_); break;
        case Command::Form::write: seen_ += std::to_string(value_of(command.expression)) + "\n"; break;
        case Command::Form::choice:
          perform(value_of(command.expression) != 0 ? command.body : command.otherwise);
          break;
        case Command::Form::loop:
          while (value_of(command.expression) != 0) perform(command.body);
      }
    }
  }

  void assign(Symbol variable, std::int64_t value) {
    if (values_.insert_or_assign(variable, value).second) order_.push_back(variable);
  }

  std::int64_t value_of(const Term& term) {
    if (term.is(Kind::integer)) return term.number().to_int64().value();
    if (term.is(Kind::variable) && !values_.contains(term.name()))
      throw Failure::bad_input({{}, term.span()});
    if (term.is(Kind::variable)) return values_.at(term.name());
    const std::int64_t left = value_of(term.first());
    const std::int64_t right = value_of(term.second());
    if (term.is(Op::less)) return left < right ? 1 : 0;
    return term.is(Op::add) ? left + right : left - right;
  }

  std::unordered_map<Symbol, std::int64_t> values_;
  std::vector<Symbol> order_;
  std::int64_t integers_read_ = 0;
  std::string seen_;
};

/// Each loop counts `n` up, so all end.
std::string random_commands(Dice& dice, int depth) {
  const auto variable = [&] { return std::string(dice.pick(split("a b c d e"))); };
  const auto operand = [&] {
    return dice.one_in(9) ? variable() : std::string(dice.pick(split("n n 1 2 3")));
  };
  std::string text;
  for (std::size_t count = 1 + dice.below(3); count > 0; --count) {
    const std::size_t form = dice.below(depth > 0 ? 9 : 5);
    if (form < 3) text += variable() + " := " + operand() + " - " + operand();
    if (form == 3) text += "read " + variable();
    if (form == 4) text += "write " + operand();
    if (form == 5) text += "IF " + operand() + " < n " + random_commands(dice, depth - 1) + " FI";
    if (form == 6)
      text += "if n < " + operand() + " then {" + random_commands(dice, depth - 1) + "} else {" +
              random_commands(dice, depth - 1) + "}";
    if (form > 6)
      text +=
          fmt::format("while n < {} do n := n + 1; {} od", dice.below(7), random_commands(dice, depth - 1));
    text += "; ";
  }
  return text;
}

}  // namespace

TEST_CASE("a WHILE program means on every machine what an interpreter makes of it", "[while]") {
  Dice dice(91);
  int reordered = 0;
  for (int round = 0; round < 400; ++round) {
    const std::string text = "n := 0; " + random_commands(dice, 3);
    INFO(text);
    const std::string expected = Interpreter().run(imperative::parse(text, 64));
    const Program program = imperative::read_program(text);
    reordered += to_text(program.term).find("order") == std::string::npos ? 0 : 1;
    for (const auto& [engine, machine] :
         {std::pair(Engine::fast, Machine::k), std::pair(Engine::step_by_step, Machine::k),
          std::pair(Engine::step_by_step, Machine::cek)}) {
      std::string seen;
      const MoreInput counting = [count = 0](Span) mutable {
        count += 3;
        return std::vector{Integer(count - 2), Integer(count - 1), Integer(count)};
      };
      const Outcome outcome =
          execute(
              program, engine, {{.machine = machine}}, [&](std::string_view part) { seen += part; }, counting)
              .outcome;
      REQUIRE(seen + (outcome.value ? "" : std::to_string(outcome.reason.span.value().begin)) == expected);
    }
  }
  CHECK(reordered > 50);
  CHECK(reordered < 350);
}

TEST_CASE("the traces and the stepper take a WHILE program and its input", "[while]") {
  const Scratch scratch;
  const std::string file = scratch.write("twice.while", "read n;\nwhile 0 < n do\n  n := n - 2\n");
  CHECK(kmachine({"run", file}, "3\r\n").out == "n = -1\n");
  for (const std::string format : {"text", "latex", "markdown", "json", "html"})
    CHECK_THAT(kmachine({"trace", file, "--format", format}, "3").out, Contains("n = -1"));
  CHECK(shell("kmachine trace --input 3 --format latex " + file + " | kmachine check --strict").exit == 0);
  CHECK_THAT(kmachine({"step", file}, "3\nbreak 3\ncontinue\nback\ncontinue\n").out,
             Contains("breakpoint on line 3") && Contains("ℓ1 ↦ 3"));
  CHECK(kmachine({"run", "-e", "x := 1; while x < 3 do x := x + 1"}).out == "x = 3\n");
  for (const std::string command : {"type", "inspect", "repl"})
    CHECK_THAT(kmachine({command, file}).err, Contains("is not for WHILE programs"));
}

TEST_CASE("on a terminal each integer is asked for in its turn", "[while][pcode]") {
  const auto [language, text] =
      GENERATE(table<std::string, std::string>({{"while", "read a; write a + 100; read b; write a * b"},
                                                {"pcode", "INT a INT b INPUT a ECHO 106 INPUT b ECHO 42"}}));
  Terminal terminal({"run", "-e", text, "--language", language});
  terminal.await("a? ");
  terminal.type("six\n");
  CHECK_THAT(terminal.await("a? "), Contains("`six` is not an integer"));
  terminal.type("6\n");
  CHECK_THAT(terminal.await("b? "), Contains("106"));
  terminal.type("7\n");
  CHECK_THAT(terminal.await("42"), !Contains("106"));
  CHECK(terminal.exit_code() == 0);
}

TEST_CASE("a trace of stack code shows what each instruction leaves", "[pcode]") {
  const std::string code = "INT v PUSHA v PUSHC 3 STORE OUTPUT v";
  CHECK(kmachine({"trace", "-e", code, "--format", "plain"}).out ==
        "1\t0\tINT v\t\tv=-1\t\n2\t1\tPUSHA v\t0\tv=-1\t\n3\t2\tPUSHC 3\t3 "
        "0\tv=-1\t\n4\t3\tSTORE\t\tv=3\t\n5\t4\tOUTPUT v\t\tv=3\tv = 3\n");
  CHECK(
      kmachine({"trace", "-e", code, "--format", "json", "--from", "5"}).out ==
      R"({"step":5,"counter":4,"instruction":"OUTPUT v","stack":[],"memory":[{"name":"v","value":"3"}],"output":"v = 3"})"
      "\n"
      R"({"outcome":"value","steps":5})"
      "\n");
  for (const std::string command : {"step", "type", "inspect", "rules"})
    CHECK_THAT(kmachine({command, "-e", code}).err, Contains("only `run` and `trace`"));
}

TEST_CASE("a table fits its width, and the text in it stays text", "[pcode]") {
  for (const std::string& line :
       lines_of(kmachine({"trace", "-e", "LABEL a PUSHC 12345 GOTO a", "--max-steps", "250", "--width", "70"})
                    .out))
    CHECK(line.size() <= 70);
  const auto echoed = [](const std::string& format) {
    return kmachine({"trace", "-e", "ECHO <b>|$\\x%\x1b", "--format", format}).out;
  };
  CHECK_THAT(echoed("text"), Contains("<b>|$\\x%␛"));
  CHECK_THAT(echoed("html"), Contains("&#60;b&#62;") && !Contains("<b>"));
  CHECK_THAT(echoed("markdown"), Contains(R"(\<b\>\|\$\\x%)"));
  CHECK_THAT(echoed("latex"), Contains(R"({\char36}{\char92}x{\char37})"));
}

}  // namespace kmachine::test
