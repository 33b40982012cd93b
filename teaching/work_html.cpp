#include "teaching/work_html.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "teaching/student_reports.hpp"
#include "text/decoding.hpp"
#include "text/source.hpp"
#include "text/unicode.hpp"
#include "traces/formats/html.hpp"

namespace kmachine::teach {
namespace {

using check::Finding;
using check::LineAccount;

/// As in print: a name of one letter is in italics, the digits after it are a subscript, and the direction
/// of a state stands out.
std::string formula_html(std::string_view text) {
  const std::u32string codes = code_points(text);
  const auto html_of = [&](std::size_t begin, std::size_t end) {
    std::string part;
    for (; begin < end; ++begin) append_utf8(part, codes[begin]);
    return html_escaped(part);
  };
  const auto is_in_word = [](char32_t code) { return is_letter(code) && code != U'λ'; };
  std::string html;
  for (std::size_t at = 0, end = 0; at < codes.size(); at = end) {
    while (end < codes.size() && is_in_word(codes[end])) ++end;
    if (end == at + 1) {
      while (end < codes.size() && is_digit(codes[end])) ++end;
      html += "<var>" + html_of(at, at + 1) + "</var>" +
              (end > at + 1 ? "<sub>" + html_of(at + 1, end) + "</sub>" : "");
      continue;
    }
    end = std::max(end, at + 1);
    const bool is_direction = std::u32string_view(U"≻≺≪▷◁◀").find(codes[at]) != std::u32string_view::npos;
    html += is_direction ? "<b>" + html_of(at, end) + "</b>" : html_of(at, end);
  }
  return html;
}

class WorkLines {
 public:
  WorkLines(const Submission& submission, std::span<const LineAccount> accounts, Locale locale)
      : report_(submission.report),
        source_(report_.path, decode(submission.bytes)),
        locale_(locale),
        is_typeset_(!accounts.empty()) {
    for (const documents::Remark& remark : report_.remarks)
      rows_[remark.line].beside += "<p class=\"finding\">" + words(remark.message) + "</p>";
    if (report_.rules) add(*report_.rules);
    for (const check::Derivation& derivation : report_.derivations) {
      for (std::uint32_t line = derivation.first_line; !is_typeset_ && line <= derivation.last_line; ++line)
        rows_.try_emplace(line);
      rows_[derivation.first_line].above += verdict_html(
          derivation.verdict(), heading_of(derivation, report_.places), verdict_text(derivation, {locale_}));
      add(derivation.findings);
    }
    for (const LineAccount& account : accounts) add(account);
  }

  [[nodiscard]] std::string html() const {
    std::string html;
    if (report_.rules)
      html += verdict_html(check::verdict_on_rules(report_), say::rules_heading(),
                           check::rules_verdict_text(report_, {locale_}));
    // What is missing from the whole has no line to stand beside.
    if (rows_.contains(0)) html += rows_.at(0).beside;
    documents::Place last;
    std::uint32_t number = 1;
    for (std::size_t at = 0; at < source_.text().size(); at = source_.line_around(at).end + 1, ++number) {
      const auto row = rows_.find(number);
      if (row == rows_.end()) continue;
      const documents::Place place = report_.places.of(number);
      html += row->second.above;
      if (place.file != last.file || place.page != last.page) html += place_html(place);
      last = place;
      const std::string& typeset = row->second.typeset;
      html += fmt::format("<div class=\"line\"><span>{}</span>{}<div>{}</div></div>\n", place.line,
                          typeset.empty()
                              ? "<pre>" + html_escaped(source_.text_of(source_.line_around(at))) + "</pre>"
                              : "<div>" + typeset + "</div>",
                          row->second.beside);
    }
    return html;
  }

 private:
  struct Row {
    std::string above;
    std::string typeset;
    std::string beside;
  };

  [[nodiscard]] std::string words(const Message& message) const { return prose_html(message.in(locale_)); }

  [[nodiscard]] std::string verdict_html(check::Verdict verdict, const Message& heading,
                                         const std::string& text) const {
    return fmt::format("<p class=\"verdict {}\"><b>{}.</b> {}</p>\n", name_of(verdict), words(heading),
                       prose_html(text));
  }

  [[nodiscard]] std::string place_html(const documents::Place& place) const {
    const std::string page = place.page == 0 ? "" : say::page_number(place.page).in(locale_);
    return "<p class=\"place\">" +
           html_escaped(place.file + (place.file.empty() || page.empty() ? "" : ", ") + page) + "</p>\n";
  }

