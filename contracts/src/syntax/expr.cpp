#include "solidspec/syntax/expr.hpp"

namespace solidspec::syntax {

Node View::part() const {
  const Node& all = whole_.node();
  if (!place_) return node(Op::unwrap, all->type->part(1), {all}, 1);
  return node(Op::apply, all->type->part(all->type->kind == Type::Kind::map ? 1 : 0), {all, place_});
}

void View::store() const {
  const Node& all = whole_.node();
  whole_.set(place_ ? with_element(all, place_, shown()) : node(Op::wrap, *all->type, {shown()}, 1), true, this);
}

// NOLINTNEXTLINE(performance-*move-constructor*,bugprone-exception-escape): it refuses what a proof cannot follow
Cell::Cell(Cell&& other) : node_(other.node()) {
  if (node_->type->kind < Type::Kind::text) return;
  if (other.within_ != nullptr) Trace::refuse("a part of a collection is moved from");
  other.set(nullptr);
}

Cell& Cell::operator=(const Cell& other) {
  if (this != &other) set(other.node());
  return *this;
}

const Node& Cell::node() const {
  if (!node_) Trace::refuse("a value is used after it was moved from, or through a reference that may dangle");
  return node_;
}

void Cell::show(Node held, const View* view) {
  node_ = std::move(held);
  within_ = view;
  for (const std::unique_ptr<View>& each : views_) each->show(nullptr);
}

void Cell::set(Node held, bool keeps_references, const View* writer) {
  Trace::note_assignment(birth_);
  if (within_ != nullptr) node();  // Writing through a reference that dangles is refused too.
  node_ = std::move(held);
  for (const std::unique_ptr<View>& each : views_) {
    if (each.get() != writer) each->show(keeps_references && !each->dangles() ? each->part() : nullptr);
  }
  if (within_ != nullptr) within_->store();
}

Expr<bool> LeftSide::joined(Op op, const Node& right) const {
  Trace::current().close_operand(mark_, op == Op::conjunction ? node_ : formula(Op::negation, {node_}));
  return Expr<bool>(formula(op, {node_, right}));
}

}  // namespace solidspec::syntax
