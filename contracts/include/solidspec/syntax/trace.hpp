#pragma once

#include <exception>
#include <optional>

#include "solidspec/support/errors.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/syntax/expression.hpp"

namespace solidspec::syntax {

/// Something without which a run is not defined. Its condition is closed over the guards and quantifiers round it.
struct Requirement {
  /// `followed` is no fault of the code: it says that a path is short enough to be followed to its end.
  enum class Kind : std::uint8_t { map, index, nonempty, alternative, natural, divisor, overflow, exception, followed };
  /// What a run does where the condition fails.
  enum class Failure : std::uint8_t { throws, goes_on, is_undefined };

  Kind kind;
  Failure failure;
  Node condition;
};

/// What generic code does on symbolic values beside giving a result: it branches, assigns, and uses partial operators.
/// While one of these lives, it receives that from its thread. Every method may throw Unmodelled.
class Trace {
 public:
  /// A moment in the trace.
  struct Mark {
    std::size_t requirements;
    std::size_t assignments;
    std::uint64_t time;
  };

  /// A path is cut off after this many branches.
  explicit Trace(std::size_t longest_path = 32);
  ~Trace();
  Trace(const Trace&) = delete;
  Trace& operator=(const Trace&) = delete;

  static Trace& current();
  /// Throws Unmodelled, and again at the end of the path, since the code that is traced may catch it.
  [[noreturn]] static void refuse(const char* reason);
  /// It grows with each call.
  static std::uint64_t now();
  /// A value that was made at that time is being changed.
  static void note_assignment(std::uint64_t birth);

  void require(Requirement::Kind kind, Requirement::Failure failure, const Node& condition);
  std::vector<Requirement> take_requirements();

  void note_rounding() { rounds_ = true; }
  bool rounds() const { return rounds_; }

  Mark mark() const { return {requirements_.size(), assignments_.size(), now()}; }
  /// Round the right side of && or ||, which a run evaluates only where the guard holds.
  Mark open_operand();
  void close_operand(const Mark& mark, const Node& guard);

  /// The answer on the path that is being followed.
  bool branch(const Node& condition);
  /// Runs `evaluate` once for each way through its branches, and joins what it gives. Throws TooManyPaths.
  Node on_every_path(const Type& type, FunctionRef<Node()> evaluate);
  /// Likewise, for what is evaluated only where the guard holds.
  Node assuming(const Node& guard, FunctionRef<Node()> evaluate);
  /// A quantifier or a comprehension over a set or sequence.
  Node binding(Op op, const Type& type, const Node& range, const Type& body_type, FunctionRef<Node(const Node&)> body);

 private:
  struct Decision {
    Node condition;
    bool answer;
  };
  struct Path {
    std::vector<Decision> decisions;
    std::size_t taken = 0;
    std::vector<Node> bodies;           ///< What its quantifiers and guarded parts gave.
    std::optional<std::size_t> reused;  ///< How many of those stood in for their code, while that is being skipped.
  };

  [[noreturn]] static void refuse_with(const std::exception_ptr& refusal);
  /// Null if the path gives nothing.
  Node follow(FunctionRef<Node()> evaluate);
  Node follow_from(std::size_t depth, FunctionRef<Node()> evaluate);
  /// For code that a run may evaluate any number of times, or never.
  Node skippable(FunctionRef<Node()> evaluate);
  /// Follows the path again without that code. If the result changes, the code has changed a plain variable.
  void require_the_same_when_skipping(FunctionRef<Node()> evaluate, const Node& result);
  void require_no_effect_since(const Mark& mark);
  /// A run does what came after the mark only where the guard holds.
  void guard_since(const Mark& mark, const Node& guard);

  Trace* outer_;
  std::size_t longest_path_;
  std::vector<Requirement> requirements_;
  std::vector<std::uint64_t> assignments_;
  Path* path_ = nullptr;
  std::size_t paths_ = 0;
  std::size_t binders_ = 0;
  std::size_t open_operands_ = 0;
  bool rounds_ = false;
  std::exception_ptr refusal_;
};

class TooManyPaths : public Unmodelled {
 public:
  TooManyPaths() : Unmodelled("the code has too many paths") {}
};

}  // namespace solidspec::syntax
