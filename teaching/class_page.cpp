#include "teaching/class_page.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "checker/report_formats.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "teaching/student_reports.hpp"
#include "teaching/work_html.hpp"
#include "traces/formats/html.hpp"

namespace kmachine::teach {
namespace {

struct SlipTally {
  check::Slip kind;
  std::size_t submissions = 0;
  std::size_t errors = 0;
};

std::vector<SlipTally> tallies_of(const std::vector<const Submission*>& submissions) {
  std::vector<SlipTally> all;
  for (const Submission* submission : submissions) {
    std::map<check::Slip, std::size_t> own;
    for (const check::Finding* error : findings_in(submission->report, Severity::error)) ++own[error->kind];
    for (const auto& [kind, errors] : own) {
      auto tally = std::find_if(all.begin(), all.end(),
                                [kind = kind](const SlipTally& each) { return each.kind == kind; });
      if (tally == all.end()) tally = all.insert(tally, {kind});
      ++tally->submissions;
      tally->errors += errors;
    }
  }
  std::stable_sort(all.begin(), all.end(), [](const SlipTally& a, const SlipTally& b) {
    return std::tie(a.submissions, a.errors) > std::tie(b.submissions, b.errors);
  });
  return all;
}

class ClassPage {
 public:
  explicit ClassPage(Locale locale) : locale_(locale) {}

  [[nodiscard]] std::string html(std::span<const Submission> submissions) const {
    std::vector<const Submission*> all;
    std::string rows;
    std::string sections;
    for (const Submission& submission : submissions) {
      all.push_back(&submission);
      rows += row(submission, all.size());
      sections += section(submission, all.size());
    }
    return start() + commonest_slips(all, say::column_files()) + "<h2>" + words(say::column_files()) +
           "</h2>\n" +
           table({say::column_file(), say::column_score(), say::column_at_most(), say::column_correct(),
                  say::column_to_review()},
                 rows) +
           sections;
  }

  [[nodiscard]] std::string html(std::span<const StudentGrade> grades) const {
    std::vector<const Submission*> all;
    std::string to_review;
    std::string rest;
    std::string sections;
    for (const StudentGrade& grade : grades) {
      all.push_back(&grade.work);
      (grade.status() == Status::review ? to_review : rest) += row(grade, all.size());
      sections += fmt::format("<section id=\"student{}\">\n<h2>{}</h2>\n{}</section>\n", all.size(),
                              html_escaped(grade.person.name), student_html(grade, locale_));
    }
    return start() + "<p>" + words(class_summary(grades)) + "</p>\n" +
           table({say::column_student(), say::column_id(), say::column_status(), say::column_score(),
                  say::remarks_heading()},
                 to_review + rest) +
           commonest_slips(all, say::column_students()) + sections;
  }

 private:
  [[nodiscard]] std::string words(const Message& message) const { return prose_html(message.in(locale_)); }

  [[nodiscard]] std::string start() const {
    return static_page_start(say::class_report().in(locale_), locale_) + "<h1>" + words(say::class_report()) +
           "</h1>\n";
  }

  [[nodiscard]] std::string table(std::initializer_list<Message> columns, const std::string& rows) const {
    std::string html = "<table><tr>";
    for (const Message& column : columns) html += "<th>" + words(column);
    return html + "\n" + rows + "</table>\n";
  }

  [[nodiscard]] std::string commonest_slips(const std::vector<const Submission*>& submissions,
                                            const Message& counted) const {
    std::string rows;
    for (const SlipTally& tally : tallies_of(submissions)) {
      rows += fmt::format("<tr><td>{0}<td><meter value=\"{1}\" max=\"{2}\"></meter> {1}<td>{3}\n",
                          words(label_of(tally.kind)), tally.submissions, submissions.size(), tally.errors);
    }
    if (rows.empty()) return "";
    return "<h2>" + words(say::commonest_slips()) + "</h2>\n" +
           table({say::column_kind(), counted, say::column_errors()}, rows);
  }

  [[nodiscard]] std::string row(const Submission& submission, std::size_t number) const {
    const check::FileReport& report = submission.report;
    const std::string correct =
        report.failure ? words(say::not_read())
                       : fmt::format("{} / {}", report.count_correct(), report.derivations.size());
    const std::size_t to_review = check::count_to_review(report);
    const bool may_rise = submission.score_at_most() > submission.score();
    return fmt::format("<tr{}><td><a href=\"#file{}\">{}</a><td>{} / {}<td>{}<td>{}<td>{}\n",
                       may_rise || to_review > 0 ? " class=\"review\"" : "", number,
                       html_escaped(report.path), points_text(submission.score()),
                       points_text(submission.max_score()),
                       may_rise ? points_text(submission.score_at_most()) : "", correct,
                       to_review > 0 ? std::to_string(to_review) : "");
  }

  [[nodiscard]] std::string row(const StudentGrade& grade, std::size_t number) const {
    constexpr std::size_t most_queries = 3;
    std::vector<std::string> remarks = open_queries(grade, locale_);
    remarks.resize(std::min(remarks.size(), most_queries));
    for (std::string& remark : teacher_remarks(grade, locale_)) remarks.push_back(std::move(remark));
    return fmt::format("<tr{}><td><a href=\"#student{}\">{}</a><td>{}<td>{}<td>{}<td class=\"remarks\">{}\n",
                       grade.status() == Status::review ? " class=\"review\"" : "", number,
                       html_escaped(grade.person.name), html_escaped(grade.person.id),
                       words(label_of(grade.status())), html_escaped(score_text(grade, locale_)),
                       list_html(remarks));
  }

  [[nodiscard]] std::string section(const Submission& submission, std::size_t number) const {
    const check::FileReport& report = submission.report;
    const std::string body =
        report.failure
            ? fmt::format("<p class=\"finding error\">{}</p>\n", words(report.failure->diagnostic().message))
            : arithmetic_html(submission, locale_) + lines_html(submission, {}, locale_);
    return fmt::format("<section id=\"file{}\">\n<h2>{}</h2>\n{}</section>\n", number,
                       html_escaped(report.path), body);
  }

  Locale locale_;
};

}  // namespace

std::string class_page(std::span<const Submission> submissions, Locale locale) {
  return ClassPage(locale).html(submissions);
}

std::string students_page(std::span<const StudentGrade> grades, Locale locale) {
  return ClassPage(locale).html(grades);
}

}  // namespace kmachine::teach
