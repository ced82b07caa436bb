#pragma once

#include "formats/scene/gltf_accessors.hpp"

namespace solidspec::formats::gltf {

/// The triangles of all of a mesh's primitives, as one node shows them. Making one checks the accessors and spends the
/// allowance; only `read` takes memory for the triangles.
class MeshPlan {
 public:
  /// `weights` is the list of morph weights that applies. Throws InputError.
  MeshPlan(const Field& mesh, const Field& weights, bool is_skinned, Accessors& accessors, Allowance& allowance,
           std::vector<std::string>& notes);

  /// At most.
  std::uint64_t triangle_count() const { return triangle_count_; }
  /// What the points must be divided by. Normalized integers are kept whole, since dividing would round them.
  double divisor() const { return divisor_; }

  /// If the mesh is skinned, adds to `influences`, whose joints must be fewer than `joint_count`.
  MeshDraft read(std::size_t joint_count, std::vector<Influence>& influences) const;

 private:
  struct Target {
    const Accessor* shifts;
    double weight;
  };
  struct Binding {
    const Accessor* joints;
    const Accessor* weights;
  };
  struct Primitive {
    std::uint64_t mode;
    const Accessor* positions;
    const Accessor* indices;
    std::vector<Target> targets = {};
    std::vector<Binding> bindings = {};

    std::size_t length() const { return indices != nullptr ? indices->count() : positions->count(); }
    /// Many primitives may each use a little of one long list of vertices.
    bool takes_all_vertices() const { return positions->count() <= length(); }
    std::size_t point_count() const { return std::min(positions->count(), length()); }
  };

  Vec3 point_of(const Primitive& primitive, std::size_t vertex) const;
  static void bind(const Primitive& primitive, std::size_t vertex, VertexId point, std::size_t joint_count,
                   std::vector<Influence>& influences);
  void append(const Primitive& primitive, MeshDraft& draft, std::size_t joint_count,
              std::vector<Influence>& influences) const;

  std::vector<Primitive> primitives_;
  std::uint64_t triangle_count_ = 0;
  std::uint64_t point_count_ = 0;
  double divisor_ = 1;
};

/// Equal for meshes that differ only in names, materials and the like.
std::string geometry_key(const Field& mesh);

}  // namespace solidspec::formats::gltf
