#include "formats/product/expand.hpp"

#include <ranges>
#include <set>

#include <fmt/core.h>

#include "formats/product/leaf.hpp"
#include "formats/product/product_text.hpp"
#include "model/product/rational_rotation.hpp"

namespace solidspec::product {
namespace {

using formats::fail_at;
using Set = formats::ProductFile::Set;

constexpr std::size_t most_parts = 10'000;
constexpr std::size_t most_steps = 2'000'000;
constexpr std::size_t most_inexact_rotations = 64;

/// What the sets round a term do to it.
struct Surroundings {
  Placement<Rational> placement = {};
  std::map<std::string, const Set*> overriding = {};  ///< By the name of a property, the set that gives its value.
  // These describe the first way in which it was reached.
  std::size_t inexact_rotations = 0;
  double rotation_error = 0;

  bool operator<(const Surroundings& other) const {
    return std::tie(placement, overriding) < std::tie(other.placement, other.overriding);
  }
};

using Context = const Surroundings*;

/// The names of its appended sets, and of those round it.
std::string labelled(const Expression& expression, std::string label) {
  for (const Name& set : expression.appended() | std::views::reverse)
    label = fmt::format(";{}{}", set.text, label.size() > 80 ? ";..." : label);
  return label;
}

class Expander {
 public:
  explicit Expander(const formats::ProductFile& file) : file_(file) {}

  Product expand() {
    product_.notes = file_.notes;
    const Set& main = file_.sets.at(file_.main);
    add_parts(Expression(main.name), &*contexts_.emplace().first, "", "", "");
    if (product_.parts.size() > 1) product_.properties = main.others;
    product_.notes.insert(product_.notes.end(), notes_.begin(), notes_.end());
    return std::move(product_);
  }

 private:
  void spend(std::size_t steps, const Position& at) {
    steps_ += steps;
    if (steps_ > most_steps) fail_at(at, fmt::format("the expansion is past the limit of {} steps", most_steps));
  }

  /// Within the set's placement, and if it is appended, under its other properties too. Outer sets have the last word.
  Context within(Context outer, const Set& set, bool is_appended, const Position& at) {
    spend(1, at);
    Context& known = entered_[{outer, &set, is_appended}];
    if (known != nullptr) return known;
    Surroundings inner = *outer;
    const auto number = [&](const char* stem, std::size_t axis) {
      const auto found = set.geometry.find(stem + std::string(1, "xyz"[axis]));
      return found == set.geometry.end() ? 0 : found->second.number.value_or(0);
    };
    inner.placement.translation =
        inner.placement({number("translate_", 0), number("translate_", 1), number("translate_", 2)});
    for (const std::size_t axis : {2U, 1U, 0U}) {
      if (number("rotate_", axis) == 0) continue;
      const RationalRotation rotation = rational_rotation(axis, number("rotate_", axis));
      inner.placement = inner.placement * rotation.placement;
      inner.rotation_error += rotation.error;
      inner.inexact_rotations += rotation.error > 0 ? 1 : 0;
    }
    if (inner.inexact_rotations > most_inexact_rotations)
      fail_at(at, fmt::format("turns by no multiple of 90 degrees are composed past the limit of {}",
                              most_inexact_rotations));
    if (is_appended) {
      for (const auto& [key, property] : set.geometry) {
        if (!formats::is_placement(key)) inner.overriding.emplace(key, &set);
      }
      for (const auto& [key, value] : set.others) inner.overriding.emplace(key, &set);
    }
    spend(20 + 10 * inner.inexact_rotations + inner.overriding.size(), at);
    known = &*contexts_.insert(std::move(inner)).first;
    return known;
  }

  Context within(Context context, const Expression& expression) {
    for (const Name& name : expression.appended() | std::views::reverse)
      context = within(context, file_.sets.at(name.text), true, name.at);
    return context;
  }

  /// Null for a term or a primitive.
  const Set* group_named_by(const Expression& expression) const {
    const Set* const set = expression.sign() == Sign::symbol ? &file_.sets.at(expression.name().text) : nullptr;
    return set != nullptr && set->equation ? set : nullptr;
  }

  const Expression& equation_of(const Set& group) {
    for (const auto& [key, property] : group.geometry) {
      if (!formats::is_placement(key))
        note(property.value.at, fmt::format("{} has no effect in a set with an equation", key));
    }
    return group.equation.value();  // NOLINT(bugprone-unchecked-optional-access): that makes it a group.
  }

  void note(const Position& at, const std::string& text) {
    if (notes_.size() < 100) notes_.insert(fmt::format("line {}: {}", at.line, text));
  }

  bool is_assembly(const Expression& expression) const {
    const Expression* end = &expression;
    while (const Set* const group = group_named_by(*end)) end = group->equation ? &*group->equation : end;
    return end->sign() == Sign::assemble;
  }

