#pragma once

#include "solidspec/files/input_error.hpp"
#include "spec/product/expression.hpp"

namespace solidspec::formats {

/// Of brackets, and of the sets that an equation reaches through names.
constexpr std::size_t deepest_nesting = 2000;

[[noreturn]] void fail_at(const product::Position& at, std::string_view cause);

/// A cursor in the text of a product. It passes over spaces and comments. Everything here throws InputError.
class ProductText {
 public:
  explicit ProductText(std::string_view text) : rest_(text) { skip_blanks(); }

  bool is_at_end() const { return rest_.empty(); }
  char peek() const { return rest_.empty() ? '\0' : rest_[0]; }
  const product::Position& position() const { return at_; }
  bool take(char sign);
  [[noreturn]] void expected(std::string_view what) const;

  product::Name name(std::string_view what);
  product::Expression expression() { return expression(0, true); }
  /// After the `=` at the cursor: quoted text, or the words up to the line's end, a brace or the next property.
  product::Name value();

 private:
  product::Expression expression(std::size_t depth, bool may_assemble);
  product::Expression term(std::size_t depth, bool may_assemble);
  bool is_at_property() const;
  std::string quoted_text();
  std::string word();
  void advance(std::size_t bytes);
  void skip_blanks();

  std::string_view rest_;
  product::Position at_{1, 1};
  std::size_t terms_ = 0;
};

/// A whole text that is one expression.
product::Expression parse_expression(std::string_view text);

}  // namespace solidspec::formats
