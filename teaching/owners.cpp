#include "teaching/owners.hpp"

#include <algorithm>

#include "checker/models.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/k/reader.hpp"

namespace kmachine::teach {

Term first_term_of(const Term& program, const check::CheckOptions& options) {
  return is_a_chain(options) && options.language ? check::models_for(options).front()->start(program).focus
                                                 : program;
}

Term program_of(const check::Derivation& derivation, const check::CheckOptions& options) {
  if (!derivation.program) return {};
  try {
    return is_a_chain(options) || options.machine_file
               ? first_term_of(check::program_for(options, *derivation.program), options)
               : k::read_term(*derivation.program);
  } catch (const Failure&) {
    return {};
  }
}

std::vector<std::size_t> owners_of(const check::Derivation& derivation, const Assignment& assignment,
                                   const check::CheckOptions& options) {
  std::vector<std::size_t> owners;
  const Term written = assignment.students.empty() ? Term() : program_of(derivation, options);
  for (std::size_t index = 0; written && index < assignment.students.size(); ++index) {
    const std::vector<std::string>& programs = assignment.students[index].programs;
    if (std::any_of(programs.begin(), programs.end(), [&](const std::string& program) {
          return alpha_equivalent(written, first_term_of(check::program_for(options, program), options));
        }))
      owners.push_back(index);
  }
  return owners;
}

}  // namespace kmachine::teach
