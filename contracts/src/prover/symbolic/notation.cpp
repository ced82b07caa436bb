#include "solidspec/prover/symbolic/notation.hpp"

#include <ranges>

#include "solidspec/prover/engine/syntax.hpp"
#include "solidspec/support/headroom.hpp"
#include "solidspec/syntax/printer.hpp"

namespace solidspec::proofs {
namespace {

using syntax::Node;
using syntax::Op;

thread_local Notation* innermost_notation = nullptr;

constexpr std::string_view node_prefix = "node!";
/// As a quantifier over a List names its variable.
constexpr std::string_view index_prefix = "i!";

const std::map<Z3_decl_kind, Op> counterparts{{Z3_OP_NOT, Op::negation},   {Z3_OP_AND, Op::conjunction},
                                              {Z3_OP_OR, Op::disjunction}, {Z3_OP_IMPLIES, Op::implication},
                                              {Z3_OP_EQ, Op::equal},       {Z3_OP_LT, Op::less},
                                              {Z3_OP_ADD, Op::add},        {Z3_OP_SUB, Op::subtract},
                                              {Z3_OP_MUL, Op::multiply},   {Z3_OP_DIV, Op::divide},
                                              {Z3_OP_IDIV, Op::quotient},  {Z3_OP_MOD, Op::remainder},
                                              {Z3_OP_UMINUS, Op::minus},   {Z3_OP_ITE, Op::if_then_else}};

Node index_named(const std::string& name) {
  return variable(fmt::format("i#{}", std::stoi(name.substr(index_prefix.size())) + 1), syntax::type_of<vdm::Nat>());
}

}  // namespace

Notation::Notation(Node root) : outer_(std::exchange(innermost_notation, this)), root_(std::move(root)) {
  evaluation_.join_paths_as_a_tree();
}
Notation::~Notation() { innermost_notation = outer_; }
Notation* Notation::current() { return innermost_notation; }

z3::context& Notation::context() {
  thread_local const Headroom headroom;
  thread_local z3::context shared;
  return shared;
}

std::string Notation::path_of(const Node& node) {
  // The same node must get the same name, for a quantifier's body is evaluated twice and compared.
  const auto same = std::ranges::find(nodes_, node->hash, [](const Node& each) { return each->hash; });
  const auto place = same - nodes_.begin();
  if (same == nodes_.end()) nodes_.push_back(node);
  return fmt::format("{}{}", node_prefix, place);
}

Node Notation::at_path(const std::string& path, const Node& index) const {
  Node found = root_;
  const auto element = [&](const Node& place) {
    return node(Op::apply, found->type->part(0), {found, place}, place->op == Op::literal ? syntax::known_index : 0);
  };
  for (const auto range : std::views::split(path, '.')) {
    const std::string step(range.begin(), range.end());
    if (step.starts_with(node_prefix)) {
      found = nodes_.at(std::stoul(step.substr(node_prefix.size())));
      continue;
    }
    if (found->type->kind == syntax::Type::Kind::sequence && std::isdigit(step[0]) != 0) {
      found = element(literal(syntax::type_of<vdm::Nat>(), {std::stoi(step)}));
      continue;
    }
    if (found->type->kind == syntax::Type::Kind::sequence && !index)
      return node(Op::size, syntax::type_of<vdm::Nat>(), {found});
    if (found->type->kind == syntax::Type::Kind::sequence) found = element(index);
    const std::vector<std::string>& labels = found->type->labels;
    found = field(found, static_cast<std::size_t>(std::ranges::find(labels, step) - labels.begin()));
  }
  return index && found->type->kind == syntax::Type::Kind::sequence ? element(index) : found;
}

Node Notation::lifted(const z3::expr& e) {
  if (const auto known = lifted_.find(e.id()); known != lifted_.end()) return known->second.second;
  Node made = lifted_once(e);
  lifted_.emplace(e.id(), std::pair(e, made));
  return made;
}

Node Notation::lifted_once(const z3::expr& e) {
  const syntax::Type& type = e.is_bool()  ? syntax::type_of<bool>()
                             : e.is_int() ? syntax::type_of<vdm::Int>()
                                          : syntax::type_of<Rational>();
  if (std::string digits; e.is_numeral(digits)) return literal(type, {Rational::parse(digits).value_or(0)});
  if (e.is_true() || e.is_false()) return syntax::truth(e.is_true());
  if (e.is_quantifier()) {
    // Indices::for_all makes them all: 0 <= i < end implies the body.
    const std::string name = z3::symbol(e.ctx(), Z3_get_quantifier_bound_name(e.ctx(), e, 0)).str();
    z3::expr_vector own(e.ctx());
    own.push_back(e.ctx().int_const(name.c_str()));
    const z3::expr body = e.body().substitute(own);
    const Node range = node(Op::range, syntax::type_of<std::set<std::size_t>>(), {lifted(body.arg(0).arg(1).arg(1))});
    return formula(Op::for_all, {lifted(own[0]), range, lifted(body.arg(1))});
  }
  std::vector<Node> operands;
  operands.reserve(e.num_args());
  for (unsigned i = 0; i < e.num_args(); ++i) operands.push_back(lifted(e.arg(i)));
  if (has_kind(e, Z3_OP_TO_REAL)) return operands[0];
  if (has_kind(e, Z3_OP_UNINTERPRETED)) {
    const std::string name = e.decl().name().str();
    return name.starts_with(index_prefix) ? index_named(name) : at_path(name, operands.empty() ? nullptr : operands[0]);
  }
  const Op op = counterparts.at(e.decl().decl_kind());
  if (op == Op::negation && operands[0]->op == Op::for_all) {
    const std::vector<Node>& of = operands[0]->operands;
    return formula(Op::exists, {of[0], of[1], formula(Op::negation, {of[2]})});
  }
  return node(op, type, std::move(operands));
}

Node Notation::on_every_path(FunctionRef<Formula()> evaluate) {
  return lifted(Formula::on_every_path(evaluate).in(context()));
}

}  // namespace solidspec::proofs
