#pragma once

#include <map>

#include "solidspec/support/function_ref.hpp"
#include "spec/solid/object_predicates.hpp"

namespace solidspec::solid {

/// Finds the edges of a face near a point, without a walk round a long boundary each time.
class EdgeSearch {
 public:
  /// Visits, in order, each edge whose box has the rounded point. The face must outlive the search.
  void for_each_near(const Face& face, const Vec3& rough, FunctionRef<void(const Edge&)> visit);

 private:
  /// Edges that follow each other lie near each other, so their order gives the tree.
  struct Tree {
    std::vector<const Edge*> edges;
    std::vector<Box> boxes;  ///< Node i has the children 2i and 2i + 1, and the second half are the leaves.
  };

  std::map<const Face*, Tree> trees_;
};

}  // namespace solidspec::solid
