#include "tests/fuzz/targets.hpp"

#include <nlohmann/json.hpp>

#include "checker/report_formats.hpp"
#include "extras/ll1/reader.hpp"
#include "extras/ll1/reports.hpp"
#include "extras/ll1/transform.hpp"
#include "extras/ll1/warnings.hpp"
#include "extras/stack_code/trace.hpp"
#include "machine/custom/reader.hpp"
#include "machine/execution.hpp"
#include "stepper/write_trace.hpp"
#include "syntax/equivalence.hpp"
#include "syntax/inspect/inspect.hpp"
#include "syntax/k/lexer.hpp"
#include "syntax/k/reader.hpp"
#include "syntax/languages.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scope.hpp"
#include "syntax/types/inference.hpp"
#include "teaching/class_page.hpp"
#include "teaching/grade_reports.hpp"
#include "tests/support/engines.hpp"
#include "text/decoding.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"
#include "traces/rule_sheet.hpp"

namespace kmachine::test {
namespace {

const Limits small_limits{
    .integer_bits = 2000, .memory_bytes = 64 * mebibyte, .printed_state_bytes = 20'000, .steps = 40};

void require(bool holds, const std::string& what) {
  if (!holds) throw std::logic_error(what);
}

void require_printable(std::string_view text) {
  for (const std::string_view line : split(text, '\n')) {
    for (const std::string_view cell : split(line, '\t'))
      require(printable(cell) == cell, "a control character, or bad UTF-8, is printed");
  }
}

void show(const Diagnostic& diagnostic, const Source& source) {
  for (const Locale locale : {Locale::english, Locale::spanish})
    require_printable(render(diagnostic, source, {locale}));
}

/// What must not be refused, since we wrote it.
template <class Read>
auto read_back(const std::string& text, Read read) {
  try {
    return read(text);
  } catch (const Failure& failure) {
    if (failure.cause() == Failure::Cause::limit) throw;
    throw std::logic_error(text + " does not read back: " + failure.what());
  }
}

/// The length of the text chooses among the options, so each input costs one run.
TraceOptions options_for(const Source& source) {
  Dice dice(static_cast<std::uint32_t>(source.text().size()));
  TraceOptions options{
      .page = {static_cast<Format>(dice.below(6))}, .run = {.limits = small_limits}, .source = &source};
  options.page.notation = dice.pick<Notation>({{}, Notation::abstract(), Notation::pfpl()});
  options.page.notation.charset = dice.one_in(4) ? Charset::ascii : Charset::unicode;
  options.page.width = dice.pick<std::size_t>({0, 30, 100});
  Semantics& semantics = options.run.semantics;
  semantics.strategy = dice.one_in(3) ? static_cast<Strategy>(dice.below(3)) : Strategy::by_value;
  semantics.scope = dice.one_in(8) ? Scope::dynamic : Scope::lexical;
  semantics.machine = semantics.needs_environments() || dice.one_in(4) ? Machine::cek : Machine::k;
  if (semantics.machine == Machine::k && options.page.format != Format::html && dice.one_in(4))
    options.view = View::reductions;
  return options;
}

template <class Write>
void require_good_output(const TraceOptions& options, const Source& source, Write write) {
  std::string output;
  const Outcome outcome = write([&](std::string_view part) { output += part; });
  if (!outcome.value) show(outcome.reason, source);
  require_printable(output);
  if (options.page.format != Format::json) return;
  for (const std::string_view line : split(output, '\n'))
    require(nlohmann::json::accept(line), "a line is not JSON");
}

MoreInput two_integers() {
  return
      [integers = std::vector{Integer(3), Integer(-7)}](Span) mutable { return std::exchange(integers, {}); };
}

void fuzz_program(const Source& source, Language language) {
  static_cast<void>(language_of("", source.text()));
  Program program = read_program(source.text(), language, {.integer_bits = small_limits.integer_bits});
  for (const Diagnostic& warning : program.warnings) show(warning, source);

  TraceOptions options = options_for(source);
  if (language == Language::imperative) options.run.semantics.strategy = Strategy::by_value;
  options.page.notation.idiom = program.idiom;
  if (language == Language::lisp && options.view == View::reductions)
    options.page.notation.expressions = ExpressionSyntax::lisp;
  gather_input(program, options.run, two_integers());
  require_good_output(options, source,
                      [&](const Sink& sink) { return write_trace(program.term, options, sink); });

  const Term core = language == Language::k ? program.term : respell_names(program.term, k::as_a_name);
  const Printed printed = print(core, {}, {.max_bytes = small_limits.printed_state_bytes});
  const std::string text = to_text(printed.pieces, Charset::unicode);
  // An unbound name may be spelt like an operator.
  require(printed.cut_short || !core.free_variables().empty() ||
              alpha_equivalent(read_back(text, k::read_term), core),
          text + " reads back as another term");

  if (language == Language::imperative) {
    RunOptions longer = options.run;
    longer.limits.steps = 2000;
    execute(program, Engine::fast, longer, require_printable);
    return;
  }
  require_printable(
      inspect(source, language, static_cast<Aspect>(source.text().size() % 6), {}, Locale::english));
  if (const auto typed = infer_type(program.term); typed.index() == 1)
    show(std::get<Diagnostic>(typed), source);
}

void fuzz_scheme(const Source& source) {
  const Program program =
      read_program(source.text(), Language::scheme, {.integer_bits = small_limits.integer_bits});
  for (const Diagnostic& warning : program.warnings) show(warning, source);
  RunOptions options{.limits = small_limits};
  options.limits.steps = 2000;
  for (const Engine engine : {Engine::step_by_step, Engine::fast}) {
    const Outcome outcome = execute(program, engine, options, [](std::string_view) {}).outcome;
    if (!outcome.value) show(outcome.reason, source);
  }
}

void fuzz_pcode(const Source& source) {
  const pcode::Code code = pcode::read_code(source.text(), small_limits.integer_bits);
  const TraceOptions options = options_for(source);
  require_good_output(options, source, [&](const Sink& sink) {
    return pcode::write_trace(code, options, two_integers(), sink);
  });
}

void fuzz_grammar(const Source& source) {
  const grammar::Grammar read = grammar::read_grammar(source.text());
  for (const Diagnostic& warning : warnings_about(read)) show(warning, source);
  const TraceOptions options = options_for(source);
  const grammar::Analysis analysis(read);
  write_analysis(read, analysis, grammar::Rounds::shown, options.page, require_printable);
  if (analysis.conflicts.empty()) {
    const Source sentence("", source.text().substr(source.text().rfind('>') + 1));
    require_good_output(options, sentence, [&](const Sink& sink) {
      return write_parse(read, analysis, sentence.text(), options, sink);
    });
  }

  const grammar::Grammar result = transformed(read);
  std::string text;
  write_grammar(result, {}, [&](std::string_view part) { text += part; });
  const grammar::Grammar again = read_back(text, grammar::read_grammar);
  require(again.size() == result.size() && again.nonterminals.size() == result.nonterminals.size(),
          text + " reads back as another grammar");
  const grammar::Sets corners = left_corners(again);
  for (std::size_t head = 0; head < corners.size(); ++head)
    require(!corners[head][head], text + " is left-recursive");
}

void require_good_reports(const std::string& name, std::string_view bytes,
                          const std::optional<teach::Assignment>& assignment) {
  Limits limits = small_limits;
  limits.steps = 300;
  const std::array submissions{teach::grade(name, std::string(bytes), {.limits = limits}, assignment)};
  const teach::Submission& submission = submissions[0];
  require(submission.score() >= 0 && submission.score() <= submission.max_score() * 1.000001,
          "the score is out of range");
  require_printable(text_report(submission.report, {Locale::spanish}));
  require_printable(class_page(submissions, Locale::english));
  require(nlohmann::json::accept(graded_json(submissions, Locale::english)), "the report is not JSON");
  if (submission.report.failure) return;
  const std::string text = decode(bytes);
  for (const check::Derivation& derivation : submission.report.derivations) {
    for (const check::Finding& finding : derivation.findings)
      require(finding.line >= 1 && finding.line <= std::count(text.begin(), text.end(), '\n') + 1,
              "a finding is on no line");
  }
}

/// Bytes that start with a zero are the throws of a generator, and any others are the program.
void fuzz_engines(std::string_view bytes) {
  Dice dice(bytes.substr(std::min<std::size_t>(bytes.size(), 1)));
  const std::string text = bytes.starts_with('\0') ? with_its_names(tangled_program(dice, 5)) : decode(bytes);
  RunOptions options{.limits = small_limits};
  options.limits.steps.reset();
  const Term program = k::read_program(text, {.integer_bits = small_limits.integer_bits}).term;
  const std::optional<std::string> expected = seen_on_k(program, options, 3000);
  if (!expected) return;
  for (const fast::Sizes& sizes : {starved, cramped, fast::Sizes{.nursery = 512, .block = 512, .stack = 512}})
    require(seen_on_fast(program, options, sizes) == *expected, "the fast engine and K differ on " + text);
}

/// A machine file, whose last line is a program for it.
void fuzz_machine(Source& source) {
  const std::string text(source.text());
  const std::size_t last_line = text.find_last_of('\n', text.find_last_not_of('\n')) + 1;
  source = Source("input", text.substr(0, last_line));
  const auto [machine, warnings] = custom::read_machine(source);
  for (const Diagnostic& warning : warnings) show(warning, source);
  source = Source("input", text.substr(last_line));
  TraceOptions options = options_for(source);
  options.view = View::states;
  options.run.semantics = {.file = machine.get()};
  options.page.notation = {.charset = options.page.notation.charset, .idiom = machine->idiom()};
  if (options.page.format != Format::html) require_printable(rule_sheet(*machine, {}, options.page));
  const Program program = machine->read_program(source.text(), {.integer_bits = small_limits.integer_bits});
  require_good_output(options, source,
                      [&](const Sink& sink) { return write_trace(program.term, options, sink); });
}

void fuzz_reader(std::string_view target, Source& source) {
  if (target == "machine") return fuzz_machine(source);
  if (target == "k" || target == "lisp")
    return fuzz_program(source, target == "k" ? Language::k : Language::lisp);
  if (target == "scheme") return fuzz_scheme(source);
  if (target == "while") return fuzz_program(source, Language::imperative);
  if (target == "pcode") return fuzz_pcode(source);
  if (target == "grammar") return fuzz_grammar(source);
  require(target == "assignment", "there is no target " + std::string(target));
  require_good_reports("h.txt", "□ ≻ 1 + 2\n→* □ ≺ 4\n\n□ ≻ letcc(k.1)\n→ □ ≻ 1\n→ □ ≺ 1",
                       teach::read_assignment(source.text()));
}

}  // namespace

void fuzz(std::string_view target, std::string_view bytes) {
  if (target == "homework")
    return require_good_reports(bytes.size() % 2 == 0 ? "h.tex" : "h.md", bytes, std::nullopt);
  Source source("input", "");
  try {
    if (target == "engines") return fuzz_engines(bytes);
    source = Source("input", decode(bytes));
    fuzz_reader(target, source);
  } catch (const Failure& failure) {
    show(target == "engines" ? Diagnostic{failure.diagnostic().message} : failure.diagnostic(), source);
  }
}

/// libFuzzer's entry point, with the target named in the environment.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("KMACHINE_FUZZ_TARGET");
  fuzz(target == nullptr ? "" : target, {reinterpret_cast<const char*>(data), size});
  return 0;
}

}  // namespace kmachine::test
