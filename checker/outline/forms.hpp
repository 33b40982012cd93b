#pragma once

#include "checker/outline/words.hpp"

// Forms of expression as people write them, rewritten as the parser knows them:
//
//   λx(e)   λx:Nat λy.e   fn x => e     (λx.(e))   λx:Nat.λy.e   λx => e
//   if c, then a, else b                if c then a else b
//   catch error => e   catch error e    catch e
//   handle(-, x => e)                   handle(-, x.e)
//   suma(_ + 2)                         (_ + 2)
//   show "text"                         "text"
//   e[x := 1, y := 2]                   e[x := 1][y := 2]

namespace kmachine::check {

void rewrite_forms(std::vector<Word>& words);

/// `[·]` is a hole. So are `[]` and `□` inside brackets, in a document whose frames have no other.
void rewrite_holes(std::vector<TextLine>& lines);

/// Makes one line of a `let` that has a binding on each line, with a `let` for each.
std::vector<TextLine> join_bindings(std::vector<TextLine> lines);

}  // namespace kmachine::check
