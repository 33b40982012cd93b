#include "checker/chains/outline.hpp"

#include <map>

#include "documents/markup.hpp"
#include "tests/support/catch.hpp"

namespace kmachine::test {
namespace {

/// Each term after its line and its link: `→` for a step, `=` for many, `≡`, `>` for a prompt and `?` for a
/// mention. Then the definitions.
std::string outlined_chains(const std::string& text, const std::string& file_name = "work.md") {
  using namespace check;
  const documents::PlainText page = documents::strip_markup(text, file_name);
  const Outline outline = outline_of_chains(page);
  const std::map<Link, std::string> signs{{Link::step, "→"}, {Link::many_steps, "="}, {Link::restates, "≡"}};
  std::string shown;
  for (const Entry& entry : outline.entries) {
    shown += (shown.empty() ? "" : " ") + std::to_string(entry.line) + (entry.in_prose ? "?" : "");
    if (entry.joint != Joint::nothing)
      shown += entry.joint == Joint::prompt ? ">" : signs.at(entry.clause.link);
    shown += "«" + text_of(entry.clause.focus) + "»";
  }
  for (const auto& [name, all] : std::map(outline.definitions.begin(), outline.definitions.end())) {
    for (const Definition& definition : all)
      shown += " " + std::string(name) + ":«" + text_of(definition.body) + "»";
  }
  return shown;
}

}  // namespace

TEST_CASE("A link may start a line, end it, stand alone or be missing", "[chains][outline]") {
  CHECK(outlined_chains("(+ 1 (* 2 3)) =\n(+ 1 6) =\n7") == "1«(+ 1 (* 2 3))» 2=«(+ 1 6)» 3=«7»");
  CHECK(outlined_chains("(λx.xx)m\n→β\nmm") == "1«(λx.xx)m» 3→«mm»");
  CHECK(outlined_chains("(* 3 8)\n24") == "1«(* 3 8)» 2«24»");
  CHECK(outlined_chains("(1 + 2) * 3 = 3 * 3 = 9") == "1«(1 + 2) * 3» 1=«3 * 3» 1=«9»");
  CHECK(outlined_chains(R"($(\lambda x.x)y \equiv_\alpha (\lambda z.z)y \to_\beta^* y$)") ==
        "1«(λ x.x)y» 1≡«(λ z.z)y» 1=«y»");
  CHECK(outlined_chains("(f 3)\n→ …\n→ 6") == "1«(f 3)» 3=«6»");
}

TEST_CASE("A term of a chain may be wrapped over rows", "[chains][outline]") {
  CHECK(outlined_chains("{with {x 1}\n  {+ x\n  2}}\n= 3") == "1«{with {x 1} {+ x 2}}» 4=«3»");
  CHECK(outlined_chains("let x = 1 in\nx + x\n= 1 + ↩\n1") == "1«let x = 1 in x + x» 3=«1 + 1»");
  CHECK(outlined_chains("Ia\n→β (λx.x)\n(λy.y)\n→β λy.y") == "1«Ia» 2→«(λx.x) (λy.y)» 4→«λy.y»");
  CHECK(outlined_chains("(+ 1 (* 2 3)\n(+ 1 6)\n7") == "1«(+ 1 (* 2 3)» 2«(+ 1 6)» 3«7»");
}

TEST_CASE("The margins of a chain are no part of its terms", "[chains][outline]") {
  CHECK(outlined_chains("0   1 + 2\n5 = 3  [suma-result]") == "1«1 + 2» 2=«3»");
  CHECK(outlined_chains("1. (* 2 (+ 1 2)) ; primero\n2. = (* 2 3)   (suma)\n3. = 6 por el producto") ==
        "1«(* 2 (+ 1 2))» 2=«(* 2 3)» 3=«6»");
}

TEST_CASE("A session has prompts, answers and continuations", "[chains][outline]") {
  CHECK(outlined_chains("> (define s #f)\n> (* 2 5)     10\n> (s 7)\n6", "work.txt") ==
        "1>«(define s #f)» 2>«(* 2 5)» 2«10» 3>«(s 7)» 4«6»");
  const std::string spelling =
      GENERATE(R"(\lambda\uparrow(v))", R"(\lambda_\uparrow (v))", R"(\lambda^\uparrow (v) .)",
               R"(lambda \uparrow (v))", R"(\lambda^{\uparrow} v.)");
  CHECK(outlined_chains("$(" + spelling + " (f v))$") == "1«(λ↑ (v) (f v))»");
}

TEST_CASE("A sign defines a name outside a chain, and unfolds it inside one", "[chains][outline]") {
  CHECK(outlined_chains("Sean K =def λxy.x y I := λx.x.\n\nKI =def (λxy.x)I\n→β λy.I") ==
        "3«KI» 3≡«(λxy.x)I» 4→«λy.I» I:«λx.x» K:«λxy.x»");
  CHECK(outlined_chains("e1 | μ1\n= 2 | μ1\ndonde e1 = 1 + 1, μ1 = {ℓ0 ↦ 1}") ==
        "1«e1 | μ1» 2=«2 | μ1» e1:«1 + 1» μ1:«{ℓ0 ↦ 1}»");
}

TEST_CASE("The signs of K are not links", "[chains][outline]") {
  CHECK(outlined_chains("let x = 1 in x = 1\n= 1 = 1\n= true") == "1«let x = 1 in x = 1» 2=«1 = 1» 3=«true»");
  CHECK(outlined_chains("let f = λg:Nat → Nat.g in if 1 = 0 then 1 else 2 → 2") ==
        "1«let f = λg:Nat → Nat.g in if 1 = 0 then 1 else 2» 1→«2»");
  CHECK(outlined_chains("handle raise(3) with x ⇒ x → 3") == "1«handle raise(3) with x ⇒ x» 1→«3»");
}

TEST_CASE("Prose and the states of a machine are not terms", "[chains][outline]") {
  CHECK(outlined_chains(
            "Solución\n\nEn $mm$ no queda nada (ver las notas).\nSo x is free, and we end.\n□ ≻ 1 + 2")
            .empty());
  CHECK(outlined_chains("Evalúa (+ 1 2) y explica.\n= 3") == "1?«(+ 1 2)» 2=«3»");
  CHECK(outlined_chains("Reduce $(λx.x) y$ a su forma normal.") == "1?«(λx.x) y»");
}

}  // namespace kmachine::test
