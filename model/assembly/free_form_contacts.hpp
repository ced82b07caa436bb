#pragma once

#include <map>
#include <mutex>

#include "model/assembly/component.hpp"

namespace solidspec::assembly {

/// Finds the same as `contacts_between`. Where many faces of other kinds than plane, cylinder and cone come near, the
/// kernel is asked only about those whose facets face each other. Several threads may use it at once.
class ContactFinder {
 public:
  explicit ContactFinder(double tolerance) : tolerance_(tolerance) {}

  /// Throws Undecided.
  std::vector<AreaContact> between(const Component& a, const Component& b);

 private:
  struct Facets {
    std::once_flag is_made;
    std::map<std::size_t, std::vector<std::array<Vec3, 3>>> by_face;
    double reach = 0;  ///< The faces are nearer than this.
  };

  const Facets& facets_of(const Prototype& prototype);
  bool may_touch(const Component& a, const Component& b, const FeaturePair& pair);

  double tolerance_;
  std::mutex guard_;
  std::map<const Prototype*, Facets> facets_;
};

}  // namespace solidspec::assembly
