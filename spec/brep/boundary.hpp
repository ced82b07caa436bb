#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geometry/chart/chart.hpp"

// The topology of ISO 10303-42, with what was measured of its geometry. Lengths are in millimetres, in the solid's own
// frame. Nothing here is a verdict.

namespace solidspec::brep {

using Entity = std::uint64_t;  ///< Its number in the file.

/// A point, and the nearest to it of a curve or a surface.
struct Offset {
  double distance = 0;
  Vec3 point = {};
  Vec3 foot = {};
};

struct Vertex {
  Entity entity = 0;
  Vec3 point = {};
};

/// A curve or a surface.
struct Geometry {
  Entity entity = 0;
  bool is_malformed = false;  ///< Its numbers define none, as with a negative radius.
  std::string doubt = {};     ///< Why it could not be measured, if so.

  bool is_measured() const { return !is_malformed && doubt.empty(); }
};

struct Edge {
  Entity entity = 0;  ///< For a side of a poly loop, the first loop that has it.
  Geometry curve = {};
  std::array<Vertex, 2> ends = {};
  std::array<Offset, 2> offsets = {};  ///< Of the ends from the curve.
  double length = 0;                   ///< Negative if, in the edge's sense, the curve comes to the end first.
  Vec3 middle = {};
};

struct EdgeUse {
  std::size_t edge = 0;
  bool is_forward = true;  ///< With the orientation of the bound applied.
  Offset farthest = {};    ///< Of the edge's samples, from the face's surface.
  std::uint64_t samples = 0;
  bool is_turned = false;  ///< The file has the opposite of `is_forward`, with which the loop does not join up.
};

struct Loop {
  Entity entity = 0;
  std::vector<EdgeUse> uses = {};
  std::optional<Vertex> vertex = {};  ///< Of a vertex loop.
  Offset offset = {};                 ///< Of that, from the surface.
};

struct Face {
  Entity entity = 0;
  Geometry surface = {};
  bool is_reversed = false;  ///< By an oriented face or shell. The loops and the chart are the face's own.
  std::vector<Loop> loops = {};
  chart::Chart chart = {};       ///< A trace for each loop, as seen from the side that same_sense calls outside.
  std::string chart_doubt = {};  ///< Why the traces are not to be trusted, if so.
  Vec3 point = {};               ///< Of its boundary, if it has one.
  double area = 0;
  double built_area = 0;  ///< Of what the kernel made of it.
};

/// Faces of a shell that are connected by edges. Most shells are one.
struct Piece {
  Entity face = 0;  ///< The first.
  Vec3 point = {};
  double volume = 0;  ///< Negative if the faces look inward.
  double volume_error = 0;
  /// The winding number of the solid's other pieces round it. None if rays disagree.
  std::optional<int> enclosure = 0;
};

struct Shell {
  Entity entity = 0;
  bool is_void = false;
  std::vector<Face> faces = {};
  std::vector<Piece> pieces = {};
};

/// One kind of change that the kernel made as it read the solid, in its own words.
struct Repair {
  std::string what;
  std::vector<Entity> entities;
};

/// A solid's boundary as its file has it, before any healing.
struct Boundary {
  Entity entity = 0;  ///< The solid's number in the file.
  /// That of each face of the kernel's shape, in the order in which the kernel walks them; 0 if it has none.
  std::vector<Entity> face_entities = {};
  bool is_solid = true;  ///< Or else the file calls it only a surface.
  /// The kernel made several shapes of the solid, and this is not the first, which has all that follows.
  bool is_continuation = false;
  std::string doubt = {};  ///< Why its topology could not be read, if so.
  std::vector<Edge> edges = {};
  std::vector<Shell> shells = {};  ///< The outer one first.
  double size = 0;                 ///< The diagonal of its box, roughly.
  double built_volume = 0;         ///< Of what the kernel made of it.
  std::vector<Repair> repairs = {};
};

}  // namespace solidspec::brep
