#pragma once

#include <string>

#include <qpdf/BufferInputSource.hh>
#include <qpdf/QPDFObjectHandle.hh>
#include <qpdf/QPDFTokenizer.hh>

namespace kmachine::pdf_reader {

using Object = QPDFObjectHandle;
using Token = QPDFTokenizer::Token;

/// The entry of a dictionary or a stream, or null if the object is neither.
inline Object entry(Object object, const std::string& key) {
  if (object.isStream()) object = object.getDict();
  return object.isDictionary() ? object.getKey(key) : Object::newNull();
}

inline std::vector<Object> items_of(Object object) {
  return object.isArray() ? object.getArrayAsVector() : std::vector<Object>{};
}

inline double number_or(Object object, double otherwise) {
  return object.isNumber() ? object.getNumericValue() : otherwise;
}

/// With its slash, or empty.
inline std::string name_of(Object object) { return object.isName() ? object.getName() : ""; }

/// The decoded bytes of a stream, or none if the object is not one.
inline std::string bytes_of(Object object) {
  if (!object.isStream()) return "";
  const auto buffer = object.getStreamData();
  if (buffer->getSize() == 0) return "";
  return {reinterpret_cast<const char*>(buffer->getBuffer()), buffer->getSize()};
}

/// The tokens of a page's contents, of a character map, or of the start of a Type 1 font.
class Tokens {
 public:
  explicit Tokens(const std::string& bytes) : input_(std::make_shared<BufferInputSource>("", bytes)) {
    tokenizer_.allowEOF();
  }

  Token next() { return tokenizer_.readToken(input_, "", true); }

  /// After the operator `ID`.
  void skip_inline_image() {
    char space = 0;
    input_->read(&space, 1);
    tokenizer_.expectInlineImage(input_);
    next();
  }

 private:
  std::shared_ptr<InputSource> input_;
  QPDFTokenizer tokenizer_;
};

inline bool is_end(const Token& token) { return token.getType() == QPDFTokenizer::tt_eof; }
inline bool is_string(const Token& token) { return token.getType() == QPDFTokenizer::tt_string; }
inline bool is_name(const Token& token) { return token.getType() == QPDFTokenizer::tt_name; }
inline bool is_word(const Token& token) { return token.getType() == QPDFTokenizer::tt_word; }
inline bool is_number(const Token& token) {
  return token.getType() == QPDFTokenizer::tt_integer || token.getType() == QPDFTokenizer::tt_real;
}

}  // namespace kmachine::pdf_reader
