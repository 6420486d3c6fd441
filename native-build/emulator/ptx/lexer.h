// Splits PTX into tokens. Dots belong to words, so "ld.global.f64" and "%tid.x" are one each.
#pragma once

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>

#include "base/error.h"

namespace emulator::ptx {

class Lexer {
 public:
  explicit Lexer(std::string_view source) : rest_(source) { advance(); }

  // Empty at the end of the source.
  std::string_view peek() const { return token_; }
  unsigned line() const { return line_; }

  std::string take() {
    if (token_.empty()) fail("unexpected end");
    std::string taken(token_);
    advance();
    return taken;
  }

  bool accept(std::string_view token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail(text("expected '", token, "' but found '", token_, "'"));
  }

  void skipLine() {
    skipTo("\n");
    advance();
  }

  [[noreturn]] void fail(const std::string& problem) const {
    throw Error(Result::InvalidPtx, text("PTX line ", line_, ": ", problem));
  }

 private:
  static bool inWord(unsigned char c) {
    return std::isalnum(c) || c == '_' || c == '$' || c == '%' || c == '.';
  }

  bool startsWith(std::string_view prefix) const {
    return rest_.substr(0, prefix.size()) == prefix;
  }

  void skip(size_t length) {
    const std::string_view skipped = rest_.substr(0, length);
    line_ += std::count(skipped.begin(), skipped.end(), '\n');
    rest_.remove_prefix(skipped.size());
  }

  void skipTo(std::string_view end) { skip(rest_.find(end)); }

  void advance() {
    skip(rest_.find_first_not_of(" \t\r\n"));
    while (startsWith("//")) {
      skipTo("\n");
      skip(rest_.find_first_not_of(" \t\r\n"));
    }
    size_t length = 0;
    while (length < rest_.size()) {
      if (inWord(rest_[length])) {
        ++length;
      } else if (rest_.substr(length, 2) == "::") {
        length += 2;
      } else {
        break;
      }
    }
    token_ = rest_.substr(0, std::max<size_t>(length, 1));
    rest_.remove_prefix(token_.size());
  }

  std::string_view rest_;
  std::string_view token_;
  unsigned line_ = 1;
};

}  // namespace emulator::ptx
