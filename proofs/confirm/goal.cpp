#include "proofs/confirm/goal.hpp"

#include <algorithm>
#include <string>

namespace solidspec::proofs::confirm {
namespace {

using Parts = std::vector<const Node*>;

class Reader {
 public:
  Reader(std::string_view text, Goal& goal) : text_(text), goal_(goal) {}

  void read_commands() {
    while (!peek().empty()) {
      expect("(");
      const std::string_view command = take();
      if (command == "declare-fun") {
        const std::string_view name = take();
        for (const std::string_view token : {"(", ")", "Real"}) expect(token);
        names_[name].push_back(leaf(Polynomial::variable(goal_.variables++)));
      } else if (command == "assert") {
        goal_.assertions.push_back(formula(expression(0)));
      } else if (command == "set-info" || command == "set-logic") {
        while (peek() != ")") take();
      } else if (command != "check-sat") {
        throw GivenUp();
      }
      expect(")");
    }
  }

 private:
  static constexpr int deepest = 1000;

  std::string_view peek() {
    for (;;) {
      text_.remove_prefix(std::min(text_.find_first_not_of(" \t\r\n"), text_.size()));
      if (!text_.starts_with(';')) break;
      text_.remove_prefix(std::min(text_.find('\n'), text_.size()));
    }
    if (text_.starts_with('|')) return text_.substr(0, std::min(text_.find('|', 1), text_.size()) + 1);
    return text_.substr(0, std::max<std::size_t>(text_.find_first_of("() \t\r\n;"), 1));
  }

  std::string_view take() {
    const std::string_view token = peek();
    if (token.empty()) throw GivenUp();
    text_.remove_prefix(token.size());
    return token;
  }

  void expect(std::string_view token) {
    if (take() != token) throw GivenUp();
  }

  const Node* leaf(Polynomial value) { return &goal_.nodes.emplace_back(Node{Node::Kind::leaf, {}, std::move(value)}); }

  const Node* node(Node::Kind kind, const Parts& parts) {
    const Node*& known = made_[{kind, parts}];
    if (known == nullptr) known = &goal_.nodes.emplace_back(Node{kind, parts});
    return known;
  }

  static bool is_term(const Node* node) { return node->kind < Node::Kind::equal; }

  static const Node* formula(const Node* node) {
    if (is_term(node)) throw GivenUp();
    return node;
  }

  const Node* symbol(std::string_view token) {
    if (token == "true" || token == "false") return node(token == "true" ? Node::Kind::all : Node::Kind::any, {});
    Parts& meanings = names_[token];
    if (!meanings.empty()) return meanings.back();
    const std::string_view whole = token.ends_with(".0") ? token.substr(0, token.size() - 2) : token;
    if (whole.empty() || whole.find_first_not_of("0123456789") != std::string_view::npos) throw GivenUp();
    return meanings.emplace_back(leaf(Polynomial::constant(mpq_class(std::string(whole), 10))));
  }

  const Node* let(int depth) {
    std::vector<std::pair<std::string_view, const Node*>> bindings;
    expect("(");
    while (peek() != ")") {
      expect("(");
      const std::string_view name = take();
      bindings.emplace_back(name, expression(depth));
      expect(")");
    }
    expect(")");
    for (const auto& [name, value] : bindings) names_[name].push_back(value);
    const Node* const body = expression(depth);
    for (const auto& [name, value] : bindings) names_[name].pop_back();
    expect(")");
    return body;
  }

  const Node* expression(int depth) {
    if (depth > deepest) throw GivenUp();
    const std::string_view first = take();
    if (first != "(") return symbol(first);
    const std::string_view head = take();
    if (head == "let") return let(depth + 1);
    Parts parts;
    while (peek() != ")") parts.push_back(expression(depth + 1));
    expect(")");
    if (!parts.empty() && std::ranges::all_of(parts, is_term)) return on_terms(head, parts);
    std::ranges::for_each(parts, formula);
    return on_formulas(head, parts);
  }

  const Node* on_terms(std::string_view head, const Parts& parts) {
    if (head == "+") return node(Node::Kind::sum, parts);
    if (head == "*") return node(Node::Kind::product, parts);
    if (head == "-" && parts.size() == 1) return node(Node::Kind::difference, {symbol("0.0"), parts[0]});
    if (parts.size() != 2) throw GivenUp();
    if (head == "-") return node(Node::Kind::difference, parts);
    if (head == "=") return node(Node::Kind::equal, parts);
    if (head == "<") return node(Node::Kind::less, parts);
    const std::optional<Polynomial>& divisor = parts[1]->value;
    if (head != "/" || !divisor || !divisor->is_constant() || divisor->is_zero()) throw GivenUp();
    return node(Node::Kind::product, {parts[0], leaf(Polynomial::constant(1 / divisor->leading_coefficient()))});
  }

  const Node* on_formulas(std::string_view head, const Parts& parts) {
    if (head == "and") return node(Node::Kind::all, parts);
    if (head == "or") return node(Node::Kind::any, parts);
    if (head == "not" && parts.size() == 1) return node(Node::Kind::negation, parts);
    if (head == "=>" && parts.size() == 2)
      return node(Node::Kind::any, {node(Node::Kind::negation, {parts[0]}), parts[1]});
    throw GivenUp();
  }

  std::string_view text_;
  Goal& goal_;
  std::map<std::string_view, Parts> names_;  ///< The innermost meaning is the last.
  std::map<std::pair<Node::Kind, Parts>, const Node*> made_;
};

}  // namespace

const Polynomial& Node::polynomial(Budget& budget) const {
  if (value) return *value;
  Polynomial result = parts.at(0)->polynomial(budget);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (kind == Kind::product) {
      result = result.times(parts[i]->polynomial(budget), budget);
    } else {
      result.add(parts[i]->polynomial(budget), kind == Kind::sum ? 1 : -1, {}, budget);
    }
  }
  return value.emplace(std::move(result));
}

Goal::Goal(std::string_view script) { Reader(script, *this).read_commands(); }

}  // namespace solidspec::proofs::confirm
