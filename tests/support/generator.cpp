#include "tests/support/generator.hpp"

#include <map>

#include "text/words.hpp"

namespace kmachine::test {
namespace {

Annotation arbitrary_type(Dice& dice, int depth) {
  if (depth == 0) return Type::make(Type::Form::named, {}, Symbol(dice.pick(split("Nat Bool Unit T _"))));
  const Annotation first = arbitrary_type(dice, depth - 1);
  switch (dice.below(4)) {
    case 0: return Type::make(Type::Form::function, {first, arbitrary_type(dice, depth - 1)});
    case 1: return Type::make(Type::Form::product, {first, arbitrary_type(dice, depth - 1)});
    case 2: return Type::make(Type::Form::list, {first});
    default: return Type::make(Type::Form::named, {first}, Symbol("Cont"));
  }
}

Term arbitrary_leaf(Dice& dice, const std::vector<Symbol>& scope) {
  switch (dice.below(9)) {
    case 0: return Term::integer(Integer(static_cast<std::int64_t>(dice.below(20)) - 5));
    case 1: return Term::boolean(dice.one_in(2));
    case 2: return Term::unit();
    case 3: return Term::nil();
    case 4: return Term::error(Fault::written);
    default: return Term::variable(dice.pick(scope));
  }
}

Term arbitrary(Dice& dice, int depth, const std::vector<Symbol>& scope) {
  if (depth == 0 || dice.one_in(6)) return arbitrary_leaf(dice, scope);
  const Symbol name(
      dice.pick(split(dice.one_in(4) ? "suma head mod and fix cont error lam app to rec throw num _ continue"
                                     : "x y f x' k1")));
  const Parameter parameter{name,
                            dice.one_in(4) ? arbitrary_type(dice, static_cast<int>(dice.below(3))) : nullptr};
  std::vector<Symbol> inner = scope;
  inner.push_back(name);
  const auto part = [&] { return arbitrary(dice, depth - 1, scope); };
  const auto body = [&] { return arbitrary(dice, depth - 1, inner); };
  const Term first = part();
  switch (dice.below(16)) {
    case 0: return Term::lambda(parameter, body());
    case 1: return Term::fix(parameter, body());
    case 2: return Term::letcc(parameter, body());
    case 3: return Term::let(first, parameter, body());
    case 4: return Term::handle(first, parameter, body());
    case 5: return Term::try_catch(first, part());
    case 6: {
      const Term then = part();
      return Term::conditional(first, then, part());
    }
    case 7: return Term::operation(Op::apply, first, part());
    case 8: return Term::operation(Op::sequence, first, part());
    default: {
      const Operator& row = operators()[dice.below(operators().size())];
      return row.signature.arity == 1 ? Term::operation(row.op, first)
                                      : Term::operation(row.op, first, part());
    }
  }
}

/// A production for each operator on integers and booleans, so that a new one is tried with no change here.
std::string calls_that_give(Sort result) {
  std::string productions;
  for (const Operator& row : operators()) {
    const auto& [arity, operands, sort] = row.signature;
    if (sort != result || (operands[0] != Sort::integer && operands[0] != Sort::boolean) ||
        row.op == Op::power)
      continue;
    productions += "~" + std::string(row.name) + (operands[0] == Sort::integer ? "(I" : "(B");
    productions += arity == 1 ? ")" : (operands[1] == Sort::integer ? ", I)" : ", B)");
  }
  return productions;
}

/// Programs grow from a grammar whose capitals are sorts: Integer, Boolean, List, Function, Pair, Reference
/// and Kontinuation. `@i` binds a new variable of a sort, for the text up to the next `|`, and `#` repeats
/// the last variable bound.
class Grower {
 public:
  Grower(Dice& dice, Vocabulary vocabulary)
      : dice_(dice), everything_(vocabulary == Vocabulary::everything) {}

  std::string grow(char sort, int depth) {
    if (everything_ && dice_.one_in(150)) sort = dice_.pick<char>({'I', 'B', 'L', 'F'});
    const std::vector<std::string> variables = variables_of(sort);
    if (!variables.empty() && (sort == 'K' || dice_.one_in(depth > 0 ? 5 : 2))) return dice_.pick(variables);
    if (depth <= 0) return expand(leaf_for(sort), 0);
    if (!variables_of('K').empty() && dice_.one_in(5))
      return expand(everything_ && dice_.one_in(4) ? "(K I)" : "(continue K I)", depth);
    return "(" + expand(std::string(dice_.pick(productions_for(sort))), depth) + ")";
  }

