#include "stepper/screen.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "frames/environment.hpp"
#include "stepper/messages.hpp"
#include "stepper/state_parts.hpp"
#include "syntax/print/text.hpp"
#include "syntax/scheme/terms.hpp"
#include "text/alphabets.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"
#include "traces/formats/writer.hpp"

namespace kmachine {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t label_columns = 12;
constexpr std::size_t remark_columns = 14;

Message verb_for(Mode mode) {
  if (mode == Mode::evaluating) return say::evaluating();
  return mode == Mode::returning ? say::returning() : say::unwinding();
}

/// The pieces that fit, and `…` if that is not all of them.
Pieces clipped(Pieces pieces, std::size_t width, Charset charset) {
  const Piece ellipsis{Piece::Role::symbol, &glyph::ellipsis};
  std::size_t used = 0;
  for (const Piece& piece : pieces) used += text_width(piece, charset);
  if (used <= width) return pieces;
  for (; !pieces.empty() && used + text_width(ellipsis, charset) > width; pieces.pop_back()) {
    used -= text_width(pieces.back(), charset);
    if (pieces.back().role != Piece::Role::number || used + 8 > width) continue;
    pieces.back().text.resize(width - used - text_width(ellipsis, charset));
    break;
  }
  pieces.push_back(ellipsis);
  return pieces;
}

class Screen {
 public:
  Screen(const Driver& driver, Stage& stage, const Source& source, Window window)
      : driver_(driver),
        now_(driver.now()),
        stage_(stage),
        page_(stage.page()),
        source_(source),
        window_(window),
        room_(std::max<std::size_t>(leaving(window.columns, label_columns + 3), 20)) {}

  std::string draw() && {
    // The state is worded first, so that its names are numbered in the order that they are seen.
    const Lines focus = focus_lines();
    const Lines cells = store();
    const Lines excerpt = source_lines();
    static_cast<void>(columns(8));
    const Lines head = heading();
    const Lines end = ending();

    // The prompt, a blank line above the source and one below, and a line for why the move stopped.
    std::size_t spare =
        leaving(window_.rows, 5 + head.size() + excerpt.size() + focus.size() + cells.size() + end.size());
    const Lines frames = columns(std::max<std::size_t>(leaving(spare, std::min(seen_.size(), spare / 3)), 4));
    const Lines names = glossary(std::max<std::size_t>(leaving(spare, frames.size()), 1));

    std::string text;
    for (const Lines& part : {head, Lines{""}, excerpt, Lines{""}, focus, frames, names, cells, end}) {
      for (const std::string& line : part) text += line + "\n";
    }
    return text;
  }

 private:
  [[nodiscard]] std::string paint(std::string_view text, std::string_view ink) const {
    return kmachine::paint(text, ink, page_.audience.colour);
  }
  [[nodiscard]] std::string symbol(const Glyph& glyph) const {
    return std::string(spelling_in(page_.notation.charset, glyph));
  }
  [[nodiscard]] std::string direction() const {
    const std::string spaced = symbol(page_.notation.direction(now_.state().mode));
    return paint(spaced.substr(1), ink::strong);
  }

  std::string show(const Term& term, std::size_t width) { return show(stage_.show(term, width), width); }

  std::string show(const Pieces& whole, std::size_t width) {
    const Pieces pieces = clipped(whole, width, page_.notation.charset);
    add_names_in(pieces, seen_);
    last_width_ = display_width(stage_.text(pieces));
    return stage_.text(pieces, page_.audience.colour);
  }

  [[nodiscard]] Lines labelled(const Message& label, Lines lines) const {
    std::string text = page_.prose(label);
    for (std::string& line : lines)
      line.insert(0, paint(fmt::format("{:>{}} ", std::exchange(text, ""), label_columns - 1), ink::faint));
    return lines;
  }

  [[nodiscard]] custom::SplitState split(const State& state) const {
    return custom::split(*now_.machine_file, state.focus);
  }

  Lines focus_lines() {
    const State& state = now_.state();
    if (now_.machine_file != nullptr)
      return labelled(say::state(), {"  " + show(split(state).outline, room_)});
    Lines lines = labelled(verb_for(state.mode), {direction() + show(state.focus, room_)});
    if (state.environment)
      lines.push_back(labelled(say::environment(), {"  " + show(state.environment, room_)})[0]);
    return lines;
  }

