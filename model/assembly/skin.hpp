#pragma once

#include <map>

#include "model/assembly/component.hpp"
#include "solidspec/support/function_ref.hpp"
#include "spec/assembly/chart.hpp"

namespace solidspec::assembly {

/// The kernel's facets may have cracks, and then have no inside.
bool has_closed_facets(const Prototype& prototype);

/// How far the borders and samples of a plane, cylinder or cone are off its carrier.
double gap_of(const Feature& feature);

/// A part's boundary in its own frame, asked without the kernel: planes, cylinders and cones by their carriers and
/// borders, and the rest by the facets. It remembers what it has worked out, so it serves one thread.
class Skin {
 public:
  /// Borders must be within a quarter of the tolerance of their edges.
  Skin(const Prototype& prototype, const Features& features, double tolerance);

  const Prototype& prototype() const { return prototype_; }
  const Features& features() const { return features_; }
  const solid::Solid& facets() const { return prototype_.solid; }
  const Box& box() const { return box_; }
  /// The true surface is nearer than this to the facets.
  double reach() const { return reach_; }

  /// A point where the segment may meet a plane, cylinder or cone, and that `counts`. If there is none, it does not.
  std::optional<Vec3> meeting(std::size_t feature, const Vec3& from, const Vec3& to,
                              FunctionRef<bool(const Vec3&)> counts);
  /// Whether a point of the carrier is on the feature, and farther than the margin from its borders.
  bool has(std::size_t feature, const Vec3& p, double margin);
  /// Whether the facet belongs to a plane, cylinder or cone.
  bool is_ruled(const std::array<Vec3, 3>& facet);

  /// None unless the point is out of the surface's reach from the facets.
  std::optional<bool> plainly_contains(const Vec3& p) const;
  /// The same, or else by a way to such a point that meets no feature.
  std::optional<bool> contains(const Vec3& p);

 private:
  struct Sheet {
    Chart chart;
    Region region;
  };

  const Sheet& sheet(std::size_t feature);
  double gap(std::size_t feature);
  bool is_free(const Vec3& from, const Vec3& to);

  const Prototype& prototype_;
  const Features& features_;
  double tolerance_;
  double reach_;
  bool is_closed_;
  Box box_;
  std::map<std::size_t, Sheet> sheets_;
  std::vector<double> gaps_;  ///< Negative until it is known.
};

}  // namespace solidspec::assembly
