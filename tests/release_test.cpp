#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/process.hpp"

namespace kmachine::test {
namespace {

struct Recorded {
  std::string command;
  std::string out = {};
  int exit = 0;
};

std::vector<Recorded> recorded_commands() {
  std::vector<Recorded> all;
  bool in_output = false;
  for (const std::string& line : lines_of(contents_of(in_source("tests/release/outputs.txt")))) {
    if (!in_output && line.starts_with("$ ")) {
      all.push_back({line.substr(2)});
      in_output = true;
    } else if (in_output && line.starts_with("[exit ")) {
      all.back().exit = std::stoi(line.substr(6));
      in_output = false;
    } else if (in_output) {
      all.back().out += line + "\n";
    }
  }
  return all;
}

/// A document may gain fields, and its sentences may be reworded. Nothing else may change.
void check_fields_are_kept(const nlohmann::json& released, const nlohmann::json& now) {
  for (const nlohmann::json& change : nlohmann::json::diff(released, now)) {
    const std::string path = change.at("path");
    const bool is_new_field = change.at("op") == "add" && !path.ends_with("/-");
    const bool is_reworded =
        change.at("op") == "replace" && path.ends_with("/message") && change.at("value").is_string();
    INFO(change.dump());
    CHECK((is_new_field || is_reworded));
  }
}

}  // namespace

TEST_CASE("scripts get what the release printed, and files stored with it still open", "[release]") {
  const std::vector<Recorded> all = recorded_commands();
  REQUIRE(all.size() == 38);
  for (const Recorded& released : all) {
    INFO(released.command);
    const Finished now = shell("cd tests/release/stored; " + released.command);
    CHECK(now.exit == released.exit);
    if (released.out.starts_with("{\n")) {
      check_fields_are_kept(nlohmann::json::parse(released.out), nlohmann::json::parse(now.out));
    } else {
      CHECK(now.out == released.out);
    }
  }
}

}  // namespace kmachine::test
