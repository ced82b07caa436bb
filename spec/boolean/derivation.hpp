#pragma once

#include <map>
#include <vector>

#include "geometry/overlay/overlay.hpp"
#include "spec/boolean/edge_search.hpp"
#include "spec/boolean/edge_sets.hpp"
#include "spec/solid/lift.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::solid {

/// The k-th id is first + k · step.
struct Numbering {
  Id first = 0;
  Id step = 1;
};

/// The operands of BOOLEAN-SOLIDS, which must be valid, as the thesis's objects.
struct Operands {
  Operands(const Solid& a, const Solid& b, Numbering numbering = {});

  Overlay overlay;
  std::vector<Lifted> lifted;  ///< A and B.

  const Face& face_of(std::size_t operand, TriangleId triangle) const {
    return lifted[operand].object.faces[lifted[operand].face_of[triangle]];
  }
};

/// A result as the thesis's set of objects. Their ids count from 0 until an implementation gives them its own.
struct BooleanResult {
  /// One mesh to an object.
  explicit BooleanResult(std::vector<Mesh> its_meshes);

  std::vector<Mesh> meshes;
  Solid whole;
  std::vector<Lifted> objects;  ///< Empty if some facet of the meshes is degenerate, warped or not simple.

  std::size_t face_count() const;
};

/// A face of an operand that lies in the plane of a result's face and overlaps it.
struct Parent {
  std::size_t operand;
  const Face* face;
  int sense;                        ///< 1 if the normals agree, -1 if they are opposite.
  std::vector<Location> locations;  ///< Of the overlap, in the other operand.
  bool has_same_edges = false;      ///< In either direction.

  bool reaches(Location location) const { return std::ranges::count(locations, location) > 0; }
};

struct OperandEdge {
  std::size_t operand;
  const Face* face;
  const Edge* edge;
};

/// The first that fits. Part-of lies within an operand's edge. Extension-of runs along one and beyond it.
/// In-between is where a face of each operand meet.
enum class EdgeClass : std::uint8_t { unmodified, part_of, extension_of, in_between, none };

struct EdgeOrigin {
  const Edge* edge;
  EdgeClass kind;
  std::span<const OperandEdge> at_from;  ///< The operands' edges through each end.
  std::span<const OperandEdge> at_to;
};

struct FaceOrigin {
  const Face* face;
  std::size_t object;
  std::vector<Parent> parents = {};
  std::vector<EdgeOrigin> edges = {};  ///< Only of a face that is not copied.

  bool is_copied() const { return std::ranges::any_of(parents, &Parent::has_same_edges); }
};

/// Where each face and edge of a result comes from, as far as it comes from anywhere. Its arguments must outlive it.
class Derivation {
 public:
  Derivation(Operation its_operation, const Operands& its_operands, const BooleanResult& its_result);
  Derivation(const Derivation&) = delete;
  Derivation& operator=(const Derivation&) = delete;

  Operation operation;
  const Operands& operands;
  const BooleanResult& result;
  std::vector<IndexedObject> objects;
  std::vector<FaceOrigin> faces;

 private:
  void find_parents(const std::vector<std::size_t>& origin_of);
  void adopt(FaceOrigin& origin, TriangleId triangle, std::size_t operand, const Piece& piece) const;
  std::span<const OperandEdge> edges_through(const Point<Rational>& point);
  EdgeOrigin classified(const Edge& edge);

  std::map<ExactPoint, std::vector<OperandEdge>> edges_through_;
  EdgeSearch edge_search_;
};

inline std::string to_string(const FaceOrigin& origin) { return vdm::show(*origin.face); }
inline std::string to_string(const EdgeOrigin& origin) { return vdm::show(*origin.edge); }
inline std::string to_string(const Parent& parent) { return vdm::show(*parent.face); }
inline std::string to_string(const OperandEdge& source) { return vdm::show(*source.edge); }

}  // namespace solidspec::solid
