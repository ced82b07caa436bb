#pragma once

#include "spec/assembly/object.hpp"

namespace solidspec::assembly {

struct Flat {
  double x;
  double y;
};

/// A plane, cylinder or cone laid flat. On the last two, x goes round the axis and y along a ruling, from a cone's
/// vertex.
class Chart {
 public:
  /// Lengths round a cone are true at `near`.
  Chart(const Carrier& carrier, const Vec3& near);

  Flat flat(const Vec3& p) const;
  Vec3 point(const Flat& at) const;
  /// The true length of a unit step in x.
  double stretch(double y) const { return carrier_.kind == Kind::cone ? y * carrier_.slope / secant_ / radius_ : 1; }
  /// The period of x round the axis; 0 on a plane.
  double period() const;
  /// Nothing lies below this y.
  double floor() const { return carrier_.kind == Kind::cone ? 0 : -Box::far; }

 private:
  Carrier carrier_;
  Vec3 x_;
  Vec3 y_;
  double radius_;
  double secant_;
};

/// A placed feature in a chart.
class Region {
 public:
  /// `from.x` is at most `to.x`. A point is in the region if the weights of the segments above it do not sum to 0.
  struct Segment {
    Flat from;
    Flat to;
    int weight;

    double y_at(double x) const { return from.y + (to.y - from.y) * ((x - from.x) / (to.x - from.x)); }
  };

  /// With `most`, each border keeps only about that many points.
  Region(const Chart& chart, const Feature& feature, const Placement& placement, std::size_t most = SIZE_MAX);

  /// Whether the point is inside, and farther than the margin from the border.
  bool holds(const Flat& at, double margin) const;
  /// Whether it is outside, and that far from the border.
  bool avoids(const Flat& at, double margin) const;

  std::vector<Segment> segments;

 private:
  void add(Flat from, Flat to);
  /// None within the margin of the border.
  std::optional<int> winding_at(const Flat& at, double margin) const;

  Chart chart_;
};

}  // namespace solidspec::assembly
