#include "tests/support/engines.hpp"

#include <fmt/format.h>

#include "syntax/print/value.hpp"
#include "text/words.hpp"

namespace kmachine::test {
namespace {

std::string ending_of(const Outcome& outcome) {
  if (outcome.value) return show_value(outcome.value, 5000);
  const Span place = outcome.reason.span.value_or(Span{});
  return fmt::format("ending {} at {}-{}", static_cast<int>(outcome.ending), place.begin, place.end);
}

/// `E` is an integer, mostly; `F` a function of two; `N` a name.
std::string tangle(Dice& dice, char sort, int depth) {
  static const auto leaves =
      split("x y z x y z x y z !r 0 1 2 (-3) 4611686018427387903 (-4611686018427387904) 536870911");
  static const auto functions = split(
      "f~g~f~g~λN.λN.E~λN.(print N; λN.E)~(λN.λN.λN.E) E~let N = E in F~if E < E then F else "
      "F~fix(w.λN.λN.E)~"
      "fst (fix(w.(λN.fst (snd w) N, (λN.λN.E, E))))",
      '~');
  static const auto integers = split(
      "E + E~E - E~E * E~E / E~E mod E~suc E~pred E~F E E~F E E~f E E~g E E~let N = E in E~let f = F in "
      "E~let g = F in E~"
      "let f = λN.λN.E in E~let h = F E in h E + h E~if E < E then E else E~if E >= E then E else E~if E = E "
      "then E else E~"
      "if ¬(E > E) or E <= E then E else E~if (E, [E]) ≠ (E, [E]) then E else E~print E; E~r := E; E~"
      "letcc k in E + continue k E~letcc k in if E < E then k E else E~letcc k in let f = λN.k in E~"
      "let p = letcc k in (k, 0) in let N = E in if snd p < 2 then fst p (fst p, snd p + 1) else E~"
      "try E catch E~try E + error catch E~handle E + raise E with N => E~handle E with N => E~"
      "let c = ref [E] in c := E :: !c; c := E :: !c; head (tail !c) + E~"
      "letrec h n x y z = if n < 1 then E else h (n - 1) N N E in h 3 E E E~"
      "letrec h n x y = if n < 1 then E else E + h (n - 1) E N in h 2 E E~"
      "let w = fix(w.(λn.λN.if n < 1 then E else snd w (n - 1) E, λn.λN.(λq.q) (fst w) n E)) in fst w 2 E + "
      "(λq.snd q 1 E) w~"
      "let w = fix(w.(print N; λn.if n < 1 then E else w (n - 1))) in w 2",
      '~');
  if (dice.one_in(300)) return std::string(dice.pick(split("true () [] unbound f r (1,2)")));
  if (depth <= 0) return std::string(sort == 'E' ? dice.pick(leaves) : dice.pick(split("f g")));
  std::string text = "(";
  for (const char symbol : dice.pick(sort == 'E' ? integers : functions)) {
    if (symbol == 'E' || symbol == 'F') {
      text += tangle(dice, symbol, static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
    } else {
      text += symbol == 'N' ? dice.pick<char>({'x', 'y', 'z'}) : symbol;
    }
  }
  return text + ")";
}

}  // namespace

std::optional<std::string> seen_on_k(const Term& program, const RunOptions& options, std::uint64_t patience) {
  Run run(program, options);
  std::string seen;
  while (run.advance()) {
    if (run.printed()) seen += show_value(run.printed(), 5000) + "\n";
    if (run.steps() > patience) return std::nullopt;
  }
  return seen + ending_of(run.outcome());
}

std::string seen_on_fast(const Term& program, RunOptions options, const fast::Sizes& sizes) {
  options.limits.steps = 10'000'000;
  std::string seen;
  const auto print = [&](const Term& value) { seen += show_value(value, 5000) + "\n"; };
  const std::string ending = ending_of(fast::run(program, options, print, {}, sizes).outcome);
  return seen + ending;
}

std::string tangled_program(Dice& dice, int depth) { return tangle(dice, 'E', depth); }

std::string with_its_names(const std::string& body) {
  return "let r = ref 5; x = !r + 2; y = x * 3; z = 4; f a b = a - b; g a b = x + a * b in " + body;
}

}  // namespace kmachine::test
