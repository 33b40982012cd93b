#pragma once

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/messages.hpp"
#include "machine/run.hpp"
#include "syntax/k/reader.hpp"
#include "traces/print_trace.hpp"

// The flags that several commands share, and what they mean. Choices are in the order of their enum.

namespace kmachine::cli {
namespace flag {

inline constexpr Flag help{"help", "", &say::flag_help, 'h'};
inline constexpr Flag lang{"lang", "en|es", &say::flag_lang};

inline constexpr Flag expression{"expression", "TEXT", &say::flag_expression, 'e'};
inline constexpr Flag language{"language", "k|lisp|while|pcode|scheme|lambda|constructors",
                               &say::flag_language};
inline constexpr Flag argument_lists{"argument-lists", "", &say::flag_argument_lists};
inline constexpr Flag input{"input", "INTEGERS", &say::flag_input};
inline constexpr Flag strict{"strict", "", &say::flag_strict};

inline constexpr Flag machine{"machine", "k|cek|NAME|FILE", &say::flag_machine, 0, true};
inline constexpr Flag run_machine{"machine", "fast|k|cek|NAME|FILE", &say::flag_run_machine, 0, true};
inline constexpr Flag strategy{"strategy", "value|name|need", &say::flag_strategy};
inline constexpr Flag scope{"scope", "static|dynamic", &say::flag_scope};
inline constexpr Flag order{"order", "normal|applicative", &say::flag_order};
inline constexpr Flag results{"results", "return|evaluate", &say::flag_results};

inline constexpr Flag format{"format", "text|plain|latex|markdown|json", &say::flag_format};
inline constexpr Flag trace_format{"format", "text|plain|latex|markdown|json|html", &say::flag_format};
inline constexpr Flag standalone{"standalone", "", &say::flag_standalone};
inline constexpr Flag notation{"notation", "concrete|abstract|pfpl", &say::flag_notation};
inline constexpr Flag trace_notation{"notation", "concrete|abstract|pfpl|constructors",
                                     &say::flag_trace_notation};
inline constexpr Flag names{"names", "spanish|english", &say::flag_names};
inline constexpr Flag ascii{"ascii", "", &say::flag_ascii};
inline constexpr Flag width{"width", "N", &say::flag_width};
inline constexpr Flag view{"view", "states|reductions|environments", &say::flag_view};
inline constexpr Flag library{"library", "", &say::flag_library};
inline constexpr Flag from{"from", "N", &say::flag_from};

inline constexpr Flag max_steps{"max-steps", "N", &say::flag_max_steps};
inline constexpr Flag max_memory{"max-memory", "SIZE", &say::flag_max_memory};
inline constexpr Flag max_bits{"max-bits", "N", &say::flag_max_bits};
inline constexpr Flag max_input{"max-input", "SIZE", &say::flag_max_input};
inline constexpr Flag max_state{"max-state", "SIZE", &say::flag_max_state};

}  // namespace flag

Flags program_flags();
Flags machine_flags(const Flag& machines = flag::machine);
Flags page_flags(const Flag& formats, const Flag& notations = flag::notation);
Flags limit_flags();
Flags joined(std::initializer_list<Flags> groups);

Limits limits_from(const Arguments& arguments, Limits limits = {});
RunOptions run_options_from(const Arguments& arguments);
/// For the commands that show states, which pass over Scheme's library unless they are asked not to.
RunOptions shown_run_options_from(const Arguments& arguments);
ReadOptions read_options_from(const Arguments& arguments);
std::optional<Language> language_from(const Arguments& arguments);
Page page_from(const Arguments& arguments, const Console& console);
/// With no width unless one is asked for, since a window can change.
TraceOptions dialogue_options_from(const Arguments& arguments, const Console& console);

/// Refuses the flags that are about terms and their machines.
void require_flags_for_stack_code(const Arguments& arguments);
/// Refuses `--order` outside the λ-calculus, and the flags of the machines inside it.
void require_flags_for(Language language, const Arguments& arguments);

}  // namespace kmachine::cli
