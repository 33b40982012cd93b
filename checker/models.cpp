#include "checker/models.hpp"

#include <algorithm>

#include "checker/cek/model.hpp"
#include "checker/chains/lambda.hpp"
#include "checker/chains/outline.hpp"
#include "checker/chains/reductions.hpp"
#include "checker/custom/model.hpp"
#include "checker/custom/outline.hpp"
#include "checker/k/model.hpp"
#include "checker/rules/custom/written.hpp"
#include "machine/language_choice.hpp"
#include "syntax/constructors/reader.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/lambda/terms.hpp"
#include "syntax/languages.hpp"

namespace kmachine::check {
namespace {

std::shared_ptr<const MachineModel> model_of_chains(Language language, const CheckOptions& options,
                                                    std::span<const Entry> entries) {
  return std::make_shared<ReductionModel>(language, RunOptions{semantics_of(options), options.limits},
                                          entries);
}

}  // namespace

Semantics semantics_of(const CheckOptions& options) {
  return {Results::returned, options.strategy, options.limits.integer_bits,
          options.machine,   options.scope,    options.machine_file.get()};
}

const Vocabulary& no_vocabulary() {
  static const Vocabulary none;
  return none;
}

Models models_for(const CheckOptions& options, const Vocabulary& vocabulary, std::span<const Entry> entries) {
  if (options.machine_file)
    return {std::make_shared<FileModel>(options.machine_file, vocabulary, options.limits.integer_bits)};
  if (options.view == View::states) {
    const std::vector exceptions(vocabulary.exceptions.begin(), vocabulary.exceptions.end());
    if (options.machine == Machine::cek)
      return {std::make_shared<CekModel>(semantics_of(options), exceptions)};
    return {std::make_shared<KModel>(semantics_of(options), exceptions)};
  }
  // In an assigned term, `T` and `F` have been read as booleans.
  if (options.language == Language::lambda) return options.against ? lambda_models() : lambda_models(entries);
  if (options.language) return {model_of_chains(*options.language, options, entries)};
  Models models;
  const auto has_constructors = [](const Entry& entry) {
    return constructors::starts_with_a_constructor(text_of(entry.clause.focus));
  };
  if (options.strategy == Strategy::by_value && std::any_of(entries.begin(), entries.end(), has_constructors))
    models.push_back(model_of_chains(Language::constructors, options, entries));
  for (const Language language : {Language::scheme, Language::lisp, Language::k}) {
    if (language != Language::scheme || options.strategy == Strategy::by_value)
      models.push_back(model_of_chains(language, options, entries));
  }
  // A chain whose terms are all names may have its constructors in their definitions.
  if (options.strategy == Strategy::by_value && !vocabulary.introduced.empty() &&
      std::none_of(entries.begin(), entries.end(), has_constructors))
    models.push_back(model_of_chains(Language::constructors, options, entries));
  for (auto& model : lambda_models(entries)) models.push_back(std::move(model));
  return models;
}

Outline outline_for(const documents::PlainText& page, const CheckOptions& options) {
  if (options.machine_file)
    return outline_on(*options.machine_file, page, options.limits.integer_bits,
                      options.marks_rules ? file_sheet::rows_of_a_sheet : nullptr);
  return options.view == View::states ? outline_of(page, options.machine) : outline_of_chains(page);
}

Term program_for(const CheckOptions& options, std::string_view text) {
  if (options.machine_file) return options.machine_file->read_program(text).term;
  const ReadOptions reading{.scope = options.scope};
  const Language unnamed = options.view == View::states ? Language::k : choose_language({"", text}).language;
  const Program program = read_program(text, options.language.value_or(unnamed), reading);
  return program.idiom.language == Language::lambda ? lambda::unfolded(program.term) : program.term;
}

}  // namespace kmachine::check
