#include <map>

#include <nlohmann/json.hpp>

#include "stepper/write_trace.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/traversal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

std::string traced(const std::string& program, TraceOptions options) {
  std::string text;
  if (!options.run.limits.steps) options.run.limits.steps = 300;
  write_trace(k::read_program(program).term, options, [&](std::string_view part) { text += part; });
  return text;
}

/// Reads a plain trace from top to bottom, putting each name's definition in its place.
class PlainReader {
 public:
  explicit PlainReader(const Term& program) : variables_(names_in(program)) {}

  std::optional<WrittenState> read(std::string line) {
    const std::size_t equals = line.find(" = ");
    const bool is_definition = equals == line.find(' ') && equals != std::string::npos;
    if (!is_definition) {
      if (line.starts_with("→ ")) line.erase(0, std::string("→ ").size());
      const WrittenState state = k::read_state(line);
      return WrittenState{expanded(state.stack), state.mode, expanded(state.focus),
                          state.store ? expanded(state.store) : Term()};
    }
    const Symbol name(line.substr(0, equals));
    const std::string body = line.substr(equals + 3);
    REQUIRE_FALSE(variables_.contains(name));
    REQUIRE_FALSE(definitions_.contains(name));
    if (line.starts_with('e')) definitions_[name] = expanded(k::read_term(body));
    if (line.starts_with('P')) definitions_[name] = expanded(k::read_state(body + " ≻ 0").stack);
    if (line.starts_with("μ")) definitions_[name] = expanded(k::read_state("□ ≻ 0 | " + body).store);
    return std::nullopt;
  }

 private:
  [[nodiscard]] Term expanded(const Term& term) const {
    return rewrite(term, [&](const Term& part, const Term&, std::size_t) {
      const bool is_name = part.is(Kind::variable) && definitions_.contains(part.name());
      return is_name ? Rewrite::done(definitions_.at(part.name())) : Rewrite::inside(part);
    });
  }

  std::unordered_set<Symbol> variables_;
  std::unordered_map<Symbol, Term> definitions_;
};

void require_faithful(const std::string& program, std::size_t width, const Notation& notation = {}) {
  INFO(program << " at " << width);
  const Term term = k::read_program(program).term;
  const std::vector<State> states = history_of(term).states;
  PlainReader reader(term);
  std::size_t seen = 0;
  for (const std::string& line :
       lines_of(traced(program, {{.format = Format::plain, .notation = notation, .width = width}}))) {
    INFO(line);
    REQUIRE(display_width(line) <= width);
    const std::optional<WrittenState> state = reader.read(line);
    if (state) REQUIRE(to_text(*state) == to_text(states.at(seen++).written()));
  }
  REQUIRE(seen == states.size());
}

}  // namespace

TEST_CASE("names make lines fit, and stand for what the machine holds", "[traces]") {
  Dice dice(7);
  for (int round = 0; round < 80; ++round) {
    const std::string program = random_program(dice, 5);
    require_faithful(program, 36 + dice.below(70),
                     dice.pick<Notation>({{}, Notation::abstract(), Notation::pfpl()}));
  }
}

TEST_CASE("names cope with long programs, large stores and variables that look like names", "[traces]") {
  require_faithful(repeated("1 + ", 400) + "1", 60);
  require_faithful("[" + repeated("ref 1, ", 20) + "ref 2]", 50);
  require_faithful(
      "let e1 = 10000; e2 = 20000; P1 = 30000 in 1 + letcc k in e1 * e2 * P1 + continue k (e1 + e2 + P1)",
      40);
}

TEST_CASE("text lines fit, and carry their number and rule", "[traces]") {
  Dice dice(8);
  for (int round = 0; round < 40; ++round) {
    const std::string program = random_program(dice, 5);
    const std::size_t width = 50 + dice.below(60);
    const History history = history_of(k::read_program(program).term);
    std::size_t step = 0;
    for (const std::string& line : lines_of(traced(program, {{.width = width}}))) {
      INFO(line);
      REQUIRE(display_width(line) <= width);
      if (line.find(" → ") == std::string::npos) continue;
      REQUIRE(std::stoul(line) == ++step);
      REQUIRE(line.ends_with("[" + name_of(history.rules.at(step - 1)) + "]"));
    }
    REQUIRE(step == history.rules.size());
  }
}

