#pragma once

#include <memory>

#include "geometry/mesh/examination.hpp"

namespace solidspec::solid {

/// A mesh with its triangulation, topology and search tree. It may be empty. Copies share everything.
class Polyhedron {
 public:
  Polyhedron(Mesh mesh, const MeshOptions& options) : data_(std::make_shared<const Data>(std::move(mesh), options)) {}

  const Mesh& mesh() const { return data_->mesh; }
  const Examination& examination() const { return data_->examination; }
  const Surface& surface() const { return examination().surface; }
  const TriangleIndex& index() const { return *examination().index; }

  bool is_empty() const { return mesh().facet_count() == 0; }

 private:
  struct Data {
    Data(Mesh given, const MeshOptions& options) : mesh(std::move(given)), examination(mesh, options) {}

    Mesh mesh;
    Examination examination;
  };

  std::shared_ptr<const Data> data_;
};

}  // namespace solidspec::solid