  /// The stack. On a machine file, each stack and each environment under its letter, which share the rows.
  Lines columns(std::size_t rows) {
    const State& before = now_.run.previous();
    if (now_.machine_file == nullptr)
      return labelled(say::stack(), stack(now_.state().stack, before.stack, rows));
    const custom::SplitState earlier = split(before);
    const std::vector<custom::StatePart> parts = split(now_.state()).parts;
    const auto draw = [&](const custom::StatePart& part, std::size_t share) {
      const Term was = earlier.part_called(part.letter);
      return labelled(Message(part.letter),
                      part.role == custom::StatePart::Role::environment
                          ? bindings(part.term, was ? was : part.term, share)
                          : stack(Stack(part.term), Stack(was ? was : part.term), share));
    };
    // The control stack gets what the others leave of their shares.
    constexpr std::size_t fewest_rows = 3;
    std::vector<Lines> drawn(parts.size());
    const std::size_t share = std::max(rows / std::max<std::size_t>(parts.size(), 1), fewest_rows);
    for (const bool is_control : {false, true}) {
      for (std::size_t index = 0; index < parts.size(); ++index) {
        if ((parts[index].role == custom::StatePart::Role::control_stack) != is_control) continue;
        drawn[index] = draw(parts[index], is_control ? std::max(rows, fewest_rows) : share);
        rows = leaving(rows, drawn[index].size());
      }
    }
    Lines lines;
    for (const Lines& column : drawn) lines.insert(lines.end(), column.begin(), column.end());
    return lines;
  }

  /// One binding a row, the newest first.
  Lines bindings(const Term& environment, const Term& before, std::size_t rows) {
    Lines lines;
    std::size_t hidden = 0;
    const std::size_t width = leaving(room_, remark_columns);
    for (const Term* rest = &environment; rest->is_environment(); rest = &rest->first()) {
      if (lines.size() + 1 >= rows && (hidden > 0 || rest->first().is_environment())) {
        ++hidden;
        continue;
      }
      const Term was = look_up(before, rest->name());
      const bool is_new = !was || was.identity() != rest->second().identity();
      lines.push_back(paint(is_new ? "+" : " ", ink::good) + " " +
                      show(stage_.show_binding(*rest, width), width));
    }
    if (hidden > 0) lines.push_back(elision(hidden));
    if (lines.empty()) lines.push_back("  " + show(environment, width));
    return lines;
  }

  Lines heading() {
    const std::string rule = now_.rule ? name_of(*now_.rule, page_.notation) : page_.prose(say::the_start());
    Lines lines{paint(page_.prose(say::step_number(now_.step())) + ": " + rule, ink::strong)};
    if (!now_.rule) return lines;
    const Step taken{*now_.rule, now_.state()};
    for (const std::string& line :
         wrapped(stage_.schema(now_.run.previous(), taken), leaving(window_.columns, 2)))
      lines.push_back("  " + paint(line, ink::faint));
    for (const std::string& line :
         wrapped(stage_.reason(now_.run.previous(), taken), leaving(window_.columns, 2)))
      lines.push_back("  " + line);
    return lines;
  }

  [[nodiscard]] Lines ending() const {
    const std::optional<Outcome> outcome = driver_.outcome(page_.notation);
    if (!outcome) return {};
    const std::string why =
        outcome->value ? "" : " (" + printable(page_.prose(outcome->reason.message)) + ")";
    Lines lines = wrapped(page_.summary(*outcome) + why, window_.columns);
    for (std::string& line : lines) line = paint(line, outcome->value ? ink::good : ink::error);
    return lines;
  }

