#include <set>

#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/print/text.hpp"
#include "syntax/substitution.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/process.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"

namespace kmachine::test {
namespace {

using namespace std::string_literals;

std::string reprinted(const std::string& text, const Notation& notation = {}) {
  return to_text(k::read_program(text).term, notation);
}

std::string substituted(const std::string& term, const std::string& name, const std::string& value) {
  return to_text(substitute(k::read_term(term), Symbol(name), k::read_term(value)));
}

std::vector<Notation> every_notation() {
  std::vector<Notation> notations;
  for (Notation notation : {Notation{}, Notation::abstract(), Notation::pfpl()}) {
    notations.push_back(notation);
    notation.names = OperatorNames::english;
    notation.charset = Charset::ascii;
    notations.push_back(notation);
  }
  return notations;
}

std::string in_units(const std::u32string& units, std::size_t size, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : units) {
    for (std::size_t at = 0; at < size; ++at)
      bytes += static_cast<char>(unit >> (8 * (big_endian ? size - 1 - at : at)));
  }
  return bytes;
}

Integer integer(const std::string& decimal) { return k::read_term(decimal).number(); }

}  // namespace

TEST_CASE("every spelling reads as its core form", "[syntax]") {
  const auto [written, core] = GENERATE(table<std::string, std::string>({
      {"\\x.x", "λx.x"},
      {"λx y.x", "λx.λy.x"},
      {"λx:Nat.x", "λx:Nat.x"},
      {"fun x y -> x", "λx.λy.x"},
      {"fun(x:Nat) => x", "λx:Nat.x"},
      {"fun x:Nat -> x", "λx:Nat.x"},
      {"fun x (y:Nat) → x", "λx.λy:Nat.x"},
      {"lam(x.x)", "λx.x"},
      {"lam(Nat -> [Bool * Unit], x.x)", "λx:Nat → [Bool * Unit].x"},
      {"app(f, a)", "f a"},
      {"ap(f, a) b", "f a b"},
      {"(λy.y+y)5", "(λy.y + y) 5"},
      {"f λx.x + 1", "f (λx.x + 1)"},
      {"let x:Cont(Int) = a in x", "let x:Cont(Int) = a in x"},
      {"let f x y = x in f", "let f = λx.λy.x in f"},
      {"let f (x:Nat) y : Bool = y in f", "let f:Nat → _ → Bool = λx:Nat.λy.y in f"},
      {"let x = 1; y = x in y", "let x = 1 in let y = x in y"},
      {"let x = a; b in x", "let x = (a; b) in x"},
      {"let(1, x.x)", "let x = 1 in x"},
      {"let rec f x = f x in f", "let f = fix(f.λx.f x) in f"},
      {"let rec = 1 in rec", "let rec = 1 in rec"},
      {"letrec f = 1 in f", "let f = fix(f.1) in f"},
      {"letrec f x = g x; g y = f y in f",
       "let fs = fix(fs.(λx.snd(fs) x, λy.fst(fs) y)) in let f = fst(fs) in let g = snd(fs) in f"},
      {"fun f(x:Nat):Bool => f x", "fix(Nat → Bool, f.λx:Nat.f x)"},
      {"fix (f:T) => f", "fix(T, f.f)"},
      {"fix(T, f.f)", "fix(T, f.f)"},
      {"if(a, b, c)", "if a then b else c"},
      {"if (a) then b else c", "if a then b else c"},
      {"if (a, b) = p then b else c", "if (a, b) = p then b else c"},
      {"letcc k in k", "letcc(k.k)"},
      {"letcc[Nat](k.k)", "letcc[Nat](k.k)"},
      {"letcc k in k end 1 * 7", "letcc(k.k) 1 * 7"},
      {"continue k 1", "continue(k, 1)"},
      {"continue(k 1)", "continue(k, 1)"},
      {"continue (k, 1)", "continue(k, 1)"},
      {"continue(f k) 1", "continue(f k, 1)"},
      {"continue k -1", "continue(k, -1)"},
      {"continue k (1, 2)", "continue(k, (1, 2))"},
      {"throw 1 + 2 to k", "continue(k, 1 + 2)"},
      {"catch(a, b)", "try a catch b"},
      {"try a catch (b, c)", "try a catch (b, c)"},
      {"raise 1 + 2", "raise(1) + 2"},
      {"handle(a, x.x)", "handle a with x ⇒ x"},
      {"handle (a, b) with x => x", "handle (a, b) with x ⇒ x"},
      {"⟨a, b⟩", "(a, b)"},
      {"[1, 2]", "1 :: 2 :: []"},
      {"num[-3] + bool[true]", "-3 + true"},
      {"match l with [] -> a | x :: r -> x",
       "if null(l) then a else let x = head(l) in let r = tail(l) in x"},
      {"match f l with | l :: r -> l | [] -> a",
       "let l' = f l in if null(l') then a else let l = head(l') in let r = tail(l') in l"},
      {"r := !r + 1; print !r", "r := !r + 1; print(!r)"},
      {"a && b || c", "if if a then b else false then true else c"},
      {"a ∧ b ∨ ¬c", "a and b or ¬c"},
      {"a × b <> c", "a * b ≠ c"},
      {"a == b", "a = b"},
      {"a <= b", "a ≤ b"},
      {"a - (b - c) - d", "a - (b - c) - d"},
      {"(a :: b) :: c :: d", "(a :: b) :: c :: d"},
      {"-f x * 2", "(0 - f x) * 2"},
      {"f -1", "f - 1"},
      {"f (-1)", "f (-1)"},
      {"3 − −1", "3 - -1"},
      {"not null l", "¬null(l)"},
      {"neg a and b", "¬a and b"},
      {"add(1, res(2, times(3, succ 4)))", "1 + (2 - 3 * suc(4))"},
      {"lt 1 2", "1 < 2"},
      {"mod(a, b) mod c", "a mod b mod c"},
      {"f head(l)", "f head(l)"},
      {"f head (l)", "f (λx.head(x)) l"},
      {"suma 1", "(λx.λy.x + y) 1"},
      {"fst(1, 2)", "fst((1, 2))"},
      {"cons (1, 2) []", "(1, 2) :: []"},
      {"λhead.head (l)", "λhead.head l"},
      {"λmod.f mod 2", "λmod.f mod 2"},
      {"1 + if a then b else c + d", "1 + (if a then b else c + d)"},
      {"1 (* a (* b *) *) + 2 -- c", "1 + 2"},
  }));
  INFO(written);
  CHECK(reprinted(written) == core);
}

