#pragma once

#include <optional>
#include <unordered_map>

#include "checker/outline/words.hpp"
#include "checker/reading/repair.hpp"

// What rules write that derivations do not: `op`, `+_N`, `num[n + m]`.

namespace kmachine::check::sheet {

/// A rule over `op` is read as a rule of one of these, and then tried on each operator.
inline constexpr Op any_binary = Op::modulo;
inline constexpr Op any_unary = Op::square_root;

/// The operators that a file calls by names of its own.
using OwnNames = std::unordered_map<std::string_view, Op>;

/// The words of a line, made ready to be split into clauses.
std::vector<Word> words_of_rules(Words line);

bool is_hole_mark(const Word& word);

/// Whether the word stands for any operator: `op`, `⊕`.
bool is_any_operator(const Word& word);

/// The name in `mult(-, e2)` or `mult(e1, e2)`, if the language has no such construct.
std::optional<std::string_view> unknown_head_in(Words words, const OwnNames& own);

/// `(- e2); P` is `app(-, e2); P`.
std::vector<Word> with_named_applications(Words stack);

/// The words as the parser takes them.
Tokens tokens_of_rule(Words words, const OwnNames& own);

/// Whether the words, a pair of brackets, are a frame of an application with no name: `(- e2)`, `(v1 -)`.
bool is_juxtaposed_frame(Words group);

/// Whether an expression could end before `words[at]`, and another start there.
bool is_between_operands(Words words, std::size_t at);

/// How many brackets are open before each word.
std::vector<std::size_t> depths_of(Words words);

}  // namespace kmachine::check::sheet
