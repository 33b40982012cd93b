#include "syntax/lisp/expression.hpp"

#include "syntax/lisp/annotations.hpp"

namespace kmachine::lisp {
namespace {

class Writer {
 public:
  explicit Writer(Binders binders) : is_named_(binders == Binders::named) {}

  std::string text_of(const Expression& expression) && {
    write(expression);
    return std::move(text_);
  }

 private:
  void item(std::string_view word) {
    if (!text_.empty() && std::string_view("([{").find(text_.back()) == std::string_view::npos) text_ += ' ';
    text_ += word;
  }

  template <class Inside>
  void bracketed(char opener, Inside inside) {
    item({&opener, 1});
    inside();
    text_ += opener == '(' ? ')' : static_cast<char>(opener + 2);  // `[` to `]`, `{` to `}`
  }

  void write(const Annotation& type, char bracket) {
    if (type) item(": " + type_text(*type, bracket));
  }

  void write(const Expression& expression) {
    if (expression.bracket == 0) return item(expression.word);
    bracketed(expression.bracket, [&] {
      if (!expression.word.empty()) item(expression.word);
      for (std::size_t part = write_opening(expression); part < expression.parts.size(); ++part) {
        if (part > 0 && expression.word.empty() && expression.form != Form::call) text_ += ',';
        if (part > 0 && expression.form == Form::try_catch) item("catch");
        write(expression.parts[part]);
      }
    });
  }

  /// What comes between the word and the plain parts. Gives the number of parts that it took.
  std::size_t write_opening(const Expression& expression) {
    const auto write_names = [&] {
      for (const Name& name : expression.names) {
        item(name.symbol.text());
        write(name.type, expression.bracket);
      }
    };
    if (expression.form == Form::let || expression.form == Form::let_star ||
        expression.form == Form::letrec) {
      write_bindings(expression);
      return expression.names.size();
    }
    if (expression.form == Form::cond) {
      for (std::size_t part = 0; part < expression.parts.size(); part += 2)
        write_clause(expression.parts, part);
      return expression.parts.size();
    }
    if (expression.form == Form::lambda && is_named_) {
      bracketed(expression.bracket, write_names);
      write(expression.result, expression.bracket);
    }
    if (expression.form == Form::lambda && !is_named_ && expression.names.size() != 1)
      item(std::to_string(expression.names.size()));
    if (expression.form == Form::define || (expression.form == Form::letcc && is_named_)) write_names();
    return 0;
  }

  void write_clause(const std::vector<Expression>& parts, std::size_t first) {
    bracketed('[', [&] {
      first + 1 == parts.size() ? item("else") : write(parts[first++]);
      write(parts[first]);
    });
  }

  void write_bindings(const Expression& let) {
    const auto each = [&] {
      for (std::size_t index = 0; index < let.names.size(); ++index) {
        if (!is_named_) {
          write(let.parts[index]);
          continue;
        }
        bracketed(let.bracket, [&] {
          item(let.names[index].symbol.text());
          write(let.names[index].type, let.bracket);
          write(let.parts[index]);
        });
      }
    };
    // With no name before it, a lone call would read as several bindings.
    const bool is_grouped =
        let.names.size() != 1 || (is_named_ ? let.groups_bindings : let.parts[0].form == Form::call);
    is_grouped ? bracketed(let.bracket, each) : each();
  }

  bool is_named_;
  std::string text_;
};

}  // namespace

std::string to_text(const Expression& expression, Binders binders) {
  return Writer(binders).text_of(expression);
}

}  // namespace kmachine::lisp