TEST_CASE("a printed term reads back as itself, in each notation", "[syntax]") {
  Dice dice(1);
  for (int round = 0; round < 1500; ++round) {
    const Term term = arbitrary_term(dice, 4);
    for (const Notation& notation : every_notation()) {
      const std::string text = to_text(term, notation);
      INFO(text);
      const Term read = k::read_program(text, {SelfReference::stays_free}).term;
      REQUIRE(alpha_equivalent(read, term));
      REQUIRE(to_text(read, notation) == text);
    }
  }
}

TEST_CASE("a printed state reads back as itself, in each notation", "[syntax]") {
  Dice dice(2);
  for (int round = 0; round < 60; ++round) {
    for (const State& state : history_of(k::read_program(random_program(dice, 4)).term, {}, 40).states) {
      for (const Notation& notation : every_notation()) {
        const std::string text = to_text(state.written(), notation);
        INFO(text);
        const WrittenState read = k::read_state(text);
        REQUIRE(read.mode == state.mode);
        REQUIRE(identical(read.stack, state.stack.term()));
        REQUIRE(identical(read.focus, state.focus));
        REQUIRE((read.store ? identical(read.store, state.store.term()) : state.store.size() == 0));
      }
    }
  }
}

TEST_CASE("a binder that would hide an operator is printed under another name", "[syntax]") {
  CHECK(substituted("λhead.f head", "f", "λl.head(l)") == "λhead'.(λl.head(l)) head'");
  CHECK(substituted("λcont.k", "k", "cont(□)") == "λcont'.cont(□)");
  CHECK(reprinted("λsuma.suma + 1") == "λsuma.suma + 1");
  CHECK(reprinted("λsuma.suma + 1", Notation::abstract()) == "lam(suma'.suma(suma', 1))");
}