TEST_CASE("JSON gives each state's parts, top first", "[traces]") {
  Dice dice(9);
  for (int round = 0; round < 30; ++round) {
    const std::string program = random_program(dice, 4);
    const auto notation = dice.pick<Notation>({{}, Notation::pfpl()});
    const History history = history_of(k::read_program(program).term);
    const std::vector<std::string> lines =
        lines_of(traced(program, {{.format = Format::json, .notation = notation}}));
    REQUIRE(lines.size() == history.states.size() + 1);
    CHECK_FALSE(nlohmann::json::parse(lines.back()).contains("step"));
    for (std::size_t index = 0; index < history.states.size(); ++index) {
      const auto object = nlohmann::json::parse(lines[index]);
      const State& state = history.states[index];
      std::vector<std::string> frames;
      for (Stack rest = state.stack; !rest.empty(); rest = rest.pop())
        frames.push_back(to_text(rest.top().term(), notation));
      REQUIRE(object.at("step") == index);
      REQUIRE(object.at("stack") == frames);
      REQUIRE(object.at("focus") == to_text(state.focus, notation));
      REQUIRE(object.contains("store") == (state.store.size() > 0));
    }
  }
}

TEST_CASE("ASCII output has no other character, and keeps names apart", "[traces]") {
  const std::string program =
      "let año = ref 1; anio = 2; α = λx:Nat -> Nat.¬(x ≤ 1) in handle print año; raise anio with y => error";
  for (const Format format : {Format::text, Format::plain, Format::latex, Format::markdown, Format::json}) {
    const Page page{.format = format,
                    .notation = {.charset = Charset::ascii},
                    .audience = {Locale::spanish},
                    .width = 40};
    const std::u32string codes = code_points(traced(program, {page}));
    CHECK(std::all_of(codes.begin(), codes.end(), is_ascii));
  }
  CHECK_THAT(traced("λaño.λanio.año", {{.format = Format::plain, .notation = {.charset = Charset::ascii}}}),
             Catch::StartsWith("[] |> \\anio'.\\anio.anio'\n"));
}

TEST_CASE("no Markdown math block is larger than MathJax takes", "[traces]") {
  const std::string text = traced("letrec f n = 1 + f n in f 1", {{.format = Format::markdown}});
  REQUIRE(text.size() > 20'000);
  for (std::size_t at = text.find("```math"); at != std::string::npos; at = text.find("```math", at + 1)) {
    CHECK(text.find("```", at + 1) - at < 5120);
  }
}

TEST_CASE("a trace is written while the program still runs", "[traces]") {
  std::atomic<bool> stop = false;
  const Outcome outcome = write_trace(k::read_program("(λx.x x) (λx.x x)").term,
                                      {.run = {.interrupt = &stop}}, [&](std::string_view) { stop = true; });
  CHECK(outcome.ending == Ending::interrupted);
  CHECK(outcome.steps < 200);
}

TEST_CASE("a state past the limit ends the trace with a whole document", "[traces]") {
  TraceOptions options{{.format = Format::latex, .framing = Framing::standalone, .width = 0}};
  options.run.limits.printed_state_bytes = 300;
  const std::string text = traced("letrec f p = f (p, p) in f 1", options);
  CHECK_THAT(text, Catch::Contains("Not finished") && Catch::EndsWith("\\end{document}\n"));
}

TEST_CASE("reductions of a Lisp program are written in its own brackets and words", "[traces]") {
  const auto reductions = [](const std::string& program) {
    return kmachine({"trace", "-e", program, "--view", "reductions", "--format", "plain"}).out;
  };
  CHECK(reductions("(+ 1 (let/cc k (if #t (* 2 (k 3)) 0)))") ==
        "(+ 1 (let/cc k (if #t (* 2 (k 3)) 0)))\n"
        "= (+ 1 (if #t (* 2 ((cont (+ 1 □)) 3)) 0))\n"
        "= (+ 1 (* 2 ((cont (+ 1 □)) 3)))\n"
        "= (+ 1 3)\n"
        "= 4\n");
  CHECK(reductions("{try {+ 1 {throw}} catch {{fun {x} x} 2}}") ==
        "{try {+ 1 {throw}} catch {{fun {x} x} 2}}\n"
        "= {try {throw} catch {{fun {x} x} 2}}\n"
        "= {{fun {x} x} 2}\n"
        "= 2\n");
}

TEST_CASE("the rules are set as mathematics, with their side conditions", "[traces]") {
  CHECK_THAT(kmachine({"rules", "-e", "not true", "--format", "markdown"}).out,
             Catch::Contains(R"(\mathsf{not}(-);\ P \prec b_{1} & \to P \prec b &)") &&
                 Catch::Contains(R"(\text{where }b = \neg b_{1})"));
}

}  // namespace kmachine::test