  /// A part that is a bare term is named by its owner and its address there.
  void add_parts(const Expression& expression, Context outer, const std::string& owner, const std::string& address,
                 std::string label) {
    spend(1, expression.name().at);
    if (!is_assembly(expression)) return add_part(expression, outer, owner + address, label);
    label = labelled(expression, label);
    const Context context = within(outer, expression);
    if (const Set* const group = group_named_by(expression))
      return add_parts(equation_of(*group), within(context, *group, false, expression.name().at), group->name.text, "",
                       label);
    for (std::size_t i = 0; i < expression.operands().size(); ++i)
      add_parts(expression.operands()[i], context, owner, fmt::format("{}:{}", address.substr(0, 80), i), label);
  }

  void add_part(const Expression& expression, Context outer, const std::string& place, const std::string& label) {
    std::string name =
        (expression.sign() == Sign::symbol ? expression.name().text : place) + labelled(expression, label);
    const Position& at = expression.name().at;
    if (product_.parts.size() == most_parts)
      fail_at(at, fmt::format("the expansion is past the limit of {} parts", most_parts));
    const Context context = within(outer, expression);
    if (const std::size_t uses = ++part_names_[name]; uses > 1) name += fmt::format("#{}", uses);
    Part& part = product_.parts.emplace_back(Part{name});
    if (const Set* const group = group_named_by(expression)) {
      part.properties = group->others;
      override_in(part.properties, context);
    }
    nodes_.clear();
    terms_.clear();
    node_of(expression, outer, label);
    if (!part.is_bounded())
      fail_at(at, fmt::format("the part {} is unbounded: it holds all that lies outside its primitives",
                              formats::quoted(name)));
  }

  static void override_in(Properties& properties, Context context) {
    for (const auto& [key, set] : context->overriding) {
      if (set->others.contains(key)) properties[key] = set->others.at(key);
    }
  }

  std::size_t node_of(const Expression& expression, Context outer, const std::string& outer_label) {
    const std::string label = labelled(expression, outer_label);
    const Position& at = expression.name().at;
    spend(1, at);
    const Context context = within(outer, expression);
    Part& part = product_.parts.back();
    if (expression.sign() == Sign::assemble)
      fail_at(at, "this assembly is used as an operand of +, & or ~, which it cannot be");
    if (expression.sign() != Sign::symbol) {
      Part::Node node{expression.sign()};
      for (const Expression& operand : expression.operands()) node.operands.push_back(node_of(operand, context, label));
      const auto [found, is_new] = terms_.emplace(std::pair(node.sign, node.operands), part.nodes.size());
      if (is_new) part.nodes.push_back(std::move(node));
      return found->second;
    }
    const Set& set = file_.sets.at(expression.name().text);
    if (const auto known = nodes_.find({&set, context}); known != nodes_.end()) return known->second;
    const Context placed = within(context, set, false, at);
    if (set.equation) return nodes_[{&set, context}] = node_of(equation_of(set), placed, label);
    if (part.leaves.size() == most_leaves_in_a_part)
      fail_at(at, fmt::format("the expansion is past the limit of {} primitives in one part", most_leaves_in_a_part));
    spend(20 + set.others.size() + placed->overriding.size(), at);
    part.nodes.push_back({Sign::symbol, {}, part.leaves.size()});
    part.leaves.push_back(leaf_of(set, placed, label));
    return nodes_[{&set, context}] = part.nodes.size() - 1;
  }

  Leaf leaf_of(const Set& set, Context context, const std::string& label) {
    Geometry geometry = set.geometry;
    for (const auto& [key, giver] : context->overriding) {
      if (giver->geometry.contains(key)) geometry.insert_or_assign(key, giver->geometry.at(key));
    }
    std::vector<std::string> unused;
    Primitive<Rational> primitive = primitive_of(set.name, geometry, unused);
    for (const std::string& key : unused) {
      if (set.geometry.contains(key) && !context->overriding.contains("form"))
        note(set.geometry.at(key).value.at, fmt::format("a {} has no {}", geometry.at("form").value.text, key));
    }
    primitive.placement = context->placement;
    Leaf leaf{set.name.text + label, primitive,  nearest(primitive),
              set.name.at.line,      set.others, context->rotation_error};
    override_in(leaf.properties, context);
    return leaf;
  }

  const formats::ProductFile& file_;
  Product product_;
  std::set<Surroundings> contexts_;
  std::map<std::tuple<Context, const Set*, bool>, Context> entered_;
  std::map<std::pair<const Set*, Context>, std::size_t> nodes_;
  std::map<std::pair<Sign, std::vector<std::size_t>>, std::size_t> terms_;
  std::map<std::string, std::size_t> part_names_;
  std::set<std::string> notes_;
  std::size_t steps_ = 0;
};

}  // namespace

Product expanded(const formats::ProductFile& file) { return Expander(file).expand(); }

Part whole_of(const Product& product) {
  if (product.parts.size() == 1) return product.parts[0];
  Part whole{"the union of the parts"};
  std::vector<std::size_t> tops(product.parts.size());
  std::ranges::transform(product.parts, tops.begin(), [&](const Part& part) { return whole.append(part); });
  if (whole.leaves.size() > most_leaves_in_a_part)
    throw formats::InputError(
        fmt::format("as one solid, it is past the limit of {} primitives", most_leaves_in_a_part));
  whole.nodes.push_back({Sign::unite, tops});
  return whole;
}

}  // namespace solidspec::product
