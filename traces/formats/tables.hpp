#pragma once

#include "syntax/print/value.hpp"
#include "traces/page.hpp"

namespace kmachine {

struct Table {
  struct Column {
    Message title;
    bool is_numeric = false;
  };
  using Cells = std::vector<std::string>;

  std::vector<Column> columns;
  std::vector<Cells> rows = {};
};

/// Tables and sentences in any format but JSON. A long table comes in parts, each with its titles.
class TableDocument {
 public:
  /// Writes the opening. The page and the sink must outlive it.
  TableDocument(const Page& page, const Sink& sink);

  void heading(const Message& title);
  void sentence(const Message& message);
  /// Writes and clears the table first, if it has rows enough for a part.
  void add_row(Table& table, Table::Cells row);
  void table(const Table& table);
  void end();

 private:
  enum class Part : std::uint8_t { nothing, heading, sentence, table };

  void separate(Part next);

  const Page& page_;
  const Sink& sink_;
  Part last_ = Part::nothing;
};

}  // namespace kmachine
