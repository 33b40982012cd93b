#include "cli/pdf_reader/painter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <qpdf/QPDFMatrix.hh>
#include <qpdf/QPDFPageObjectHelper.hh>

#include "cli/pdf_wire.hpp"
#include "text/words.hpp"

// The operators are those of chapters 8 and 9 of the PDF standard, ISO 32000.

namespace kmachine::pdf_reader {
namespace {

using Matrix = QPDFMatrix;
using Rectangle = Object::Rectangle;

constexpr std::size_t deepest_forms = 16;
/// In points. An image that is thinner than this is how dvips draws a rule.
constexpr double thickest_rule = 2;
/// A page with more curved or slanted strokes has handwriting, or text that was turned into outlines.
constexpr std::size_t most_strokes_in_a_diagram = 1000;
/// More turned glyphs in a row are a watermark or a sideways table, rather than a symbol in a line.
constexpr std::size_t longest_turned_symbol = 2;
/// In points. Slides hide what is yet to be shown by moving it further than this above the page.
constexpr double furthest_above_page = 500;

Matrix times(Matrix outer, const Matrix& inner) {
  outer.concat(inner);
  return outer;
}

double area_of(const Rectangle& box) { return std::abs((box.urx - box.llx) * (box.ury - box.lly)); }

Rectangle around(const Rectangle& a, const Rectangle& b) {
  return {std::min(a.llx, b.llx), std::min(a.lly, b.lly), std::max(a.urx, b.urx), std::max(a.ury, b.ury)};
}

/// What `q` saves and `Q` restores.
struct Graphics {
  Matrix matrix = {};
  double line_width = 1;
  const Font* font = nullptr;
  double font_size = 0;
  double character_spacing = 0;
  double word_spacing = 0;
  double stretch = 1;
  double leading = 0;
  double rise = 0;
  bool is_invisible = false;  ///< as is the text that a scanner guesses and lays over its picture
};

struct Operand {
  double number = 0;
  std::string text = {};  ///< of a string or a name
};

constexpr std::uint32_t key(std::string_view word) {
  std::uint32_t packed = 0;
  for (const char letter : word.substr(0, 4)) packed = packed << 8U | static_cast<unsigned char>(letter);
  return packed;
}

class Painter {
 public:
  Painter(Fonts& fonts, const Matrix& turn, const Rectangle& paper)
      : fonts_(fonts), paper_(turn.transformRectangle(paper)) {
    now_.matrix = turn;
  }

  void run(const std::string& contents, const Object& resources) {
    const Object outer = std::exchange(resources_, resources);
    Tokens tokens(contents);
    for (Token token = tokens.next(); !is_end(token); token = tokens.next()) {
      const std::string& value = token.getValue();
      if (is_number(token)) {
        operands_.push_back({std::strtod(value.c_str(), nullptr)});
      } else if (is_string(token) || is_name(token)) {
        operands_.push_back({0, value});
      } else if (is_word(token)) {
        if (value == "ID") tokens.skip_inline_image();
        perform(key(value));
        operands_.clear();
      }
    }
    resources_ = outer;
  }

  void add_picture(double area) {
    page_.picture_area =
        static_cast<float>(std::min(1.0, page_.picture_area + area / std::max(1.0, area_of(paper_))));
  }

  documents::PdfPage finish() && {
    end_turned_text();
    if (strokes_ > most_strokes_in_a_diagram) add_picture(area_of(drawing_));
    return std::move(page_);
  }

  /// By how many quarters most of the text is turned, against the clock.
  [[nodiscard]] int usual_turn() const {
    return static_cast<int>(std::max_element(turns_.begin(), turns_.end()) - turns_.begin());
  }

 private:
  [[nodiscard]] double number(std::size_t index) const {
    return index < operands_.size() ? operands_[index].number : 0;
  }
  [[nodiscard]] Matrix matrix() const {
    return {number(0), number(1), number(2), number(3), number(4), number(5)};
  }
  [[nodiscard]] Object resource(const std::string& kind) const {
    return entry(entry(resources_, kind), operands_.empty() ? "/" : operands_[0].text);
  }

  void perform(std::uint32_t word) {
    switch (word) {
      case key("q"): return saved_.push_back(now_);
      case key("Q"):
        if (saved_.empty()) return;
        now_ = saved_.back();
        return saved_.pop_back();
      case key("cm"): return now_.matrix.concat(matrix());
      case key("w"): now_.line_width = number(0); return;
      case key("Do"): return draw_object(resource("/XObject"));
      case key("ID"): return draw_image();

      case key("m"): x_ = number(0), y_ = number(1); return;
      case key("l"): return line_to(number(0), number(1));
      case key("c"): return curve_to(number(4), number(5));
      case key("v"):
      case key("y"): return curve_to(number(2), number(3));
      case key("re"): return add_rectangle();
      case key("S"):
      case key("s"):
      case key("B"):
      case key("B*"):
      case key("b"):
      case key("b*"): return stroke();
      case key("f"):
      case key("f*"):
      case key("F"): return fill();
      case key("n"): return end_path();
      default: return perform_on_text(word);
    }
  }

