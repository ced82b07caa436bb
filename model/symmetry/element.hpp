#pragma once

#include "model/symmetry/library.hpp"

namespace solidspec::symmetry {

/// A compound, with what no rigid motion changes of it: a point and a line that its surfaces determine.
struct Element {
  Element(const Compound& of, const Catalogued& part);

  /// The line or the point, by what both have.
  double distance_to(const Element& other, const Slack& slack) const;
  double off_line(const Vec3& p) const { return length(cross(p - point, direction)); }

  const Compound* compound;
  std::vector<Surface> surfaces;  ///< A gear's frame is on its seat, against which it can slide.
  Vec3 point{};
  Vec3 direction{};
  bool slides = false;  ///< Only the line is determined.
};

/// The piece, with the play of a clearance fit shared out between the pairs, if their lines are parallel. It takes the
/// first of each pair to the second.
Piece centred_on(std::span<const std::pair<const Element*, const Element*>> pairs, Piece piece, const Slack& slack);

/// Every two of some elements, by their distance.
class PairIndex {
 public:
  struct Pair {
    double distance;
    std::uint32_t first;
    std::uint32_t second;
  };

  PairIndex(const std::vector<Element>& elements, const Slack& slack);

  std::span<const Pair> within(double distance, double margin) const;
  /// There must be a pair.
  const Pair& nearest(double distance) const;

 private:
  std::vector<Pair> pairs_;
};

}  // namespace solidspec::symmetry
