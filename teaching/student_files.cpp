#include "teaching/student_files.hpp"

#include <algorithm>
#include <numeric>

#include "documents/archives.hpp"
#include "documents/paths.hpp"
#include "documents/reading.hpp"
#include "teaching/grade_reports.hpp"
#include "teaching/messages.hpp"
#include "text/unicode.hpp"
#include "text/words.hpp"

namespace kmachine::teach {
namespace {

using documents::File;
using documents::has_ending_among;

/// In the order in which they are read, so that a file is known for a part or a copy before its turn comes.
enum class FileRole : std::uint8_t { main, text, fragment, pdf, other, support };

FileRole role_of(const File& file, std::size_t max_text_bytes) {
  if (has_ending_among(file.path, ".tex"))
    return documents::is_main_file(file, max_text_bytes) ? FileRole::main : FileRole::fragment;
  if (has_ending_among(file.path, ".md .markdown .txt .html .htm")) return FileRole::text;
  if (has_ending_among(file.path, ".pdf")) return FileRole::pdf;
  const bool supports_tex =
      file.path.ends_with(".synctex.gz") || file.path.ends_with(".run.xml") || file.path.ends_with('~') ||
      has_ending_among(
          file.path,
          ".sty .cls .bib .bst .aux .log .out .toc .lof .lot .lol .bbl .blg .bcf .fls .fdb_latexmk .nav "
          ".snm .vrb .xdv .ttf .otf .pfb .def .cfg .pygtex .pygstyle") ||
      is_among(documents::name_in(file.path), "latexmkrc Makefile LICENSE");
  return supports_tex ? FileRole::support : FileRole::other;
}

class FileMarker {
 public:
  FileMarker(std::vector<File> files, const check::CheckOptions& options,
             const std::optional<Assignment>& assignment, const documents::Readers& readers)
      : files_(std::move(files)), options_(options), assignment_(assignment), readers_(readers) {
    std::stable_sort(files_.begin(), files_.end(),
                     [](const File& a, const File& b) { return a.path < b.path; });
    find_ = documents::finder_among(files_);
    for (const File& file : files_) uses_.push_back({file.path, FileUse::Kind::part});
  }

  MarkedFiles mark(const std::string& name) && {
    for (const Turn& turn : turns()) take(turn);
    for (std::size_t index = 0; index < files_.size(); ++index) {
      if (followed_.contains(files_[index].path)) uses_[index] = {files_[index].path, FileUse::Kind::part};
    }
    std::erase_if(marked_,
                  [&](const Marked& marked) { return uses_[marked.file].kind == FileUse::Kind::part; });
    leave_out_readmes();
    leave_out_copies();
    Submission work = as_one(name);
    return {std::move(work), std::move(uses_)};
  }

 private:
  struct Turn {
    FileRole role;
    std::size_t file;
  };

  struct Marked {
    FileRole role;
    std::size_t file;
    documents::Document document;
    Submission alone;
  };

  /// Among main files the order is Overleaf's: the shallowest, and then `main.tex`.
  [[nodiscard]] std::vector<Turn> turns() const {
    std::vector<Turn> all;
    for (std::size_t index = 0; index < files_.size(); ++index)
      all.push_back(
          {files_.size() == 1 ? FileRole::text : role_of(files_[index], options_.limits.input_bytes), index});
    const auto rank = [&](const Turn& turn) {
      const std::string& path = files_[turn.file].path;
      return std::tuple(turn.role, std::count(path.begin(), path.end(), '/'),
                        documents::name_in(path) != "main.tex");
    };
    std::stable_sort(all.begin(), all.end(), [&](const Turn& a, const Turn& b) { return rank(a) < rank(b); });
    return all;
  }

