#include "solidspec/syntax/trace.hpp"

#include <algorithm>
#include <utility>

#include "solidspec/syntax/reflection.hpp"

namespace solidspec::syntax {
namespace {

constexpr const char* plain_effect = "a plain variable is changed from inside a quantifier or an implication";

constexpr std::size_t most_paths = 2000;

thread_local Trace* innermost_trace = nullptr;

/// Ends a path. It is no std::exception, so that most handlers let it through.
struct CutOff {};

/// Gives a variable its value back, however the scope is left.
template <class T>
class Restoring {
 public:
  Restoring(T& variable, T value) : variable_(variable), before_(std::exchange(variable, value)) {}
  ~Restoring() { variable_ = before_; }
  Restoring(const Restoring&) = delete;
  Restoring& operator=(const Restoring&) = delete;

 private:
  T& variable_;
  T before_;
};

}  // namespace

Trace::Trace(std::size_t longest_path) : outer_(std::exchange(innermost_trace, this)), longest_path_(longest_path) {}
Trace::~Trace() { innermost_trace = outer_; }

Trace& Trace::current() {
  if (innermost_trace == nullptr) throw Unmodelled("a symbolic value was used outside a proof");
  return *innermost_trace;
}

void Trace::refuse(const char* reason) { refuse_with(std::make_exception_ptr(Unmodelled(reason))); }

void Trace::refuse_with(const std::exception_ptr& refusal) {
  if (innermost_trace != nullptr && !innermost_trace->refusal_) innermost_trace->refusal_ = refusal;
  std::rethrow_exception(refusal);
}

std::uint64_t Trace::now() {
  thread_local std::uint64_t time = 0;
  return ++time;
}

void Trace::note_assignment(std::uint64_t birth) { current().assignments_.push_back(birth); }

void Trace::require(Requirement::Kind kind, Requirement::Failure failure, const Node& condition) {
  if (!is_truth(condition, true)) requirements_.push_back({kind, failure, condition});
}

std::vector<Requirement> Trace::take_requirements() {
  std::erase_if(requirements_, [](const Requirement& each) { return is_truth(each.condition, true); });
  return std::exchange(requirements_, {});
}

void Trace::require_no_effect_since(const Mark& mark) {
  if (std::ranges::any_of(std::span(assignments_).subspan(mark.assignments),
                          [&](std::uint64_t birth) { return birth < mark.time; }))
    refuse("a value is changed from inside a quantifier, an implication, or the right side of && or ||");
}

void Trace::guard_since(const Mark& mark, const Node& guard) {
  require_no_effect_since(mark);
  for (Requirement& each : std::span(requirements_).subspan(mark.requirements))
    each.condition = formula(Op::implication, {guard, each.condition});
}

Trace::Mark Trace::open_operand() {
  ++open_operands_;
  return mark();
}

void Trace::close_operand(const Mark& mark, const Node& guard) {
  --open_operands_;
  guard_since(mark, guard);
}

bool Trace::branch(const Node& condition) {
  if (condition->op == Op::literal) return is_truth(condition, true);
  if (path_ == nullptr) refuse("the code branches where its paths are not followed");
  if (path_->taken == longest_path_) {
    // Noted here, for the code may catch anything.
    require(Requirement::Kind::followed, Requirement::Failure::goes_on, truth(false));
    throw CutOff();
  }
  if (path_->taken == path_->decisions.size()) path_->decisions.push_back({condition, true});
  const Decision& decision = path_->decisions[path_->taken++];
  if (decision.condition->hash != condition->hash) refuse("the code branches in another way each time that it runs");
  return decision.answer;
}

Node Trace::skippable(FunctionRef<Node()> evaluate) {
  if (path_ == nullptr) return evaluate();
  if (!path_->reused) return path_->bodies.emplace_back(evaluate());
  if (*path_->reused == path_->bodies.size()) refuse(plain_effect);
  return path_->bodies[(*path_->reused)++];
}

void Trace::require_the_same_when_skipping(FunctionRef<Node()> evaluate, const Node& result) {
  if (path_->bodies.empty()) return;
  const std::size_t requirements = requirements_.size();
  const std::size_t taken = std::exchange(path_->taken, 0);
  path_->reused = 0;
  Node again;
  try {
    again = evaluate();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    refuse(plain_effect);
  }
  requirements_.resize(requirements);
  if (path_->taken != taken || again->hash != result->hash) refuse(plain_effect);
}

Node Trace::follow(FunctionRef<Node()> evaluate) {
  const Mark start = mark();
  const std::size_t open_before = open_operands_;
  path_->taken = 0;
  path_->bodies.clear();
  path_->reused.reset();
  Node result;
  try {
    result = evaluate();
    require_the_same_when_skipping(evaluate, result);
  } catch (const CutOff&) {
    result = nullptr;
  } catch (const Unmodelled&) {
    refuse_with(std::current_exception());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    require(Requirement::Kind::exception, Requirement::Failure::throws, truth(false));
  }
  if (refusal_) std::rethrow_exception(refusal_);
  if (open_operands_ != open_before)
    refuse("the right side of && or || throws or has a long loop; use `if` or vdm::implies");
  if (path_->taken < path_->decisions.size()) refuse("the code branches in another way each time that it runs");
  if (path_->taken > 0 && ++paths_ > most_paths) refuse_with(std::make_exception_ptr(TooManyPaths()));
  Node taken = truth(true);
  for (const auto& [condition, answer] : path_->decisions)
    taken = formula(Op::conjunction, {taken, answer ? condition : formula(Op::negation, {condition})});
  guard_since(start, taken);
  return result;
}

/// All paths that share the first `depth` decisions.
Node Trace::follow_from(std::size_t depth, FunctionRef<Node()> evaluate) {
  Node result = follow(evaluate);
  std::vector<Decision>& decisions = path_->decisions;
  for (std::size_t at = decisions.size(); at-- > depth;) {
    decisions.resize(at + 1);
    decisions[at].answer = false;
    const Node condition = decisions[at].condition;
    const Node otherwise = follow_from(at + 1, evaluate);
    if (otherwise) result = result ? node(Op::if_then_else, *result->type, {condition, result, otherwise}) : otherwise;
  }
  return result;
}

Node Trace::on_every_path(const Type& type, FunctionRef<Node()> evaluate) {
  Path path;
  const Restoring following(path_, &path);
  const Node result = follow_from(0, evaluate);
  return result ? result : literal(type, default_of(type));
}

Node Trace::assuming(const Node& guard, FunctionRef<Node()> evaluate) {
  if (is_truth(guard, false)) return guard;
  const auto guarded = [&] {
    const Mark start = mark();
    Node result = on_every_path(type_of<bool>(), evaluate);
    guard_since(start, guard);
    return result;
  };
  return is_truth(guard, true) ? guarded() : skippable(guarded);
}

Node Trace::binding(Op op, const Type& type, const Node& range, const Type& body_type,
                    FunctionRef<Node(const Node&)> body) {
  return skippable([&] {
    const Restoring nested(binders_, binders_ + 1);
    const Node each = variable((range->op == Op::range ? "i#" : "x#") + std::to_string(binders_), range->type->part(0));
    const auto evaluate = [&] { return on_every_path(body_type, [&] { return body(each); }); };
    const Mark start = mark();
    // The body stands for every element, so it must not depend on those before.
    const std::uint64_t first = evaluate()->hash;
    requirements_.resize(start.requirements);
    const Node result = evaluate();
    if (result->hash != first) refuse("the body of a quantifier keeps state from one element to the next");
    for (Requirement& inner : std::span(requirements_).subspan(start.requirements))
      inner.condition = formula(Op::for_all, {each, range, inner.condition});
    return node(op, type, {each, range, result});
  });
}

}  // namespace solidspec::syntax
