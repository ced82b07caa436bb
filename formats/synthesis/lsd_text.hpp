#pragma once

#include "spec/synthesis/design.hpp"

namespace solidspec::formats {

/// The words and signs of a design file, and its linear expressions. Everything here throws InputError.
class LsdText {
 public:
  /// The text must outlive it.
  LsdText(std::string file, std::string_view text) : file_(std::move(file)), text_(text) {}

  /// As in "keys.lsd: line 7".
  std::string place();
  [[noreturn]] void refuse(std::string_view cause);
  [[noreturn]] void expected(std::string_view what);

  /// The next character that is no space and no comment; 0 at the end.
  char peek();
  bool is_at_end() { return peek() == 0 && at_ == text_.size(); }
  bool take(std::string_view sign);
  void require(std::string_view sign);
  /// In any letter case.
  bool take_keyword(std::string_view keyword);
  /// Letters, digits and underscores, with hyphens before letters. It is empty if there is none.
  std::string word();
  std::string name(std::string_view what);
  std::string quoted_text();
  /// Decimals are exact.
  std::optional<Rational> number();

  /// The variables are numbered by their places among the names.
  synthesis::Linear linear(const std::vector<std::string>& names);
  synthesis::Comparison comparison(const std::vector<std::string>& names);

  /// While it lives, the text is one level deeper.
  class Deeper {
   public:
    explicit Deeper(LsdText& text);
    ~Deeper() { --text_.depth_; }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;

   private:
    LsdText& text_;
  };

 private:
  synthesis::Linear product(const std::vector<std::string>& names);
  synthesis::Linear factor(const std::vector<std::string>& names);

  std::string file_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
  int depth_ = 0;
};

}  // namespace solidspec::formats
