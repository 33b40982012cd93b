#pragma once

#include <filesystem>

#include <nlohmann/json.hpp>

#include "tests/classes/zips.hpp"

// Small pieces of homework, and a folder to hand them in to.

namespace kmachine::test::sample {

inline const std::string right_sum =
    "□ ≻ 1 + 2\nsuma(-, 2) ≻ 1\nsuma(-, 2) ≺ 1\nsuma(1, -) ≻ 2\nsuma(1, -) ≺ 2\n□ ≺ 3\n";
inline const std::string wrong_sum = replaced(right_sum, "□ ≺ 3", "□ ≺ 4");
inline const std::string doubtful_sum = replaced(right_sum, "suma(-, 2) ≺ 1", "… ≺ …");
inline const std::string right_not = "□ ≻ ¬true\nnot(-) ≻ true\nnot(-) ≺ true\n□ ≺ false\n";
inline const std::string photo("\xFF\xD8\xFF\xE0\0\0", 6);

inline std::string article(const std::string& body, const std::string& preamble = "") {
  return "\\documentclass{article}" + preamble + "\n\\begin{document}\n" + body + "\n\\end{document}\n";
}

class Desk {
 public:
  explicit Desk(const std::vector<ZipEntry>& files = {}) {
    put("sum.json", R"({"version": 2, "programs": ["1 + 2"]})");
    put("both.json", R"({"version": 2, "programs": ["1 + 2", "¬true"]})");
    for (const ZipEntry& file : files) put(file.name, file.bytes);
  }

  void put(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    if (!name.ends_with('/')) static_cast<void>(scratch_.write(name, bytes));
  }
  [[nodiscard]] std::string path(const std::string& name) const { return scratch_.path(name); }
  [[nodiscard]] Finished check(const std::string& arguments) const {
    return shell("cd " + path("") + " && kmachine check " + arguments);
  }
  [[nodiscard]] nlohmann::json json(const std::string& arguments) const {
    return nlohmann::json::parse(check(arguments + " --format json").out);
  }

 private:
  Scratch scratch_;
};

}  // namespace kmachine::test::sample