TEST_CASE("terms are equivalent only if each variable has the same binder", "[syntax]") {
  const auto equivalent = [](const char* a, const char* b) {
    return alpha_equivalent(k::read_term(a), k::read_term(b));
  };
  CHECK(equivalent("λy.λx.y", "λx.λy.x"));
  CHECK_FALSE(equivalent("λy.λx.y", "λy.λy.y"));
  CHECK_FALSE(equivalent("λy.λy.y", "λy.λx.y"));
}

TEST_CASE("substitution never captures, and renames only when it must", "[syntax]") {
  CHECK(substituted("x + (λx.x) x", "x", "1") == "1 + (λx.x) 1");
  CHECK(substituted("let x = x in x", "x", "1") == "let x = 1 in x");
  CHECK(substituted("handle x with x => x", "x", "1") == "handle 1 with x ⇒ x");
  CHECK(substituted("λy.x y", "x", "y") == "λy'.y y'");
  CHECK(substituted("λy.x y y'", "x", "y") == "λy''.y y'' y'");
  CHECK(substituted("λy.λy'.x y", "x", "y") == "λy'.λy''.y y'");
  CHECK(substituted("let y = x in y", "x", "y") == "let y = y in y");
  CHECK(substituted("x (λy.y)", "x", "y") == "y (λy.y)");
}

TEST_CASE("substitution leaves the free variables that it should", "[syntax]") {
  Dice dice(3);
  const Symbol a("a");
  for (int round = 0; round < 2000; ++round) {
    const Term term = arbitrary_term(dice, 4);
    const Term value = k::read_term("y x'");
    const VariableSet expected = term.free_variables().contains(a)
                                     ? term.free_variables().without(a) | value.free_variables()
                                     : term.free_variables();
    REQUIRE(substitute(term, a, value).free_variables().members() == expected.members());
    // Out through a name that binders use, and back: a capture on the way would show.
    const Term there = substitute(term, a, Term::variable(Symbol("x")));
    REQUIRE(alpha_equivalent(substitute(there, Symbol("x"), Term::variable(a)), term));
  }
}

TEST_CASE("substitution shares what it does not change", "[syntax]") {
  const Term term = k::read_term("x :: [1, 2, 3]");
  CHECK(substitute(term, Symbol("x"), Term::unit()).second().identity() == term.second().identity());
}

TEST_CASE("equivalence ignores bound names and annotations, and nothing else", "[syntax]") {
  const auto same = [](const char* a, const char* b) {
    return alpha_equivalent(k::read_term(a), k::read_term(b));
  };
  CHECK(same("λx.λy.x y z", "λy:Nat.λx.y x z"));
  CHECK(same("λx.λx.x", "λx.λy.y"));
  CHECK_FALSE(same("λx.λy.x", "λx.λy.y"));
  CHECK_FALSE(same("λx.λx.x", "λx.λy.x"));
  CHECK_FALSE(same("λx.x y", "λy.y x"));
  CHECK_FALSE(same("a - b", "b - a"));
  CHECK_FALSE(identical(k::read_term("λx.x"), k::read_term("λy.y")));
  CHECK_FALSE(identical(k::read_term("λx:Nat.x"), k::read_term("λx:Bool.x")));
}

TEST_CASE("variable sets agree with std::set", "[syntax]") {
  Dice dice(4);
  std::vector<std::pair<VariableSet, std::set<std::uint32_t>>> sets(1);
  for (int round = 0; round < 3000; ++round) {
    auto [ours, model] = dice.pick(sets);
    const Symbol symbol = Symbol::from_id(static_cast<std::uint32_t>(dice.below(dice.one_in(2) ? 70 : 5000)));
    REQUIRE(ours.contains(symbol) == model.contains(symbol.id()));
    const auto [other, other_model] = dice.pick(sets);
    ours = ours | other | VariableSet(symbol);
    model.insert(other_model.begin(), other_model.end());
    model.insert(symbol.id());
    for (std::size_t removals = model.size() / 2; removals > 0; --removals) {
      const std::uint32_t id = dice.pick(std::vector(model.begin(), model.end()));
      ours = ours.without(Symbol::from_id(id));
      model.erase(id);
    }
    VariableSet rebuilt;
    std::set<std::uint32_t> members;
    for (const Symbol member : ours.members()) members.insert(member.id());
    for (const std::uint32_t id : model) rebuilt = VariableSet(Symbol::from_id(id)) | rebuilt;
    REQUIRE(members == model);
    REQUIRE(rebuilt.hash() == ours.hash());
    sets.emplace_back(ours, model);
  }
}

