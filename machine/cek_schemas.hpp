#pragma once

#include <algorithm>

#include "machine/schemas.hpp"

// Only the release's clients include this.
namespace kmachine {

/// CEK's rules for the same constructs as these of K.
inline std::vector<Schema> with_environments(std::vector<Schema> rules, const Semantics& semantics) {
  Semantics on_cek = semantics;
  on_cek.machine = Machine::cek;
  const std::vector<Schema> of_k = std::exchange(rules, schemas(on_cek));
  std::erase_if(rules, [&](const Schema& own) {
    return (own.rule.kind < RuleKind::lookup || own.rule.kind > RuleKind::update) &&
           std::none_of(of_k.begin(), of_k.end(), [&](const Schema& given) {
             return given.rule == own.rule && (own.rule.kind != RuleKind::jump ||
                                               given.from.stack.first().op() == own.from.stack.first().op());
           });
  });
  return rules;
}

}  // namespace kmachine
