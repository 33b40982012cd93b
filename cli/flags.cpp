#include "cli/flags.hpp"

#include <algorithm>

#include "cli/messages.hpp"

namespace kmachine::cli {

Flags program_flags() { return {&flag::expression, &flag::language, &flag::argument_lists, &flag::strict}; }
Flags machine_flags(const Flag& machines) {
  return {&machines, &flag::strategy, &flag::scope, &flag::results};
}
Flags page_flags(const Flag& formats, const Flag& notations) {
  return {&formats, &flag::standalone, &notations, &flag::names, &flag::ascii, &flag::width};
}
Flags limit_flags() { return {&flag::max_steps, &flag::max_memory, &flag::max_bits, &flag::max_input}; }

Flags joined(std::initializer_list<Flags> groups) {
  Flags all;
  for (const Flags& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

Limits limits_from(const Arguments& arguments, Limits limits) {
  constexpr std::size_t largest_source =
      1024 * mebibyte;  // places in a source are 32 bits, even once decoded
  limits.input_bytes = std::min(arguments.size(flag::max_input).value_or(limits.input_bytes), largest_source);
  limits.integer_bits = arguments.count(flag::max_bits).value_or(limits.integer_bits);
  limits.memory_bytes = arguments.size(flag::max_memory).value_or(limits.memory_bytes);
  limits.printed_state_bytes = arguments.size(flag::max_state).value_or(limits.printed_state_bytes);
  limits.steps = arguments.count(flag::max_steps);
  return limits;
}

RunOptions run_options_from(const Arguments& arguments) {
  const Limits limits = limits_from(arguments);
  const std::optional<std::string> machine =
      arguments.text(arguments.has(flag::run_machine) ? flag::run_machine : flag::machine);
  Semantics semantics{.results = arguments.choice<Results>(flag::results),
                      .strategy = arguments.choice<Strategy>(flag::strategy),
                      .machine = machine == "cek" ? Machine::cek : Machine::k,
                      .scope = arguments.choice<Scope>(flag::scope),
                      .file = arguments.machine_file.get()};
  if (semantics.needs_environments()) {
    const char* asked = semantics.scope == Scope::dynamic ? "`--scope dynamic`" : "`--strategy need`";
    if (machine && machine != "cek") throw Failure::bad_input(say::needs_environments(asked));
    semantics.machine = Machine::cek;
  }
  return {semantics, limits};
}

RunOptions shown_run_options_from(const Arguments& arguments) {
  RunOptions options = run_options_from(arguments);
  if (!arguments.has(flag::library)) options.library = LibrarySteps::passed_over;
  return options;
}

Page page_from(const Arguments& arguments, const Console& console) {
  constexpr std::uint64_t widest = 1'000'000;
  Page page;
  page.audience = console.audience();
  page.format =
      arguments.choice<Format>(arguments.has(flag::trace_format) ? flag::trace_format : flag::format);
  if (arguments.has(flag::standalone)) {
    if (!arguments.has(flag::format) && !arguments.has(flag::trace_format)) page.format = Format::latex;
    if (page.format != Format::latex && page.format != Format::html)
      throw Failure::bad_input(say::flag_needs_flag("`--standalone`", "`--format latex`"));
    page.framing = Framing::standalone;
  }

  const std::array notations{Notation{}, Notation::abstract(), Notation::pfpl(),
                             Notation{.expressions = ExpressionSyntax::constructors}};
  page.notation = notations.at(arguments.choice<std::size_t>(
      arguments.has(flag::trace_notation) ? flag::trace_notation : flag::notation));
  page.notation.names = arguments.choice<OperatorNames>(flag::names);
  page.notation.charset = arguments.has(flag::ascii) ? Charset::ascii : Charset::unicode;

  if (const auto width = arguments.count(flag::width)) {
    page.width = std::min(*width, widest);
  } else if (const auto window = Console::window(); window && page.is_text()) {
    page.width = window->columns;
  }
  return page;
}

ReadOptions read_options_from(const Arguments& arguments) {
  return {
      .self_reference = arguments.has(flag::strict) ? SelfReference::stays_free : SelfReference::means_letrec,
      .integer_bits = limits_from(arguments).integer_bits,
      .argument_lists = arguments.has(flag::argument_lists),
      .scope = arguments.choice<Scope>(flag::scope)};
}

std::optional<Language> language_from(const Arguments& arguments) {
  return arguments.has(flag::language) ? std::optional(arguments.choice<Language>(flag::language))
                                       : std::nullopt;
}

TraceOptions dialogue_options_from(const Arguments& arguments, const Console& console) {
  TraceOptions options{.page = page_from(arguments, console),
                       .run = shown_run_options_from(arguments),
                       .from = arguments.count(flag::from).value_or(0)};
  if (!arguments.has(flag::width)) options.page.width.reset();
  return options;
}

void require_flags_for(Language language, const Arguments& arguments) {
  if (language != Language::lambda) {
    if (arguments.has(flag::order))
      throw Failure::bad_input(say::flag_needs_flag("`--order`", "`--language lambda`"));
    return;
  }
  for (const Flag* flag :
       {&flag::machine, &flag::run_machine, &flag::strategy, &flag::scope, &flag::results, &flag::notation}) {
    if (arguments.has(*flag)) {
      throw Failure::bad_input(
          {say::flag_not_for_lambda(quote("--" + std::string(flag->name))), {}, say::choose_an_order()});
    }
  }
}

void require_flags_for_stack_code(const Arguments& arguments) {
  for (const Flag* flag : {&flag::machine, &flag::run_machine, &flag::strategy, &flag::scope, &flag::results,
                           &flag::view, &flag::notation, &flag::trace_notation}) {
    if (arguments.has(*flag))
      throw Failure::bad_input(say::not_for_stack_code(quote("--" + std::string(flag->name))));
  }
}

}  // namespace kmachine::cli
