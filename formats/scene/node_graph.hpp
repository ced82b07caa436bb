#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/scene/placement_products.hpp"

namespace solidspec::formats {

/// Nodes that hold shapes and other nodes, as glTF and COLLADA have them. A reader derives from this and numbers its
/// nodes as it likes. A node may be reached along many paths.
class NodeGraph {
 public:
  NodeGraph() = default;
  virtual ~NodeGraph() = default;
  NodeGraph(const NodeGraph&) = delete;
  NodeGraph& operator=(const NodeGraph&) = delete;

 protected:
  /// Checks cycles, nesting and the number of instances. Only then calls `place`, once for each path to a node with
  /// shapes. Throws InputError.
  void place_all(std::span<const std::size_t> roots, std::vector<std::string>& notes);

  /// The product, which is rounded to doubles only if its numbers have grown very long. Errors are `node`'s.
  AffineMap composed(std::size_t node, const AffineMap& outer, const AffineMap& inner);
  /// Through the node's chain of parents, whether or not it has shapes.
  const AffineMap& world_of(std::size_t node, std::size_t level = 0);

 private:
  struct Reach {
    bool is_open = true;
    std::uint64_t own_shapes = 0;
    std::uint64_t shapes = 0;  ///< With those below it, once for each path.
    std::uint64_t nodes = 1;   ///< Likewise, of those that lead to shapes.
    std::size_t depth = 1;
    std::size_t parents = 0;
    std::vector<std::size_t> children;  ///< Those that lead to shapes.
  };

  virtual std::vector<std::size_t> children(std::size_t node) = 0;
  virtual std::optional<std::size_t> parent(std::size_t node) = 0;
  virtual std::uint64_t shape_count(std::size_t node) = 0;
  virtual AffineMap transform(std::size_t node) = 0;
  virtual std::string name(std::size_t node) = 0;
  virtual void place(std::size_t node, const std::string& path, const AffineMap& world) = 0;
  virtual std::string location(std::size_t node) = 0;

  [[noreturn]] void refuse(std::size_t node, std::string_view cause);
  void adopt(Reach& reach, std::size_t child, std::size_t level);
  Reach& measured(std::size_t node, std::size_t level);
  void visit(std::size_t node, const std::string& prefix, const AffineMap& outer);

  std::unordered_map<std::size_t, Reach> reaches_;
  std::unordered_map<std::size_t, AffineMap> shared_transforms_;
  std::unordered_map<std::size_t, AffineMap> worlds_;
  std::uint64_t vanished_ = 0;
  PlacementProducts products_;
};

/// A name from a file, short and on one line.
std::string shown_name(std::string_view name);

}  // namespace solidspec::formats