TEST_CASE("integers obey the laws of floor division, on both sides of a machine word", "[syntax]") {
  std::vector<Integer> samples;
  for (const char* digits :
       {"0", "1", "2", "7", "4294967296", "9223372036854775807", "9223372036854775808", "9223372036854775809",
        "18446744073709551616", "000123456789012345678901234567890123456789"}) {
    samples.push_back(integer(digits));
    samples.push_back(Integer(0) - integer(digits));
  }
  const Integer zero;
  for (const Integer& a : samples) {
    REQUIRE(integer(a.to_string()) == a);
    if (!a.is_negative()) {
      const Integer root = a.square_root();
      REQUIRE((root * root <= a && (root + Integer(1)) * (root + Integer(1)) > a));
    }
    for (const Integer& b : samples) {
      INFO(a.to_string() << ", " << b.to_string());
      REQUIRE((a + b - b).to_int64() == a.to_int64());
      REQUIRE((a < b) == (a - b).is_negative());
      if (b.is_zero()) continue;
      const Integer rest = a - a.quotient(b) * b;
      REQUIRE(a.modulo(b) == rest);
      REQUIRE((b.is_negative() ? b < rest && rest <= zero : zero <= rest && rest < b));
      REQUIRE((a * b).quotient(b) == a);
    }
  }
  CHECK(samples.back().to_string() == "-123456789012345678901234567890123456789");
}

TEST_CASE("a file reads the same however it was saved", "[syntax]") {
  const std::string clean = "let año = 1 in\naño' ≤ 2\n";
  const std::u32string codes = code_points(clean);
  CHECK(decode("\xEF\xBB\xBF" + clean) == clean);
  for (const bool big_endian : {false, true}) {
    CHECK(decode(in_units(U"\uFEFF" + codes, 2, big_endian)) == clean);
    CHECK(decode(in_units(codes, 2, big_endian)) == clean);
    CHECK(decode(in_units(U"\uFEFF" + codes, 4, big_endian)) == clean);
  }
  CHECK(decode(in_units({0xFEFF, 0xD835, 0xDF06, 0xD835, 0xDC65}, 2, false)) == "λx");
  CHECK(decode("a\xF1o\x92\xA0\x96 1") == "año' – 1");
  CHECK(decode("a\r\nb\rc\r\r\nd\r\re\x1A") == "a\nb\nc\nd\n\ne");
  CHECK(decode("an\u0303o\u00A0\u200Bﬁx x₁’") == "año fix x1'");
  CHECK_THROWS_WITH(decode("%PDF-1.5\n"), Catch::Contains("PDF"));
  CHECK_THROWS_WITH(decode("PK\x03\x04"), Catch::Contains("Word"));
  CHECK_THROWS_WITH(decode("\x7F"
                           "ELF\0\0\0\0"s),
                    Catch::Contains("not a text file"));
}

TEST_CASE("a diagnostic shows its place, also on a long line, and never a raw control character",
          "[syntax]") {
  const auto rendered = [](const std::string& text) {
    try {
      k::read_program(text);
    } catch (const Failure& failure) {
      return render(failure.diagnostic(), Source("p.k", text), {});
    }
    return std::string();
  };
  CHECK(rendered("λaño.(año +\n\t2 in\n") ==
        "p.k:2:4: error: expected `)`, but found the reserved word `in`\n"
        "  2 |  2 in\n"
        "    |    ^~\n"
        "p.k:1:6: note: to close this `(`\n"
        "  1 | λaño.(año +\n"
        "    |      ^\n");
  const std::vector<std::string> lines = lines_of(rendered(repeated("1+", 500) + "?" + repeated("+1", 500)));
  CHECK(lines.at(1).size() < 160);
  CHECK(display_width(lines.at(1).substr(0, lines.at(1).find('?'))) == lines.at(2).find('^'));
  CHECK_THAT(rendered("1 \x1B[2J"), Catch::Contains("U+001B") && !Catch::Contains("\x1B"));
}

}  // namespace kmachine::test