  void perform_on_text(std::uint32_t word) {
    switch (word) {
      case key("BT"): text_ = line_ = Matrix(); return;
      case key("Tm"): text_ = line_ = matrix(); return;
      case key("TD"): now_.leading = -number(1); [[fallthrough]];
      case key("Td"): return next_line(number(0), number(1));
      case key("T*"): return next_line(0, -now_.leading);
      case key("Tf"): now_.font = &fonts_.font_of(resource("/Font")), now_.font_size = number(1); return;
      case key("Tc"): now_.character_spacing = number(0); return;
      case key("Tw"): now_.word_spacing = number(0); return;
      case key("Tz"): now_.stretch = number(0) / 100; return;
      case key("TL"): now_.leading = number(0); return;
      case key("Ts"): now_.rise = number(0); return;
      case key("Tr"): now_.is_invisible = number(0) == 3; return;
      case key("\""):
        now_.word_spacing = number(0), now_.character_spacing = number(1);
        for (Operand& operand : operands_) operand.number = 0;
        [[fallthrough]];
      case key("'"): next_line(0, -now_.leading); [[fallthrough]];
      case key("Tj"):
      case key("TJ"):
        for (const Operand& operand : operands_) show(operand);
        return;
      default: return;
    }
  }

  void next_line(double right, double up) {
    line_.translate(right, up);
    text_ = line_;
  }

  void show(const Operand& operand) {
    static const Font::Glyph undescribed;
    text_.translate(-operand.number / 1000 * now_.font_size * now_.stretch, 0);
    if (now_.font == nullptr) return;
    const Font& font = *now_.font;
    for (std::size_t at = 0; at + font.code_size <= operand.text.size(); at += font.code_size) {
      const std::uint32_t code = code_of(std::string_view(operand.text).substr(at, font.code_size));
      const auto found = font.glyphs.find(code);
      const Font::Glyph& glyph = found == font.glyphs.end() ? undescribed : found->second;
      const double width = (glyph.width < 0 ? font.default_width : glyph.width) * now_.font_size;
      if (!now_.is_invisible) place(code, glyph, width * now_.stretch);
      const double word_spacing = code == ' ' && font.code_size == 1 ? now_.word_spacing : 0;
      text_.translate((width + now_.character_spacing + word_spacing) * now_.stretch, 0);
    }
  }

  void place(std::uint32_t code, const Font::Glyph& glyph, double width) {
    const Matrix whole = times(now_.matrix, text_);
    const double across = now_.font_size < 0 ? -whole.a : whole.a;
    const double up = now_.font_size < 0 ? -whole.b : whole.b;
    const bool is_level = std::abs(up) < 0.05 * std::abs(across);
    if (is_level) ++turns_.at(across > 0 ? 0 : 2);
    if (std::abs(across) < 0.05 * std::abs(up)) ++turns_.at(up > 0 ? 1 : 3);
    if (whole.f > paper_.ury + furthest_above_page) return;
    if (page_.glyphs.size() + turned_.size() >= documents::max_glyphs_on_page)
      throw Refusal{cli::PdfStatus::too_many_glyphs};
    const auto x = static_cast<float>(whole.e + whole.c * now_.rise);
    const auto y = static_cast<float>(whole.f + whole.d * now_.rise);
    if (!is_level || across <= 0) {
      const auto size = static_cast<float>(std::hypot(whole.c, whole.d) * std::abs(now_.font_size));
      return turned_.push_back({"turned", 0, "", "", x, y, size});
    }
    end_turned_text();
    page_.glyphs.push_back({now_.font->name, code, glyph.name, glyph.unicode, x, y,
                            static_cast<float>(std::abs(whole.d * now_.font_size)),
                            static_cast<float>(whole.a * width), now_.font->is_bitmap});
  }

  // A mirrored `≻` is not `≻`, so a turned symbol is kept as one that is not known.
  void end_turned_text() {
    if (turned_.size() <= longest_turned_symbol) {
      page_.glyphs.insert(page_.glyphs.end(), turned_.begin(), turned_.end());
    } else {
      for (const documents::PdfGlyph& glyph : turned_) add_picture(glyph.size * glyph.size);
    }
    turned_.clear();
  }

  void line_to(double x, double y) {
    sides_.push_back(now_.matrix.transformRectangle({x_, y_, x, y}));
    x_ = x, y_ = y;
  }

  void curve_to(double x, double y) {
    line_to(x, y);
    is_curved_ = true;
  }

  void note_strokes() {
    for (const Rectangle& side : sides_) {
      if (is_curved_ || !is_straight(side)) drawing_ = strokes_++ == 0 ? side : around(drawing_, side);
    }
  }

  void add_rectangle() {
    x_ = number(0), y_ = number(1);
    const double left = x_;
    const double bottom = y_;
    line_to(left + number(2), bottom);
    line_to(x_, bottom + number(3));
    line_to(left, y_);
    line_to(left, bottom);
  }

