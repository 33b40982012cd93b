#include "teaching/owners.hpp"

#include <algorithm>

#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::teach {

Term program_of(const check::Derivation& derivation) {
  try {
    return derivation.program ? k::read_term(*derivation.program) : Term();
  } catch (const Failure&) {
    return {};
  }
}

std::vector<std::size_t> owners_of(const check::Derivation& derivation, const Assignment& assignment) {
  std::vector<std::size_t> owners;
  const Term written = assignment.students.empty() ? Term() : program_of(derivation);
  for (std::size_t index = 0; written && index < assignment.students.size(); ++index) {
    const std::vector<std::string>& programs = assignment.students[index].programs;
    if (std::any_of(programs.begin(), programs.end(), [&](const std::string& program) {
          return alpha_equivalent(written, k::read_program(program).term);
        }))
      owners.push_back(index);
  }
  return owners;
}

}  // namespace kmachine::teach
