#pragma once

#include <functional>
#include <set>

#include "solidspec/vdm/verdict.hpp"
#include "spec/clearance/cyclide.hpp"
#include "spec/clearance/planar_area.hpp"

// The three constructions of Bajaj and Kim's section V that are stated in words, as operations in exact arithmetic.

namespace solidspec::clearance {

/// Some points of a patch, and the sphere's radius.
struct CyclidePatch {
  Cyclide<Rational> surface;
  std::vector<ExactPoint> points;
  Rational radius;
};

/// The area is turned about the axis y.
struct Revolution {
  PlanarArea area;
  Rational radius;
};

/// A union of polygons and discs, which may be cut off at the axis.
struct GeneratingArea {
  struct Disc {
    ExactPoint centre;
    Rational radius;
  };

  std::vector<Polygon> polygons = {};
  std::vector<Disc> discs = {};
  bool ends_at_the_axis = true;

  bool contains(const ExactPoint& p) const;
};

/// The area is swept from z = 0 to the height.
struct Extrusion {
  PlanarArea area;
  Rational height;
  Rational radius;
};

/// All p + q, with p in the convex hull of the feet, and q on the arc or spherical triangle between the spokes.
struct ConvolutionFace {
  std::set<ExactPoint> feet;
  std::set<ExactPoint> spokes;

  bool operator==(const ConvolutionFace&) const = default;
};

struct ExtrusionFaces {
  Polygon bottom = {};
  Polygon top = {};
  std::vector<ConvolutionFace> of_walls = {};
  std::vector<ConvolutionFace> of_edges = {};
  std::vector<ConvolutionFace> of_vertices = {};
  /// Whether the point p + q of a face is removed as redundant.
  std::function<bool(const ExactPoint& p, const ExactPoint& q)> removes = {};
};

using CyclideOffset = std::function<Cyclide<Rational>(const CyclidePatch&)>;
using RevolutionOffset = std::function<GeneratingArea(const Revolution&)>;
using ExtrusionOffset = std::function<ExtrusionFaces(const Extrusion&)>;

/// Each calls the implementation under its contract.
std::vector<vdm::Verdict> judge_call(const CyclideOffset& implementation, const CyclidePatch& patch);
std::vector<vdm::Verdict> judge_call(const RevolutionOffset& implementation, const Revolution& solid);
std::vector<vdm::Verdict> judge_call(const ExtrusionOffset& implementation, const Extrusion& solid);

std::vector<vdm::Clause> simple_solid_clauses();

}  // namespace solidspec::clearance