  /// The line of the current expression with carets under it, between its neighbours.
  [[nodiscard]] Lines source_lines() const {
    const Span place = driver_.place();
    const Span part = source_.part_around(place.begin);
    const Span line = source_.line_around(place.begin);
    const std::size_t room = std::max<std::size_t>(leaving(window_.columns, 10), 20);
    const std::size_t lead = display_width(source_.text_of(line)) <= room ? room : room / 3;
    const auto plain = [&](std::string_view text) {
      return page_.notation.charset == Charset::ascii ? to_ascii(printable(text)) : printable(text);
    };
    const auto numbered = [&](Span any) {
      return paint(fmt::format("{:>5} | ", source_.line_of(any.begin)), ink::faint);
    };

    // The part of a line that is in the expression, with what is before and after it.
    const auto split_line = [&](Span any) {
      const std::uint32_t begin = std::clamp(place.begin, any.begin, any.end);
      const std::uint32_t end = std::clamp(place.end, begin, any.end);
      const std::string_view before = source_.text_of({any.begin, begin});
      std::array parts{
          plain(any.begin == line.begin ? last_characters(before, lead) : shortened(before, room)),
          std::string(), std::string()};
      parts[1] = plain(shortened(source_.text_of({begin, end}), leaving(room, display_width(parts[0]))));
      if (display_width(parts[0] + parts[1]) < room)
        parts[2] =
            plain(shortened(source_.text_of({end, any.end}), room - display_width(parts[0] + parts[1])));
      return parts;
    };
    const auto drawn = [&](Span any) {
      const auto [before, inside, after] = split_line(any);
      return numbered(any) + before + paint(inside, ink::note) + after;
    };

    Lines lines;
    const bool has_room = window_.rows >= 24;
    if (has_room && line.begin > part.begin) lines.push_back(drawn(source_.line_around(line.begin - 1)));
    lines.push_back(drawn(line));
    const auto [before, inside, after] = split_line(line);
    lines.push_back(paint("      | ", ink::faint) + std::string(display_width(before), ' ') +
                    paint(std::string(std::max<std::size_t>(display_width(inside), 1), '^'), ink::note));
    if (has_room && line.end + 1 < part.end) lines.push_back(drawn(source_.line_around(line.end + 1)));
    return lines;
  }

  std::string frame_line(const Stack& stack, std::string_view sign, const Message& change,
                         std::string_view ink) {
    const std::string frame =
        show(stage_.show_top(stack, leaving(room_, remark_columns)), leaving(room_, remark_columns));
    const std::string* name = sign == "-" ? nullptr : stage_.names().name_of(stack.term());
    std::string remark = paint(page_.prose(change), ink);
    if (name != nullptr)
      remark = paint("= " + *name, ink::name) + (change.empty() || name->size() > 2 ? "" : " " + remark);
    const std::string padding(
        remark.empty()
            ? 0
            : std::max<std::size_t>(
                  leaving(std::min<std::size_t>(30, leaving(room_, remark_columns)), last_width_), 1),
        ' ');
    return paint(sign, ink) + " " + frame + padding + remark;
  }

  [[nodiscard]] std::string elision(std::size_t frames) const {
    return paint("  " + symbol(glyph::ellipsis) + " " + page_.prose(say::more_frames(frames)), ink::faint);
  }

  /// A column, top first: the frames that the last step took away, those that it added, and the rest.
  Lines stack(const Stack& current, const Stack& before, std::size_t rows) {
    const std::size_t kept = shared_height(current, before);
    const bool jumped =
        current.term().identity() == now_.state().stack.term().identity() && now_.has_jumped();
    Lines lines;

    const std::size_t lost = before.height() - kept;
    const std::size_t lost_rows = std::min(lost, std::max<std::size_t>(rows / 3, 1));
    Stack rest = before;
    for (std::size_t count = 0; count < lost_rows; ++count, rest = rest.pop()) {
      const bool is_last_of_many = count + 1 == lost_rows && lost > lost_rows;
      lines.push_back(is_last_of_many
                          ? elision(lost - count) + " " + paint(page_.prose(say::discarded()), ink::error)
                          : frame_line(rest, "-", jumped ? say::discarded() : say::popped(), ink::error));
    }
    for (rest = current; !rest.empty(); rest = rest.pop()) {
      if (lines.size() + 2 >= rows && rest.height() > 1) {
        lines.push_back(elision(rest.height()));
        break;
      }
      const bool is_new = rest.height() > kept;
      lines.push_back(frame_line(rest, is_new ? "+" : " ",
                                 is_new ? (jumped ? say::restored() : say::pushed()) : Message(), ink::good));
    }
    lines.push_back("  " + stage_.bottom(current));
    return lines;
  }

