#include "teaching/class_page.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "checker/messages.hpp"
#include "checker/report_formats.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "text/decoding.hpp"
#include "text/words.hpp"
#include "traces/formats/html.hpp"

namespace kmachine::teach {
namespace {

using check::Derivation;
using check::Finding;

std::string marked_html(const check::MarkedText& marked) {
  std::string html;
  std::size_t done = 0;
  for (const Span mark : marked.marks) {
    html += html_escaped(marked.text.substr(done, mark.begin - done)) + "<mark>" +
            html_escaped(marked.text.substr(mark.begin, mark.end - mark.begin)) + "</mark>";
    done = mark.end;
  }
  return html + html_escaped(marked.text.substr(done));
}

class ClassPage {
 public:
  ClassPage(std::span<const Submission> submissions, Locale locale)
      : submissions_(submissions), locale_(locale) {}

  [[nodiscard]] std::string html() const {
    std::string html = static_page_start(say::class_report().in(locale_), locale_) + "<h1>" +
                       words(say::class_report()) + "</h1>\n";
    html += commonest_slips() + scores();
    for (std::size_t index = 0; index < submissions_.size(); ++index) html += section(index);
    return html;
  }

 private:
  struct Tally {
    check::Slip kind;
    std::size_t files = 0;
    std::size_t errors = 0;
  };

  [[nodiscard]] std::string words(const Message& message) const { return prose_html(message.in(locale_)); }

  [[nodiscard]] std::vector<Tally> tallies() const {
    std::vector<Tally> all;
    for (const Submission& submission : submissions_) {
      std::map<check::Slip, std::size_t> own;
      for (const Finding* error : findings_in(submission.report, Severity::error)) ++own[error->kind];
      for (const auto& [kind, errors] : own) {
        auto tally = std::find_if(all.begin(), all.end(),
                                  [kind = kind](const Tally& each) { return each.kind == kind; });
        if (tally == all.end()) tally = all.insert(tally, {kind});
        ++tally->files;
        tally->errors += errors;
      }
    }
    std::stable_sort(all.begin(), all.end(), [](const Tally& a, const Tally& b) {
      return std::tie(a.files, a.errors) > std::tie(b.files, b.errors);
    });
    return all;
  }

  [[nodiscard]] std::string commonest_slips() const {
    std::string rows;
    for (const Tally& tally : tallies()) {
      rows += fmt::format("<tr><td>{0}<td><meter value=\"{1}\" max=\"{2}\"></meter> {1}<td>{3}\n",
                          words(label_of(tally.kind)), tally.files, submissions_.size(), tally.errors);
    }
    if (rows.empty()) return "";
    return fmt::format("<h2>{}</h2>\n<table><tr><th>{}<th>{}<th>{}\n{}</table>\n",
                       words(say::commonest_slips()), words(say::column_kind()), words(say::column_files()),
                       words(say::column_errors()), rows);
  }

  [[nodiscard]] std::string scores() const {
    std::string html =
        fmt::format("<h2>{}</h2>\n<table><tr><th>{}<th>{}<th>{}<th>{}<th>{}\n", words(say::column_files()),
                    words(say::column_file()), words(say::column_score()), words(say::column_at_most()),
                    words(say::column_correct()), words(say::column_to_review()));
    for (std::size_t index = 0; index < submissions_.size(); ++index) {
      const Submission& submission = submissions_[index];
      const check::FileReport& report = submission.report;
      const std::string correct =
          report.failure ? words(say::not_read())
                         : fmt::format("{} / {}", report.count_correct(), report.derivations.size());
      const std::size_t to_review = check::count_to_review(report);
      const bool may_rise = submission.score_at_most() > submission.score();
      html += fmt::format("<tr{}><td><a href=\"#file{}\">{}</a><td>{} / {}<td>{}<td>{}<td>{}\n",
                          may_rise || to_review > 0 ? " class=\"review\"" : "", index + 1,
                          html_escaped(report.path), points_text(submission.score()),
                          points_text(submission.max_score()),
                          may_rise ? points_text(submission.score_at_most()) : "", correct,
                          to_review > 0 ? std::to_string(to_review) : "");
    }
    return html + "</table>\n";
  }

  [[nodiscard]] std::string section(std::size_t index) const {
    const Submission& submission = submissions_[index];
    const check::FileReport& report = submission.report;
    std::string html =
        fmt::format("<section id=\"file{}\">\n<h2>{}</h2>\n", index + 1, html_escaped(report.path));
    if (report.failure)
      return html + fmt::format("<p class=\"finding error\">{}</p>\n</section>\n",
                                words(report.failure->diagnostic().message));
    html += "<ul>";
    for (const std::string& line : grade_lines(submission, locale_)) html += "<li>" + prose_html(line) + "\n";
    html += "</ul>\n";

    html += verdicts(report);
    std::map<std::size_t, std::string> beside = remarks_by_line(report);
    // What is missing from the whole file has no line to stand beside.
    html += beside[0];
    const Source source(report.path, decode(submission.bytes));
    std::size_t number = 1;
    for (std::size_t at = 0; at < source.text().size(); at = source.line_around(at).end + 1, ++number) {
      if (!beside.contains(number)) continue;
      html += fmt::format("<div class=\"line\"><span>{}</span><pre>{}</pre><div>{}</div></div>\n", number,
                          html_escaped(source.text_of(source.line_around(at))), beside[number]);
    }
    return html + "</section>\n";
  }

  [[nodiscard]] std::string verdicts(const check::FileReport& report) const {
    const auto paragraph = [&](check::Verdict verdict, const Message& heading, const std::string& text) {
      return fmt::format("<p class=\"verdict {}\"><b>{}.</b> {}</p>\n", name_of(verdict), words(heading),
                         prose_html(text));
    };
    std::string html;
    if (report.rules)
      html += paragraph(check::verdict_on_rules(report), say::rules_heading(),
                        check::rules_verdict_text(report, {locale_}));
    for (const Derivation& derivation : report.derivations)
      html += paragraph(derivation.verdict(), heading_of(derivation), verdict_text(derivation, {locale_}));
    return html;
  }

  /// It has every line that is to be shown, also those with nothing beside them.
  [[nodiscard]] std::map<std::size_t, std::string> remarks_by_line(const check::FileReport& report) const {
    std::map<std::size_t, std::string> beside;
    for (const documents::Remark& remark : report.remarks)
      beside[remark.line] += "<p class=\"finding\">" + words(remark.message) + "</p>";
    if (report.rules) {
      for (const Finding& finding : *report.rules) beside[finding.line] += finding_html(finding);
    }
    for (const Derivation& derivation : report.derivations) {
      for (std::size_t line = derivation.first_line; line <= derivation.last_line; ++line)
        beside.try_emplace(line);
      for (const Finding& finding : derivation.findings) beside[finding.line] += finding_html(finding);
    }
    return beside;
  }

  [[nodiscard]] std::string finding_html(const Finding& finding) const {
    std::string html =
        fmt::format("<div class=\"finding {}\"><p><b>{}:</b> {}</p>", name_of(finding.severity),
                    severity_label(finding.severity, {locale_}), words(finding.in_full()));
    if (!finding.expected.text.empty())
      html += fmt::format("<p>{}: <code>{}</code></p>", words(check::label_of_expected(finding)),
                          marked_html(finding.expected));
    return html + "</div>";
  }

  std::span<const Submission> submissions_;
  Locale locale_;
};

}  // namespace

std::string class_page(std::span<const Submission> submissions, Locale locale) {
  return ClassPage(submissions, locale).html();
}

}  // namespace kmachine::teach
