#pragma once

#include "spec/synthesis/solution.hpp"

namespace solidspec::synthesis {

/// The explicit components of a specification. Their parameters and positions are the unknowns of linear constraints,
/// which are solved exactly as they come, and can be taken back.
class Modeller {
 public:
  struct Mark {
    std::size_t parts;
    std::size_t solved;
    std::size_t inequalities;
    std::size_t applications;
    std::size_t met;
  };

  /// Returns its number. The arguments must outlive the modeller.
  std::size_t add(const Family& family, const Component& source);
  std::size_t size() const { return parts_.size(); }
  Linear parameter(std::size_t part, std::size_t i) const { return Linear::variable(parts_[part].first + i); }

  /// The difference must be zero.
  void equate(const Linear& difference);
  /// A selector that does not suit its operand makes the modeller inconsistent.
  void apply(const Application& application);
  /// Also solves the equations that the inequalities imply.
  bool is_consistent();
  std::optional<Rational> value_of(const Linear& linear) const;

  /// What is still free gets a value to be drawn with, and is listed as undetermined unless it is a mere position.
  Solution solution() const;

  /// Every variable, in terms of the free ones.
  std::vector<Linear> variables() const;
  const std::vector<Application>& applications() const { return applications_; }
  bool has_failed() const { return has_failed_; }

  std::size_t solved_count() const { return solved_.size(); }
  Mark mark() const { return {parts_.size(), solved_.size(), inequalities_.size(), applications_.size(), met_}; }
  void restore(const Mark& mark);

  mutable std::uint64_t work = 0;
  bool is_overwhelmed = false;  ///< `is_consistent` could not tell.

 private:
  /// Its variables are its parameters, and then x and y.
  struct Part {
    const Family* family;
    const Component* source;
    std::size_t first;
  };

  Linear reduced(Linear linear) const;
  void require(const Comparison& comparison);

  std::vector<Part> parts_;
  std::vector<std::optional<Linear>> definitions_;  ///< Each in terms of earlier variables.
  std::vector<std::size_t> solved_;
  std::vector<Comparison> inequalities_;
  std::size_t met_ = 0;  ///< The first so many have become constant, and hold.
  std::vector<Application> applications_;
  bool has_failed_ = false;
  bool has_changed_ = false;
};

}  // namespace solidspec::synthesis