  /// Continuations and environments come first: they are what there is to watch.
  Lines glossary(std::size_t rows) {
    if (const std::string* name = stage_.names().name_of(now_.state().stack.term()))
      add_names_in({{Piece::Role::abbreviation, nullptr, *name}}, seen_);
    std::stable_partition(seen_.begin(), seen_.end(), [](const std::string& name) { return name[0] != 'e'; });
    Lines lines;
    for (std::size_t index = 0; index < seen_.size(); ++index) {
      const std::string name = seen_[index];
      // Showing a name can bring in others, so only the one after the last row tells that they do not fit.
      if (lines.size() >= rows) {
        if (index > 1) lines.back() = elision(seen_.size() - index + 1);
        if (index == 1) lines.push_back(elision(seen_.size() - index));
        break;
      }
      const std::size_t room = leaving(room_, name.size() + 3);
      const Pieces meaning = clipped(stage_.show_meaning(stage_.names().term_named(name), 3 * room, 4 * room),
                                     room, page_.notation.charset);
      add_names_in(meaning, seen_);
      lines.push_back("  " + paint(name, ink::name) + " = " + stage_.text(meaning, page_.audience.colour));
    }
    return labelled(say::names(), lines);
  }

  /// The cell that the last step wrote, and the newest ones.
  Lines store() {
    constexpr std::uint32_t most_cells = 3;
    const Store& cells = now_.state().store;
    const std::optional<std::uint32_t> written = now_.cell_written();

    std::vector<std::uint32_t> addresses;
    for (std::uint32_t address = cells.size() - std::min(cells.size(), most_cells); address < cells.size();
         ++address)
      addresses.push_back(address);
    if (written && *written < addresses.front()) addresses.front() = *written;
    Lines lines;
    for (const std::uint32_t address : addresses)
      lines.push_back(store_line(cells.key_at(address), cells.at(address), address == written));

    // The same for what Scheme changes outside the cells.
    const std::vector<TermMap::Entry> changes = now_.changes();
    const std::vector<TermMap::Entry> last = now_.last_changes();
    const auto is_last = [&](const TermMap::Entry& entry) {
      return !last.empty() && entry.subject.identity() == last.back().subject.identity();
    };
    std::vector<TermMap::Entry> shown(
        changes.end() - std::min<std::ptrdiff_t>(std::ssize(changes), most_cells), changes.end());
    if (!last.empty() && std::none_of(shown.begin(), shown.end(), is_last)) shown.front() = last.back();
    for (const TermMap::Entry& entry : shown)
      lines.push_back(store_line(entry.subject, entry.value, is_last(entry)));

    if (const std::size_t hidden = cells.size() + changes.size() - lines.size())
      lines.push_back(elision(hidden));
    return labelled(say::store(), lines);
  }

  std::string store_line(const Term& key, const Term& value, bool has_changed) {
    const std::string start = show(key, room_ / 2) + symbol(glyph::maps_to);
    return "  " + start +
           show(value, leaving(room_, last_width_ + display_width(symbol(glyph::maps_to)) + 10)) +
           (has_changed ? "  " + paint(page_.prose(say::changed()), ink::good) : "");
  }

  const Driver& driver_;
  const Moment& now_;
  Stage& stage_;
  const Page& page_;
  const Source& source_;
  Window window_;
  std::size_t room_;
  std::vector<std::string> seen_;
  std::size_t last_width_ = 0;
};

}  // namespace

std::string screen_of(const Driver& driver, Stage& stage, const Source& source, Window window) {
  return Screen(driver, stage, source, window).draw();
}

std::string listing_of(Stack stack, Stage& stage, const Source& source, Window window, Stack origins) {
  const Page& page = stage.page();
  const std::size_t digits = std::to_string(stack.height()).size();
  std::string text;
  for (; !stack.empty(); stack = stack.pop()) {
    const Term frame = (origins.empty() ? stack : origins).term().first();
    if (!origins.empty()) origins = origins.pop();
    const bool has_no_line = page.notation.idiom.grammar != nullptr && frame.span().end == 0;
    const bool is_of_library = page.notation.is_scheme() && scheme::is_library_code(frame);
    const std::string line =
        page.prose(is_of_library ? say::the_library() : say::line_number(source.line_of(frame.span().begin)));
    text += fmt::format(
        "{:>{}}  {}{}\n", stack.height(), digits + 2,
        stage.text(stage.show_top(stack, leaving(window.columns, digits + 18)), page.audience.colour),
        has_no_line ? "" : "  " + paint("(" + line + ")", ink::faint, page.audience.colour));
  }
  return text + fmt::format("{:>{}}  {}\n", "", digits + 2, stage.bottom(stack));
}

std::string paragraph(std::string_view text, std::size_t indent, Window window) {
  std::string lines;
  for (const std::string& line : wrapped(text, std::max<std::size_t>(leaving(window.columns, indent), 20)))
    lines += std::string(indent, ' ') + line + "\n";
  return lines;
}

}  // namespace kmachine
