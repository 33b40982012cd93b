#include <algorithm>
#include <iostream>
#include <map>
#include <regex>

#include "checker/check.hpp"
#include "syntax/languages.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/lambda_generator.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scheme_generator.hpp"
#include "text/words.hpp"
#include "traces/lambda_trace.hpp"

namespace kmachine::test {
namespace {

constexpr std::array chain_languages{Language::k, Language::lisp, Language::scheme, Language::constructors,
                                     Language::lambda};

std::string name_of_chains(Language language) {
  static const std::map<Language, std::string> names{{Language::k, "K"},
                                                     {Language::lisp, "Lisp"},
                                                     {Language::scheme, "Scheme"},
                                                     {Language::constructors, "constructors"},
                                                     {Language::lambda, "λ"}};
  return names.at(language);
}

/// `KMACHINE_CASES=1000` tries that many of each language, and prints the counts.
const char* cases_asked_for() { return std::getenv("KMACHINE_CASES"); }
int chain_cases(int usual) { return cases_asked_for() == nullptr ? usual : std::stoi(cases_asked_for()); }

/// Each `@` of a form is an integer, and `$` is one in which `x` is bound.
std::string grown_from(Dice& dice, std::string_view forms, std::string_view number, std::string_view x,
                       int depth, bool has_x = false) {
  if (depth <= 0) {
    return has_x && dice.one_in(2) ? std::string(x)
                                   : replaced(std::string(number), "#", std::to_string(dice.below(10)));
  }
  std::string text;
  for (const char symbol : dice.pick(split(forms, '~'))) {
    const bool is_hole = symbol == '@' || symbol == '$';
    text += is_hole ? grown_from(dice, forms, number, x, depth - 1 - static_cast<int>(dice.below(2)),
                                 has_x || symbol == '$')
                    : std::string(1, symbol);
  }
  return text;
}

std::string program_for_a_chain(Dice& dice, Language language) {
  switch (language) {
    case Language::k:
      return random_program(dice, 3, dice.one_in(2) ? Vocabulary::course : Vocabulary::everything);
    case Language::lambda:
      return dice.one_in(4)
                 ? "K = λxy.x\nS = λxyz.xz(yz)\nSK(" + lambda_text(random_lambda_exercise(dice)) + ")K"
                 : lambda_text(random_lambda_exercise(dice));
    case Language::constructors:
      return grown_from(dice, "Add(@, @)~Sub(@, @)~App(Fun(x, $), @)~If(Not(@), @, @)", "Num(#)", "Id(x)", 3);
    case Language::lisp:
      return grown_from(dice,
                        dice.one_in(2) ? "{+ @ @}~{- @ @}~{with {x @} $}~{{fun {x} $} @}~{if0 @ @ @}"
                                       : "(+ @ @)~(* @ @)~(let (x @) $)~((lambda (x) $) @)~(if (< @ @) @ @)~"
                                         "(let/cc k (+ @ (k @)))",
                        "#", "x", 3);
    default:
      if (dice.one_in(3)) return random_scheme_program(dice, 1, 2);
      return "(define (f x) (* x x))\n" +
             grown_from(dice,
                        "(+ @ @ @)~(- @ @)~(f @)~(let ([x @]) $)~((lambda (x) $) @)~(if (= @ @) @ @)~"
                        "(car (list @ @))~(cond [(< @ @) @] [else @])~(let/cc k (* @ (k @)))",
                        "#", "x", 3);
  }
}

/// What `trace --view reductions` prints; nothing if the run is long.
std::optional<std::string> printed_chain(const std::string& text, Language language, Page page) {
  const Program program = read_program(text, language);
  page.notation.idiom = program.idiom;
  if (language == Language::lisp) page.notation.expressions = ExpressionSyntax::lisp;
  const TraceOptions options{
      page, {.limits = {.steps = 400}, .library = LibrarySteps::passed_over}, View::reductions};
  std::string chain;
  const Sink sink = [&](std::string_view part) { chain += part; };
  const Outcome outcome = language == Language::lambda
                              ? lambda::print_trace(program, lambda::Order::normal, options, sink)
                              : print_trace(State::initial(program.term), options, sink);
  return outcome.ending == Ending::limit ? std::nullopt : std::optional(chain);
}

/// The findings of a strict marking. Only the λ-calculus needs to be named.
std::vector<check::Finding> findings_in_chain(const std::string& file_name, const std::string& text,
                                              Language language) {
  check::CheckOptions options{.strictness = check::Strictness::strict, .view = View::reductions};
  if (language == Language::lambda) options.language = language;
  const check::FileReport report = check::check_file(file_name, text, options);
  std::vector<check::Finding> findings;
  if (report.failure) findings.push_back({0, check::Slip::unreadable, report.failure->diagnostic().message});
  for (const check::Derivation& derivation : report.derivations)
    findings.insert(findings.end(), derivation.findings.begin(), derivation.findings.end());
  return findings;
}

std::string listed(const std::vector<check::Finding>& findings) {
  std::string text;
  for (const check::Finding& finding : findings) {
    text += "line " + std::to_string(finding.line) + ": " + std::string(check::name_of(finding.kind)) + ": " +
            finding.message.in(Locale::english) + " [" + finding.expected.text + "]\n";
  }
  return text;
}

bool is_linked_row(const std::string& row) { return row.starts_with("= ") || row.starts_with("→"); }

/// The row with one number or operator changed, or in the λ-calculus one variable. Nothing if it has none.
std::optional<std::string> row_with_a_slip(const std::string& row, Language language, Dice& dice) {
  static const std::regex number_or_sum(R"re(([ (\[{])([0-9]+(?![0-9])|\+(?= )|Add(?=\()))re");
  static const std::regex variable(R"re(()([a-z][0-9']*)(?![a-z0-9']*\.))re");
  const std::vector<std::smatch> places(
      std::sregex_iterator(row.begin(), row.end(), language == Language::lambda ? variable : number_or_sum),
      {});
  if (places.empty()) return std::nullopt;
  const std::smatch place = dice.pick(places);
  const std::string was = place.str(2);
  std::string now = language == Language::lambda ? "q" : was + "1";
  if (was == "0") now = "11";
  if (was == "+") now = "-";
  if (was == "Add") now = "Sub";
  return std::string(row.begin(), place[2].first) + now + std::string(place[2].second, row.end());
}

struct SlippedChain {
  std::string text;
  std::uint32_t line = 0;
};

/// The rows that follow from a wrong one, if it is a program by itself.
std::optional<std::vector<std::string>> carried_forward(const std::string& definitions,
                                                        const std::string& row, Language language,
                                                        const Page& page) {
  if (row.find("cont") != std::string::npos || row.find(" | ") != std::string::npos ||
      row.find("↑") != std::string::npos)
    return std::nullopt;
  const auto chain = printed_chain(definitions + row.substr(row.find(' ')), language, page);
  if (!chain) return std::nullopt;
  std::vector<std::string> rows = lines_of(*chain);
  rows.erase(rows.begin(), std::find_if(rows.begin(), rows.end(), [](const std::string& one) {
               return one.starts_with("=") || one.starts_with("→") || one.starts_with("≡");
             }));
  return rows;
}

/// A right chain with one slip, which half of the students carry forward.
SlippedChain chain_with_a_slip(Dice& dice, Language language) {
  const Page page{.format = Format::plain, .width = 0};
  while (true) {
    const std::string program = program_for_a_chain(dice, language);
    std::vector<std::string> rows = lines_of(printed_chain(program, language, page).value_or(""));
    if (rows.empty()) continue;
    const std::size_t at = dice.below(rows.size());
    const auto wrong = is_linked_row(rows[at]) ? row_with_a_slip(rows[at], language, dice) : std::nullopt;
    // By the rules, another term of the same chain is no slip.
    if (!wrong || std::find(rows.begin(), rows.end(), *wrong) != rows.end()) continue;
    rows[at] = *wrong;
    const std::string definitions = program.substr(0, program.rfind('\n') + 1);
    const bool has_one_form = std::count(definitions.begin(), definitions.end(), '\n') <= 2;
    if (const auto rest = has_one_form && dice.one_in(2)
                              ? carried_forward(definitions, *wrong, language, page)
                              : std::nullopt) {
      rows.resize(at + 1);
      rows.insert(rows.end(), rest->begin(), rest->end());
    }
    SlippedChain chain{"", static_cast<std::uint32_t>(at + 1)};
    for (const std::string& row : rows) chain.text += row + "\n";
    return chain;
  }
}

}  // namespace

TEST_CASE("Every chain that trace prints passes a strict check", "[chains][round-trip]") {
  const Language language = GENERATE(from_range(chain_languages));
  constexpr std::array formats{std::pair(Format::text, "chain.txt"), std::pair(Format::plain, "chain.txt"),
                               std::pair(Format::latex, "chain.tex"),
                               std::pair(Format::markdown, "chain.md")};
  Dice dice(191);
  int tried = 0;
  int passed = 0;
  while (tried < chain_cases(48)) {
    const auto [format, file_name] = formats.at(static_cast<std::size_t>(tried) % formats.size());
    Page page{.format = format};
    if (tried / 4 % 2 == 1) page.notation.charset = Charset::ascii;
    if (tried / 8 % 2 == 1) page.width = 30 + dice.below(20);
    const std::string program = program_for_a_chain(dice, language);
    const std::optional<std::string> chain = printed_chain(program, language, page);
    if (!chain) continue;
    ++tried;
    const std::string findings = listed(findings_in_chain(file_name, *chain, language));
    INFO(name_of_chains(language) << ": " << program << "\n" << *chain);
    CAPTURE(findings);
    CHECK(findings.empty());
    if (findings.empty()) ++passed;
  }
  if (cases_asked_for() != nullptr)
    std::cout << name_of_chains(language) << ": " << passed << " of " << tried << " printed chains pass\n";
}

TEST_CASE("One slip in a chain gets one error, on its line", "[chains][planted]") {
  const Language language = GENERATE(from_range(chain_languages));
  Dice dice(192);
  const int cases = chain_cases(60);
  int missed = 0;
  std::string misses;
  for (int round = 0; round < cases; ++round) {
    const SlippedChain chain = chain_with_a_slip(dice, language);
    const std::vector<check::Finding> findings = findings_in_chain("chain.txt", chain.text, language);
    if (findings.size() == 1 && findings[0].severity == Severity::error && findings[0].line == chain.line)
      continue;
    ++missed;
    misses += "\nThe slip is on line " + std::to_string(chain.line) + " of\n" + chain.text + listed(findings);
  }
  if (cases_asked_for() != nullptr)
    std::cout << name_of_chains(language) << ": " << cases - missed << " of " << cases << " slips found\n"
              << misses << std::flush;
  INFO(name_of_chains(language) << misses);
  CHECK(missed <= (cases + 99) / 100);
}

}  // namespace kmachine::test
