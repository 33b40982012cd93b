#include "cli/submissions.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include <unistd.h>

#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "documents/paths.hpp"

namespace kmachine::cli {
namespace {

namespace fs = std::filesystem;
using documents::File;
using documents::has_ending_among;

/// Where there is a folder for each student, those that hold none of the `files`.
std::vector<std::string> folders_left_out(const std::vector<fs::path>& folders,
                                          const std::set<std::string>& files) {
  std::vector<std::string> left_out;
  for (const fs::path& folder : folders) {
    const std::string prefix = (folder / "").string();
    const auto next = files.lower_bound(prefix);
    if (next == files.end() || !next->starts_with(prefix)) left_out.push_back(folder.string());
  }
  const bool is_a_class = folders.size() - left_out.size() > 1;
  return is_a_class ? left_out : std::vector<std::string>{};
}

/// A document whose source is beside it is left out.
std::set<std::string> files_under(const std::string& folder) {
  std::set<std::string> files;
  std::set<fs::path> stems_with_source;
  std::vector<fs::path> documents;
  std::vector<fs::path> subfolders;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    std::error_code unknown_type;
    if (documents::is_clutter(path.filename().string())) {
      entry.disable_recursion_pending();
    } else if (entry->is_directory(unknown_type) || entry->is_other(unknown_type)) {
      if (entry.depth() == 0 && entry->is_directory(unknown_type)) subfolders.push_back(path);
    } else if (has_ending_among(path.string(), ".tex .md .markdown .txt")) {
      files.insert(path.string());
      stems_with_source.insert(fs::path(path).replace_extension());
    } else if (has_ending_among(path.string(), ".pdf .doc .docx .odt .zip")) {
      documents.push_back(path);
    }
  }
  for (const fs::path& document : documents) {
    if (!stems_with_source.contains(fs::path(document).replace_extension())) files.insert(document.string());
  }
  for (std::string& subfolder : folders_left_out(subfolders, files)) files.insert(std::move(subfolder));
  if (error) throw Failure::bad_input(Message(folder + ": " + error.message()));
  return files;
}

/// Whether the path, with its links followed, lies in the folder.
bool lies_in(const fs::path& path, const fs::path& folder) {
  std::error_code error;
  const fs::path real = fs::canonical(path, error);
  const fs::path root = error ? fs::path() : fs::canonical(folder.empty() ? "." : folder, error);
  return !error && std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first == root.end();
}

File file_at(const std::string& path, std::size_t max_bytes) {
  std::error_code unknown;
  const std::uintmax_t size = fs::file_size(path, unknown);
  // A pipe has no size, so its limit holds while it is read.
  return {path, unknown ? 0 : size,
          [path, limit = unknown ? max_bytes : std::max<std::size_t>(size, max_bytes)] {
            return read_file(path, limit);
          }};
}

/// A link is followed only to what is beside it or below, so it never leads to another student's work.
void add_entry(const fs::directory_entry& entry, std::size_t max_bytes, std::vector<File>& files) {
  std::error_code unknown;
  const std::string path = documents::normal_path(entry.path().string());
  if (entry.is_symlink(unknown) && !lies_in(entry.path(), entry.path().parent_path())) {
    files.push_back({path, 0, []() -> std::string { throw Failure::bad_input(say::link_leads_outside()); }});
  } else if (entry.is_regular_file(unknown)) {
    files.push_back(file_at(path, max_bytes));
  } else if (entry.is_directory(unknown) && access(path.c_str(), R_OK | X_OK) != 0) {
    files.push_back(
        {path + "/?", 0, []() -> std::string { throw Failure::bad_input(say::no_permission()); }});
  } else if (entry.is_directory(unknown)) {
    files.push_back({path + "/"});
  }
}

}  // namespace

std::vector<std::string> submissions_in(const std::vector<std::string>& paths) {
  std::vector<std::string> all;
  for (const std::string& path : paths) {
    std::error_code not_there;
    const std::set<std::string> files =
        fs::is_directory(path, not_there) ? files_under(path) : std::set<std::string>{};
    if (files.empty()) all.push_back(path);
    all.insert(all.end(), files.begin(), files.end());
  }
  return all;
}

File named_file(const std::string& path, std::size_t max_bytes) {
  if (path == "-") return {"<stdin>", 0, [max_bytes] { return read_file("-", max_bytes); }};
  File file = file_at(path, max_bytes);
  file.find_beside = [folder = fs::path(path).parent_path(), max_bytes](const std::string& other) {
    std::error_code unknown;
    const bool is_there = fs::is_regular_file(other, unknown) && lies_in(other, folder);
    return is_there ? std::optional(file_at(other, max_bytes)) : std::nullopt;
  };
  return file;
}

File typed_file(const std::string& text) {
  return {"<-e>", 0, [text] { return text; }};
}

std::vector<File> files_in(const std::vector<std::string>& paths, std::size_t max_bytes) {
  std::vector<File> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      if (error && path != "-") throw Failure::bad_input(say::about_path(path, say::no_such_file()));
      files.push_back(named_file(path, max_bytes));
      continue;
    }
    if (const std::string folder = documents::normal_path(path + "/"); !folder.empty())
      files.push_back({folder});
    for (fs::recursive_directory_iterator entry(path, fs::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error)) {
      if (documents::is_clutter(entry->path().filename().string()))
        entry.disable_recursion_pending();
      else
        add_entry(*entry, max_bytes, files);
    }
    if (error) throw Failure::bad_input(say::about_path(path, error.message()));
  }
  return files;
}

}  // namespace kmachine::cli