 private:
  std::string leaf_for(char sort) {
    if (sort == 'B') return dice_.one_in(2) ? "true" : "false";
    if (sort == 'L') return dice_.one_in(3) ? "[]" : "[I, I]";
    if (sort == 'F') return "(λ@i.# + 1|)";
    if (sort == 'P') return "(I, I)";
    return sort == 'R' ? "(ref I)" : std::to_string(dice_.below(10));
  }

  [[nodiscard]] std::vector<std::string_view> productions_for(char sort) const {
    static const std::map<char, std::string> course{
        {'I',
         "I + I~I + I~I * I~I - I~if B then I else I~let ?i = I in !I|~let ?b = B in !I|~F I~letcc @k in "
         "I|~letcc @k in I + continue # I|"},
        {'B', "I < I~I < I~¬B~if B then B else B"},
        {'F', "λ@i.I|~λ@i.I|~let ?i = I in !F|"}};
    static const std::map<char, std::string> everything{
        {'I', course.at('I') + calls_that_give(Sort::integer) +
                  "~I / I~expt(I mod 5, I mod 4 - 1)~sqrt (I - 5)~fst P~snd "
                  "P~head L~try I catch I~try I + error catch I"
                  "~handle I with @i => I|~handle I * raise I with @i => I|~let ?r = R in !(# "
                  ":= I; I + !!#)|~!!R~print I; I~let ?f = F in !I|"
                  "~letrec go n = if n < 1 then I else n + go (n - 1) in go 2~let p = (letcc c "
                  "in (c, 0)) in if snd p < 2 then continue (fst p) (fst p, snd p + 1) else I"},
        {'B', course.at('B') + calls_that_give(Sort::boolean) +
                  "~I = I~L ≠ L~B && B~null L~null []~null (I :: L)"},
        {'F', course.at('F')},
        {'L', "I :: L~tail L~[I, I]"},
        {'P', "I, I"},
        {'R', "ref I"}};
    return split((everything_ ? everything : course).at(sort), '~');
  }

  // `?i` names a variable that comes into scope only at the following `!`; `!!` is the program's own `!`.
  std::string expand(const std::string& production, int depth) {
    std::string text;
    Variable last;
    for (std::size_t at = 0; at < production.size(); ++at) {
      const char symbol = production[at];
      if (symbol == '@' || symbol == '?') {
        const char sort = production[++at];
        last = {static_cast<char>(sort - 'a' + 'A'),
                std::string(sort == 'k' ? dice_.pick(split("k k1 k2")) : dice_.pick(split("x y z")))};
        text += last.name;
        if (symbol == '@') scope_.push_back(last);
      } else if (symbol == '!' && production[at + 1] != '!') {
        scope_.push_back(last);
      } else if (symbol == '|') {
        scope_.pop_back();
      } else if (symbol == '#') {
        text += last.name;
      } else if (symbol >= 'A' && symbol <= 'Z') {
        text += grow(symbol, depth - 1 - static_cast<int>(dice_.below(2)));
      } else {
        text += symbol == '!' ? production[++at] : symbol;
      }
    }
    return text;
  }

  [[nodiscard]] std::vector<std::string> variables_of(char sort) const {
    std::map<std::string, char> innermost;
    for (const Variable& variable : scope_) innermost[variable.name] = variable.sort;
    std::vector<std::string> names;
    for (const auto& [name, its_sort] : innermost) {
      if (its_sort == sort) names.push_back(name);
    }
    return names;
  }

  struct Variable {
    char sort = 0;
    std::string name;
  };

  Dice& dice_;
  bool everything_;
  std::vector<Variable> scope_;
};

}  // namespace

Term arbitrary_term(Dice& dice, int depth) { return arbitrary(dice, depth, {Symbol("a"), Symbol("y")}); }

std::string random_program(Dice& dice, int depth, Vocabulary vocabulary) {
  return Grower(dice, vocabulary).grow('I', depth);
}

History history_of(const Term& program, const Semantics& semantics, std::size_t max_steps) {
  History history{{on_machine(State::initial(program), semantics)}, {}};
  while (!history.complete && history.rules.size() < max_steps) {
    const std::optional<Step> taken = step(history.states.back(), semantics);
    history.complete = !taken;
    if (!taken) break;
    history.states.push_back(taken->next);
    history.rules.push_back(taken->rule);
  }
  return history;
}

}  // namespace kmachine::test