  [[nodiscard]] std::string marked_html(const check::MarkedText& marked) const {
    const auto part = [&](std::size_t begin, std::size_t end) {
      return (is_typeset_ ? formula_html
                          : html_escaped)(std::string_view(marked.text).substr(begin, end - begin));
    };
    std::string html;
    std::size_t done = 0;
    for (const Span mark : marked.marks) {
      html += part(done, mark.begin) + "<mark>" + part(mark.begin, mark.end) + "</mark>";
      done = mark.end;
    }
    html += part(done, marked.text.size());
    return is_typeset_ ? "<span class=\"formula\">" + html + "</span>" : "<code>" + html + "</code>";
  }

  void add(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      std::string& html = rows_[finding.line].beside;
      html += fmt::format("<div class=\"finding {}\"><p><b>{}:</b> {}</p>", name_of(finding.severity),
                          severity_label(finding.severity, {locale_}), words(finding.in_full()));
      if (!finding.expected.text.empty())
        html += fmt::format("<p>{}: {}</p>", words(check::label_of_expected(finding)),
                            marked_html(finding.expected));
      html += "</div>";
    }
  }

  void add(const LineAccount& account) {
    using enum LineAccount::Role;
    const bool is_formula = account.role == state || account.role == definition || account.role == rule ||
                            account.role == program;
    if (!is_formula && !rows_.contains(account.line)) return;
    const bool is_verified = account.outcome == check::LineOutcome::verified;
    rows_[account.line].typeset +=
        is_formula ? fmt::format("<p class=\"formula{}\">{}</p>", is_verified ? " verified" : "",
                                 formula_html(account.text))
                   : "<p>" + html_escaped(account.text) + "</p>";
  }

  const check::FileReport& report_;
  Source source_;
  Locale locale_;
  bool is_typeset_;
  std::map<std::uint32_t, Row> rows_;  // every line that is to be shown
};

/// The files that were not marked, where a student would want to know why.
std::vector<std::string> file_lines(const StudentGrade& grade, Locale locale) {
  std::vector<std::string> lines;
  for (const FileUse& use : grade.files) {
    if (use.kind == FileUse::Kind::marked)
      lines.push_back(say::about_file(use.path, say::status_marked()).in(locale));
    else if (!use.reason.empty() && use.kind != FileUse::Kind::figure)
      lines.push_back(say::about_file(use.path, use.reason).in(locale));
  }
  return lines;
}

std::vector<std::string> ruling_lines(const StudentGrade& grade, Locale locale) {
  if (grade.ruling.score) return {say::score_was_set(points_text(*grade.ruling.score)).in(locale)};
  std::vector<std::string> lines;
  for (const auto& [index, is_right] : grade.ruling.doubts_are_right) {
    if (index >= grade.work.marks.size()) continue;
    const Mark& mark = grade.work.marks[index];
    lines.push_back((is_right ? say::doubt_accepted(mark.name, points_text(mark.in_doubt))
                              : say::doubt_rejected(mark.name))
                        .in(locale));
  }
  return lines;
}

}  // namespace

std::string list_html(const std::vector<std::string>& items) {
  std::string html;
  for (const std::string& item : items) html += "<li>" + prose_html(item) + "\n";
  return items.empty() ? "" : "<ul>" + html + "</ul>\n";
}

std::string arithmetic_html(const Submission& submission, Locale locale) {
  return list_html(grade_lines(submission, locale));
}

std::string lines_html(const Submission& submission, std::span<const LineAccount> accounts, Locale locale) {
  return WorkLines(submission, accounts, locale).html();
}

std::string student_html(const StudentGrade& grade, Locale locale) {
  const auto section = [&](const Message& heading, const std::string& body) {
    return body.empty() ? "" : "<h3>" + prose_html(heading.in(locale)) + "</h3>\n" + body;
  };
  const std::string score = score_text(grade, locale);
  std::string html = fmt::format("<p class=\"score\">{}</p>\n",
                                 html_escaped(score.empty() ? label_of(grade.status()).in(locale) : score));
  if (grade.status() == Status::review)
    html +=
        fmt::format("<div class=\"finding review\"><p>{}</p>{}</div>\n",
                    prose_html(say::score_is_not_final().in(locale)), list_html(open_queries(grade, locale)));

  const bool was_read = !grade.work.report.failure;
  std::vector<std::string> arithmetic;
  if (was_read && grade.has_own_exercise) {
    arithmetic = grade_lines(grade.work, locale);
    // The total is above, with what the teacher ruled.
    arithmetic.erase(arithmetic.begin());
  }
  for (std::string& line : ruling_lines(grade, locale)) arithmetic.push_back(std::move(line));
  return html + section(say::arithmetic_heading(), list_html(arithmetic)) +
         section(say::column_files(), list_html(file_lines(grade, locale))) +
         section(say::work_heading(), was_read ? "<p>" + prose_html(say::meaning_of_tick().in(locale)) +
                                                     "</p>\n" + lines_html(grade.work, grade.lines, locale)
                                               : "");
}

}  // namespace kmachine::teach