  static bool is_straight(const Rectangle& side) {
    return std::min(side.urx - side.llx, side.ury - side.lly) < 0.1;
  }

  void stroke() {
    const double half = now_.line_width * std::hypot(now_.matrix.a, now_.matrix.b) / 2;
    note_strokes();
    if (!is_curved_ && sides_.size() == 1 && !is_straight(sides_[0])) add_rule(sides_[0], true);
    for (const Rectangle& side : sides_) {
      if (!is_straight(side)) continue;
      const bool is_level = side.urx - side.llx > side.ury - side.lly;
      add_rule(is_level ? Rectangle(side.llx, side.lly - half, side.urx, side.ury + half)
                        : Rectangle(side.llx - half, side.lly, side.urx + half, side.ury));
    }
    end_path();
  }

  // Any other shape is part of a drawing.
  void fill() {
    note_strokes();
    if (!is_curved_ && sides_.size() >= 3 && sides_.size() <= 5 &&
        std::all_of(sides_.begin(), sides_.end(), is_straight)) {
      Rectangle box = sides_[0];
      for (const Rectangle& side : sides_) box = around(box, side);
      add_rule(box);
    }
    end_path();
  }

  void end_path() {
    sides_.clear();
    is_curved_ = false;
  }

  void add_rule(const Rectangle& box, bool slanted = false) {
    if (page_.rules.size() == documents::max_rules_on_page) return;
    page_.rules.push_back({static_cast<float>(box.llx), static_cast<float>(box.lly),
                           static_cast<float>(box.urx - box.llx), static_cast<float>(box.ury - box.lly),
                           slanted});
  }

  void draw_image() {
    const Rectangle box = now_.matrix.transformRectangle({0, 0, 1, 1});
    const double width = box.urx - box.llx;
    const double height = box.ury - box.lly;
    if (std::min(width, height) < thickest_rule) return add_rule(box);
    add_picture(width * height);
  }

  void draw_object(const Object& object) {
    const std::string kind = name_of(entry(object, "/Subtype"));
    if (kind == "/Image") return draw_image();
    if (kind != "/Form") return;
    if (++depth_ > deepest_forms) throw Refusal{cli::PdfStatus::damaged};
    const Graphics outer = now_;
    std::vector<Graphics> outer_saved = std::exchange(saved_, {});
    if (Object own = entry(object, "/Matrix"); own.isMatrix())
      now_.matrix.concat(Matrix(own.getArrayAsMatrix()));
    Object resources = entry(object, "/Resources");
    operands_.clear();
    run(bytes_of(object), resources.isNull() ? resources_ : resources);
    saved_ = std::move(outer_saved);
    now_ = outer;
    --depth_;
  }

  Fonts& fonts_;
  Rectangle paper_;
  documents::PdfPage page_;
  Object resources_ = Object::newNull();
  std::vector<Operand> operands_;
  Graphics now_;
  std::vector<Graphics> saved_;
  Matrix text_;
  Matrix line_;
  std::vector<Rectangle> sides_;  ///< the parts of the path, each as the box around it
  bool is_curved_ = false;
  std::size_t strokes_ = 0;  ///< curved or slanted ones
  Rectangle drawing_;        ///< the box around those
  std::vector<documents::PdfGlyph> turned_;
  double x_ = 0;
  double y_ = 0;
  std::array<std::size_t, 4> turns_{};
  std::size_t depth_ = 0;
};

}  // namespace

const Font& Fonts::font_of(const Object& dictionary) {
  const Font*& font = by_spelling_[Object(dictionary).unparse()];
  if (font == nullptr) font = &fonts_.emplace_back(font_from(dictionary, fonts_.size()));
  return *font;
}

documents::PdfPage paint(const Object& page, Fonts& fonts) {
  QPDFPageObjectHelper helper(page);
  std::string contents;
  for (const Object& stream : helper.getPageContents()) contents += bytes_of(stream) + "\n";
  Object media = helper.getMediaBox();
  const Rectangle box = media.isRectangle() ? media.getArrayAsRectangle() : Rectangle(0, 0, 612, 792);
  const Object resources = helper.getAttribute("/Resources", false);
  const auto painted = [&](int quarters) {
    Matrix turn;
    turn.rotatex90(360 - 90 * quarters);
    Painter painter(fonts, turn, box);
    painter.run(contents, resources);
    // What was written on top of the page with a pen or in a text box is not read.
    for (const Object& note : items_of(entry(page, "/Annots"))) {
      Object place = entry(note, "/Rect");
      if (is_among(name_of(entry(note, "/Subtype")), "/Ink /FreeText /Stamp") && place.isRectangle())
        painter.add_picture(area_of(place.getArrayAsRectangle()));
    }
    const int usual_turn = painter.usual_turn();
    return std::pair(usual_turn, std::move(painter).finish());
  };
  auto [quarters, upright] = painted(0);
  return quarters == 0 ? std::move(upright) : painted(quarters).second;
}

}  // namespace kmachine::pdf_reader
