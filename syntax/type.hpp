#pragma once

#include <cstdint>
#include <vector>

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>

#include "syntax/symbol.hpp"

namespace kmachine {

struct Type;

/// A type as the program wrote it, or null where it wrote none. The machine only carries it along.
using Annotation = boost::intrusive_ptr<const Type>;

struct Type : boost::intrusive_ref_counter<Type, boost::thread_unsafe_counter> {
  enum class Form : std::uint8_t {
    named,     ///< `Nat`, `Cont(T)`, and `_` for a part left unsaid
    function,  ///< `T -> S`
    product,   ///< `T * S`
    list,      ///< `[T]`
  };

  static Annotation make(Form form, std::vector<Annotation> parts, Symbol name = {}) {
    boost::intrusive_ptr<Type> type(new Type);
    type->form = form;
    type->name = name;
    type->parts = std::move(parts);
    return type;
  }

  Form form = Form::named;
  Symbol name;
  std::vector<Annotation> parts;
};

}  // namespace kmachine