  void take(const Turn& turn) {
    const File& file = files_[turn.file];
    FileUse& use = uses_[turn.file];
    if (turn.role == FileRole::support || followed_.contains(file.path)) return;
    if (const Marked* source = source_of(turn)) {
      use = {file.path, FileUse::Kind::copy, say::made_from(files_[source->file].path)};
    } else if (const Marked* main = project_of(turn)) {
      use = {file.path, FileUse::Kind::no_work, say::not_brought_in(files_[main->file].path)};
    } else {
      try {
        read(turn);
      } catch (const Failure& failure) {
        use = {file.path, is_shown_in_a_document(file) ? FileUse::Kind::figure : FileUse::Kind::unread,
               failure.diagnostic().message};
        if (!failure_) failure_ = failure;
      }
    }
  }

  void read(const Turn& turn) {
    const File& file = files_[turn.file];
    if (documents_read_ == max_documents) throw Failure::limit({say::too_many_documents(max_documents)});
    documents::ReadFile read =
        read_document(file, find_, readers_,
                      options_.limits.input_bytes - std::min(options_.limits.input_bytes, sources_.size()));
    ++documents_read_;
    followed_.merge(read.followed);
    sources_ += read.document.source;
    Submission alone = grade_document(file.path, read.document, options_, assignment_);
    if (const std::optional<Failure>& failure = alone.report.failure) {
      uses_[turn.file] = {file.path, FileUse::Kind::no_work, failure->diagnostic().message};
      if (!first_empty_) first_empty_ = std::move(alone);
      return;
    }
    uses_[turn.file].kind = FileUse::Kind::marked;
    marked_.push_back({turn.role, turn.file, std::move(read.document), std::move(alone)});
  }

  /// The marked text that a PDF, or a Word file, has the name of. If that lacks some work, the two may
  /// differ.
  [[nodiscard]] const Marked* source_of(const Turn& turn) const {
    const std::string& path = files_[turn.file].path;
    if (!has_ending_among(path, ".pdf .dvi .doc .docx .odt")) return nullptr;
    const auto found = std::find_if(marked_.begin(), marked_.end(), [&](const Marked& marked) {
      const std::string& other = files_[marked.file].path;
      return !lacks_work(marked.alone) && documents::folder_of(other) == documents::folder_of(path) &&
             documents::stem_of(other) == documents::stem_of(path);
    });
    return found == marked_.end() ? nullptr : &*found;
  }

  /// The main file of the project that a piece of LaTeX lies in. A piece that it does not bring in is a
  /// draft.
  [[nodiscard]] const Marked* project_of(const Turn& turn) const {
    if (turn.role != FileRole::fragment) return nullptr;
    const auto found = std::find_if(marked_.begin(), marked_.end(), [&](const Marked& marked) {
      return marked.role == FileRole::main &&
             files_[turn.file].path.starts_with(documents::folder_of(files_[marked.file].path));
    });
    return found == marked_.end() ? nullptr : &*found;
  }

  [[nodiscard]] bool is_shown_in_a_document(const File& file) const {
    const std::string stem(documents::stem_of(file.path));
    return sources_.find(documents::name_in(file.path)) != std::string::npos ||
           sources_.find(stem + "}") != std::string::npos;
  }

  /// Beside other work, a derivation in a README is an example, unless it earns something of an assignment.
  void leave_out_readmes() {
    const auto is_an_example = [&](const Marked& marked) {
      return is_a_readme(files_[marked.file].path) && (!assignment_ || marked.alone.score_at_most() == 0);
    };
    if (std::all_of(marked_.begin(), marked_.end(), is_an_example)) return;
    for (const Marked& marked : marked_) {
      if (is_an_example(marked))
        uses_[marked.file] = {files_[marked.file].path, FileUse::Kind::no_work, say::is_an_example()};
    }
    std::erase_if(marked_, is_an_example);
  }

