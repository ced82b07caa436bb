#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// The nested Boolean form of "Product Modelling", section 8.5.

namespace solidspec::product {

enum class Sign : std::uint8_t { symbol, empty, universal, unite, intersect, complement, assemble };

constexpr bool is_lattice(Sign sign) { return sign == Sign::unite || sign == Sign::intersect; }
constexpr Sign dual(Sign sign) { return sign == Sign::unite ? Sign::intersect : Sign::unite; }

/// A place in a text, counted from 1. What was not read from a text has the line 0.
struct Position {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct Name {
  std::string text;
  Position at = {};

  bool operator==(const Name& other) const { return text == other.text; }
};

/// A symbol or a term, with the sets that are appended to it. It never changes, and copies share it.
class Expression {
 public:
  using List = std::vector<Expression>;

  explicit Expression(Name symbol, std::vector<Name> appended = {});
  explicit Expression(Sign sign, List operands = {}, std::vector<Name> appended = {}, Position at = {});

  Sign sign() const { return node_->sign; }
  const Name& name() const { return node_->name; }  ///< Of a term, only the position.
  const List& operands() const { return node_->operands; }
  const std::vector<Name>& appended() const { return node_->appended; }
  /// The number of symbols, constants and operators.
  std::size_t size() const { return node_->size; }

  /// A copy with these sets appended after its own.
  Expression appending(const std::vector<Name>& more) const;
  /// A term with this sign and these appended sets, but other operands.
  Expression with(List operands) const;
  /// Each with this term's sets after its own, so that it means by itself what it means here.
  List detached_operands() const;

  bool operator==(const Expression& other) const;

 private:
  struct Node {
    Sign sign;
    Name name;
    List operands;
    std::vector<Name> appended;
    std::size_t size;
  };

  std::shared_ptr<const Node> node_;
};

inline Expression negated(Expression operand) { return Expression(Sign::complement, {std::move(operand)}); }

/// As in "( + A;x ( ~ B ) )".
std::string to_string(const Expression& expression);

/// The place of a term: operand numbers from 0, from the top (section 8.6.1).
using Address = std::vector<std::size_t>;

/// As in ":2:0", or ":" for the whole.
std::string to_string(const Address& address);
/// None if there is no such place.
std::optional<Expression> term_at(const Expression& whole, const Address& address);
/// The place must exist.
Expression replaced(const Expression& whole, const Address& address, const Expression& part);
/// Of the term with this number, counting from 0 in the order of writing.
Address address_of(const Expression& whole, std::size_t number);

}  // namespace solidspec::product
