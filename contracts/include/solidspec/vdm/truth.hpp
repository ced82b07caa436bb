#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solidspec/vdm/figure.hpp"

namespace solidspec::vdm {

/// One place where a clause fails.
struct Witness {
  std::string message;
  std::vector<Place> points = {};
  std::vector<std::uint64_t> facets = {};  ///< Counted from 1, in the order of the input.
  std::vector<std::uint64_t> lines = {};   ///< Where the facets stand in a text file.
  std::optional<double> measurement = {};
  std::optional<double> tolerance = {};
  std::vector<std::pair<std::string, bool>> flags = {};  ///< What else is true or false of the place.
  std::vector<Polyline> outlines = {};  ///< What a figure marks beside the points. A closed one is a face.
  std::string part = {};                ///< The object, link or joint that it is in, where the input has several.

  bool operator==(const Witness&) const = default;
};

/// A truth value that, when false, knows how many faults there are and where the first few lie.
class Truth {
 public:
  static constexpr std::size_t max_witnesses = 10;
  /// How many witnesses are collected in this process: `max_witnesses`, unless a baseline needs every fault's place.
  static std::size_t witness_limit();
  static void set_witness_limit(std::size_t limit);

  Truth(bool holds = true) : faults_(holds ? 0 : 1) {}

  /// True only because there was nothing to check: a premise failed, or a range was empty.
  static Truth vacuous() {
    Truth truth;
    truth.is_exercised_ = false;
    return truth;
  }

  bool is_exercised() const { return is_exercised_; }
  explicit operator bool() const { return faults_ == 0; }
  std::uint64_t faults() const { return faults_; }
  const std::vector<Witness>& witnesses() const { return witnesses_; }

  /// `describe` is called only while there is room, so a million faults cost a million increments.
  template <class Describe>
  void add_fault(const Describe& describe) {
    ++faults_;
    is_exercised_ = true;
    if (witnesses_.size() < witness_limit()) witnesses_.push_back(describe());
  }

  Truth& operator&=(const Truth& other) {
    faults_ += other.faults_;
    is_exercised_ = is_exercised_ || other.is_exercised_;
    for (const Witness& witness : other.witnesses_) {
      if (witnesses_.size() < witness_limit()) witnesses_.push_back(witness);
    }
    return *this;
  }

 private:
  std::uint64_t faults_;
  bool is_exercised_ = true;
  std::vector<Witness> witnesses_;
};

}  // namespace solidspec::vdm
