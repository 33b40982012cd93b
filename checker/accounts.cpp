#include "checker/accounts.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace kmachine::check {

std::vector<LineAccount> accounts_of(const Session& session) {
  using Role = LineAccount::Role;
  const Outline& outline = session.outline;
  std::vector<LineAccount> accounts = session.accounts;
  for (const auto& [name, definitions] : outline.definitions) {
    for (const Definition& definition : definitions)
      accounts.push_back({definition.name.line, Role::definition,
                          text_of(Words(&definition.name, 1)) + " = " + text_of(definition.body)});
  }
  std::set<std::uint32_t> accounted;
  for (const LineAccount& account : accounts) accounted.insert(account.line);

  // A rule is among the unmarked lines too, so it comes after them.
  std::map<std::uint32_t, Role> roles;
  for (const auto& [lines, role] :
       {std::pair(&session.unmarked_lines, Role::mention), std::pair(&outline.schema_lines, Role::rule),
        std::pair(&outline.other_machine_lines, Role::other_notation),
        std::pair(&outline.working_lines, Role::working)}) {
    for (const std::uint32_t line : *lines) roles[line] = role;
  }
  for (const TextLine& line : outline.lines) {
    if (line.words.empty()) continue;
    const std::uint32_t first = line.words.front().line;
    const std::uint32_t last = std::max(first, line.words.back().line);
    if (accounted.lower_bound(first) != accounted.upper_bound(last)) continue;
    const auto found = roles.lower_bound(first);
    const Role usual = line.title == Title::heading ? Role::heading : Role::prose;
    accounts.push_back(
        {first, found != roles.end() && found->first <= last ? found->second : usual, text_of(line.words)});
  }
  // Definitions come from a table with no order of its own.
  std::stable_sort(accounts.begin(), accounts.end(), [](const LineAccount& a, const LineAccount& b) {
    const auto key = [](const LineAccount& account) {
      return std::pair(account.line, account.role == Role::definition ? std::string_view(account.text)
                                                                      : std::string_view());
    };
    return key(a) < key(b);
  });
  return accounts;
}

}  // namespace kmachine::check
