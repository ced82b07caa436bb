#pragma once

#include <memory>

#include "solidspec/spec/solid/examine/examination.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::solid {

/// A mesh with its verdicts, ready for operations. It may be empty, and need not be valid. Copies share everything.
class Solid {
 public:
  explicit Solid(Mesh mesh = {}, const MeshOptions& options = {Profile::regular});

  const Mesh& mesh() const { return data_->mesh; }
  const Examination& examination() const { return data_->examination; }
  const Surface& surface() const { return examination().surface; }
  const TriangleIndex& index() const { return *examination().index; }
  const std::vector<vdm::Verdict>& verdicts() const { return data_->verdicts; }

  bool is_empty() const { return mesh().facet_count() == 0; }
  bool is_valid() const { return outcome(verdicts()) == vdm::Outcome::holds; }

 private:
  struct Data {
    Data(Mesh given, const MeshOptions& options);

    Mesh mesh;
    Examination examination;
    std::vector<vdm::Verdict> verdicts;
  };

  std::shared_ptr<const Data> data_;
};

/// The connected pieces of a valid solid. Pieces that share a vertex are one.
std::size_t count_objects(const Solid& solid);

/// All facets in one mesh, with equal points as one vertex.
Mesh joined(std::span<const Mesh> meshes);

}  // namespace solidspec::solid