  /// A document is a copy if one that scores at least as much has each of its programs.
  void leave_out_copies() {
    std::stable_sort(marked_.begin(), marked_.end(),
                     [](const Marked& a, const Marked& b) { return a.alone.score() > b.alone.score(); });
    std::vector<Marked> kept;
    for (Marked& marked : marked_) {
      const auto original =
          std::find_if(kept.begin(), kept.end(), [&](const Marked& other) { return repeats(marked, other); });
      if (original == kept.end()) {
        kept.push_back(std::move(marked));
        continue;
      }
      const std::string& path = files_[original->file].path;
      const bool scores_less = marked.alone.score() < original->alone.score();
      uses_[marked.file].kind = FileUse::Kind::copy;
      uses_[marked.file].reason =
          scores_less ? say::worse_copy_of(path, points_text(marked.alone.score())) : say::copy_of(path);
    }
    std::sort(kept.begin(), kept.end(), [](const Marked& a, const Marked& b) { return a.file < b.file; });
    marked_ = std::move(kept);
  }

  static bool repeats(const Marked& copy, const Marked& original) {
    const std::vector<check::Derivation>& own = copy.alone.report.derivations;
    const std::vector<check::Derivation>& others = original.alone.report.derivations;
    if (copy.alone.report.rules_right > original.alone.report.rules_right) return false;
    if (own.empty()) return copy.document.source == original.document.source;
    return std::all_of(own.begin(), own.end(), [&](const check::Derivation& derivation) {
      return std::any_of(others.begin(), others.end(),
                         [&](const check::Derivation& other) { return other.program == derivation.program; });
    });
  }

  Submission as_one(const std::string& name) {
    if (marked_.size() == 1) return std::move(marked_.front().alone);
    if (!marked_.empty()) {
      documents::Document whole;
      for (Marked& marked : marked_) whole.append(std::move(marked.document), files_[marked.file].path);
      return grade_document(name, whole, options_, assignment_);
    }
    if (first_empty_ && !failure_) return std::move(*first_empty_);
    return grade_unread(files_.size() == 1 ? files_.front().path : name,
                        failure_.value_or(Failure::bad_input(say::no_document())), assignment_);
  }

  std::vector<File> files_;
  const check::CheckOptions& options_;
  const std::optional<Assignment>& assignment_;
  const documents::Readers& readers_;
  documents::FileFinder find_;
  std::vector<FileUse> uses_;  // one for each file
  std::vector<Marked> marked_;
  std::set<std::string> followed_;
  std::string sources_;  // of all that has been read
  std::size_t documents_read_ = 0;
  std::optional<Failure> failure_;         // of the first file that could not be read
  std::optional<Submission> first_empty_;  // that was read, and had nothing to mark
};

}  // namespace

bool lacks_work(const Submission& work) {
  return std::any_of(work.marks.begin(), work.marks.end(), [&](const Mark& mark) {
    if (!mark.derivation) return !mark.is_for_rules || work.report.rules_right == 0;
    const std::vector<check::Finding>& findings = work.report.derivations[*mark.derivation].findings;
    return std::any_of(findings.begin(), findings.end(),
                       [](const check::Finding& finding) { return finding.kind == check::Slip::unfinished; });
  });
}

bool is_a_readme(const std::string& path) {
  return is_among(ascii_lowercase(documents::stem_of(path)), "readme leeme léeme");
}

MarkedFiles mark_files(const std::string& name, std::vector<File> files, const check::CheckOptions& options,
                       const std::optional<Assignment>& assignment, const documents::Readers& readers) {
  return FileMarker(with_zips_opened(std::move(files), readers), options, assignment, readers).mark(name);
}

Submission mark_file(const File& file, const check::CheckOptions& options,
                     const std::optional<Assignment>& assignment, const documents::Readers& readers) {
  MarkedFiles marked = mark_files(file.path, {file}, options, assignment, readers);
  for (const FileUse& use : marked.uses) {
    if (marked.uses.size() > 1 && use.kind == FileUse::Kind::unread)
      marked.work.report.remarks.push_back({0, say::about_file(use.path, use.reason), true});
  }
  return std::move(marked.work);
}

}  // namespace kmachine::teach
