#include "model/assembly/free_form_contacts.hpp"

#include "model/assembly/contacts.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {

const ContactFinder::Facets& ContactFinder::facets_of(const Prototype& prototype) {
  std::unique_lock lock(guard_);
  Facets& facets = facets_[&prototype];
  lock.unlock();
  std::call_once(facets.is_made, [&] {
    try {
      const curved::Tessellation mesh = prototype.shape->tessellation(length(prototype.bounds().size()) / 1000, false);
      facets.reach = Tolerances::facet_safety * mesh.deviation + tolerance_;
      for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        const auto& [a, b, c] = mesh.triangles[t];
        facets.by_face[mesh.face_of[t]].push_back({mesh.points[a], mesh.points[b], mesh.points[c]});
      }
    } catch (const std::runtime_error&) {
      facets.by_face.clear();  // The kernel is then asked about every face.
    }
  });
  return facets;
}

bool ContactFinder::may_touch(const Component& a, const Component& b, const FeaturePair& pair) {
  const Facets& of_a = facets_of(*a.prototype);
  const Facets& of_b = facets_of(*b.prototype);
  const auto first = of_a.by_face.find(a.object[pair.first].faces[0]);
  const auto second = of_b.by_face.find(b.object[pair.second].faces[0]);
  if (first == of_a.by_face.end() || second == of_b.by_face.end()) return true;
  const Placement motion = b.object.placement.inverse() * a.object.placement;
  const auto box_of = [](const std::array<Vec3, 3>& t) {
    Box box;
    for (const Vec3& p : t) box.add(p);
    return box;
  };
  const auto normal_of = [](const std::array<Vec3, 3>& t) { return unit(cross(t[1] - t[0], t[2] - t[0])); };
  return std::ranges::any_of(first->second, [&](std::array<Vec3, 3> own) {
    for (Vec3& p : own) p = motion(p);
    const Box near = grown(box_of(own), of_a.reach + of_b.reach);
    return near.meets(b.object[pair.second].box) && std::ranges::any_of(second->second, [&](const auto& other) {
             return near.meets(box_of(other)) && dot(normal_of(own), normal_of(other)) < -Tolerances::facing_cosine;
           });
  });
}

std::vector<AreaContact> ContactFinder::between(const Component& a, const Component& b) {
  // The kernel answers so many questions sooner than the parts are meshed.
  constexpr std::ptrdiff_t most_unfiltered = 4;
  const std::vector<FeaturePair> nearby = nearby_features(a.object, b.object, tolerance_);
  const auto is_free_form = [&](const FeaturePair& pair) {
    return a.object[pair.first].carrier.kind == Kind::other && b.object[pair.second].carrier.kind == Kind::other;
  };
  if (!a.prototype->shape || !b.prototype->shape || std::ranges::count_if(nearby, is_free_form) <= most_unfiltered)
    return contacts_between(a, b, tolerance_);
  std::vector<AreaContact> contacts;
  std::array<curved::Shape, 2> shapes;
  for (const FeaturePair& pair : nearby) {
    if (const auto contact = contact_of(a.object, b.object, pair, tolerance_)) contacts.push_back(*contact);
    if (!is_free_form(pair) || !may_touch(a, b, pair)) continue;
    if (!shapes[0]) shapes = {a.shape(), b.shape()};
    if (const auto touch =
            shapes[0]->touch(a.object[pair.first].faces[0], shapes[1], b.object[pair.second].faces[0], tolerance_))
      contacts.push_back({pair, touch->area, touch->point});
  }
  return contacts;
}

}  // namespace solidspec::assembly
