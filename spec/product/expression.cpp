#include "spec/product/expression.hpp"

#include <array>
#include <span>

namespace solidspec::product {
namespace {

void write(const Expression& expression, std::string& text) {
  constexpr std::array signs{"", "0", "1", "( +", "( &", "( ~", "( :"};
  text += signs.at(static_cast<std::size_t>(expression.sign())) + expression.name().text;
  for (const Expression& operand : expression.operands()) write(operand, text += ' ');
  if (!expression.operands().empty()) text += " )";
  for (const Name& set : expression.appended()) text.append(";").append(set.text);
}

Expression replaced_below(const Expression& whole, std::span<const std::size_t> address, const Expression& part) {
  if (address.empty()) return part;
  Expression::List operands = whole.operands();
  operands.at(address[0]) = replaced_below(operands.at(address[0]), address.subspan(1), part);
  return whole.with(std::move(operands));
}

}  // namespace

Expression::Expression(Name symbol, std::vector<Name> appended)
    : node_(std::make_shared<const Node>(Node{Sign::symbol, std::move(symbol), {}, std::move(appended), 1})) {}

Expression::Expression(Sign sign, List operands, std::vector<Name> appended, Position at) {
  std::size_t size = 1;
  for (const Expression& operand : operands) size += operand.size();
  node_ = std::make_shared<const Node>(Node{sign, {"", at}, std::move(operands), std::move(appended), size});
}

Expression Expression::appending(const std::vector<Name>& more) const {
  if (more.empty()) return *this;
  std::vector<Name> all = appended();
  all.insert(all.end(), more.begin(), more.end());
  return sign() == Sign::symbol ? Expression(name(), std::move(all))
                                : Expression(sign(), operands(), std::move(all), name().at);
}

Expression Expression::with(List operands) const {
  return Expression(sign(), std::move(operands), appended(), name().at);
}

Expression::List Expression::detached_operands() const {
  List detached = operands();
  for (Expression& operand : detached) operand = operand.appending(appended());
  return detached;
}

bool Expression::operator==(const Expression& other) const {
  return node_ == other.node_ || (size() == other.size() && sign() == other.sign() && name() == other.name() &&
                                  appended() == other.appended() && operands() == other.operands());
}

std::string to_string(const Expression& expression) {
  std::string text;
  write(expression, text);
  return text;
}

std::string to_string(const Address& address) {
  std::string text;
  for (const std::size_t number : address) text.append(":").append(std::to_string(number));
  return text.empty() ? ":" : text;
}

std::optional<Expression> term_at(const Expression& whole, const Address& address) {
  const Expression* term = &whole;
  for (const std::size_t number : address) {
    if (number >= term->operands().size()) return std::nullopt;
    term = &term->operands()[number];
  }
  return *term;
}

Expression replaced(const Expression& whole, const Address& address, const Expression& part) {
  return replaced_below(whole, address, part);
}

Address address_of(const Expression& whole, std::size_t number) {
  Address address;
  for (const Expression* term = &whole; number-- > 0;) {
    std::size_t i = 0;
    while (number >= term->operands().at(i).size()) number -= term->operands()[i++].size();
    address.push_back(i);
    term = &term->operands()[i];
  }
  return address;
}

}  // namespace solidspec::product
