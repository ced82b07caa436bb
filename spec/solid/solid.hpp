#pragma once

#include <memory>

#include "geometry/mesh/polyhedron.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::solid {

/// A polyhedron with the verdicts of the mesh clauses. It need not be valid. Copies share everything.
class Solid : public Polyhedron {
 public:
  explicit Solid(Mesh mesh = {}, const MeshOptions& options = {Profile::regular});

  const std::vector<vdm::Verdict>& verdicts() const { return *verdicts_; }
  bool is_valid() const { return outcome(verdicts()) == vdm::Outcome::holds; }

 private:
  std::shared_ptr<const std::vector<vdm::Verdict>> verdicts_;
};

/// The connected pieces of a valid solid. Pieces that share a vertex are one.
std::size_t count_objects(const Solid& solid);

/// All facets in one mesh, with equal points as one vertex.
Mesh joined(std::span<const Mesh> meshes);

}  // namespace solidspec::solid
