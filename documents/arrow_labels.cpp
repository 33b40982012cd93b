#include "documents/arrow_labels.hpp"

#include <optional>

#include "text/unicode.hpp"
#include "text/words.hpp"

// labelled arrow = arrow ["*"] ["β"] ["⟦" label "⟧"]

namespace kmachine::documents {
namespace {

constexpr std::size_t longest_label = 80;

struct LabelledArrow {
  std::size_t end = 0;  ///< of the arrow itself, on the page
  bool is_starred = false;
  bool is_beta = false;
  std::string label = {};
};

bool remove_ending(std::string_view& text, std::string_view ending) {
  if (!text.ends_with(ending)) return false;
  text.remove_suffix(ending.size());
  return true;
}

std::optional<LabelledArrow> arrow_at_end(const PageBuilder& page) {
  const std::size_t start = page.size() - std::min(page.size(), 8 * longest_label);
  std::string_view text = page.since(start);
  text = text.substr(0, text.find_last_not_of(" \x01") + 1);
  LabelledArrow arrow;
  if (const std::size_t opener = text.rfind("⟦");
      opener != std::string_view::npos && remove_ending(text, "⟧")) {
    arrow.label = text.substr(opener + std::string_view("⟦").size());
    text = text.substr(0, opener);
  }
  arrow.is_beta = remove_ending(text, "β");
  arrow.is_starred = remove_ending(text, "*");
  arrow.end = start + text.size();
  for (const std::string_view symbol : split("→ ↦ ⇒ ⟶ ⟼ ⟹ ⇝ -> =>")) {
    if (text.ends_with(symbol)) return arrow;
  }
  return std::nullopt;
}

/// `+`, `n`, `3` or `3 pasos`. Under an arrow, a number is that of a rule.
bool counts_steps(std::string_view label, LabelPlace place) {
  const std::size_t after_count = label.find_first_not_of("0123456789 ");
  if (after_count == std::string_view::npos) return place == LabelPlace::above && !label.empty();
  return (place == LabelPlace::above && is_among(label, "+ n")) || label.ends_with("pasos") ||
         label.ends_with("steps");
}

/// Takes a sign off either end of the label.
bool take_sign(std::string_view& label, std::string_view sign) {
  const bool leads = label.starts_with(sign);
  if (leads) label.remove_prefix(sign.size());
  const bool is_there = leads || remove_ending(label, sign);
  label.remove_prefix(std::min(label.find_first_not_of(" ,^_"), label.size()));
  label = label.substr(0, label.find_last_not_of(" ,^_") + 1);
  return is_there;
}

void label_equals(PageBuilder& page, std::string_view label) {
  const bool defines = is_among(label, "def def. Def df");
  if (!defines && !is_among(label, "α alpha")) return;
  page.trim();
  page.erase_from(page.size() - 1);
  page.write(defines ? "≝ " : "≡ ");
}

bool ends_with_equals(const PageBuilder& page) { return page.visible_before(page.size()) == '='; }

}  // namespace

bool takes_a_label(const PageBuilder& page) { return ends_with_equals(page) || arrow_at_end(page); }

void label_arrow(PageBuilder& page, std::string_view label, LabelPlace place) {
  if (ends_with_equals(page)) return label_equals(page, label);
  std::optional<LabelledArrow> arrow = arrow_at_end(page);
  if (!arrow) return;
  if (take_sign(label, "*") || take_sign(label, "∗")) arrow->is_starred = true;
  if (counts_steps(label, place)) {
    arrow->is_starred = true;
  } else if (is_among(label, "β beta")) {
    arrow->is_beta = true;
  } else if (arrow->label.empty() && !is_among(label, "K k CEK")) {
    // The name of the machine says nothing about the step.
    arrow->label = first_characters(label, longest_label);
  }
  page.erase_from(arrow->end);
  if (arrow->is_starred) page.write("*");
  if (arrow->is_beta) page.write("β");
  if (!arrow->label.empty()) page.write("⟦" + arrow->label + "⟧");
  page.write(" ");
}

}  // namespace kmachine::documents
