#pragma once

#include <map>

#include "geometry/triangle_contact.hpp"
#include "spec/solid/refinement.hpp"

namespace solidspec::solid {

/// The signs by their definitions, for following `triangle_contact` down its thousands of branches.
template <class Number>
class FollowedPoints {
 public:
  using Truth = vdm::Logic<decltype(Number() == Number())>;

  /// Where the search for a facing axis starts. A mesh takes the axis that floating point suggests.
  std::size_t first_axis = 0;
  /// `collinear_contact` has a lemma of its own. Here it gives this answer, and its arguments are kept.
  ContactKind collinear_answer = ContactKind::none;
  mutable std::optional<std::array<VertexPair, 2>> collinear_question;

  explicit FollowedPoints(SignedPoints<Number> points) : points_(std::move(points)) {}

  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
    return SignedPoints<Number>::sign(remembered(volumes_, {a, b, c, d}, [&] { return points_.volume(a, b, c, d); }));
  }
  int orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
    return SignedPoints<Number>::sign(remembered(areas_, {a, b, c, axis}, [&] { return points_.area(a, b, c, axis); }));
  }
  std::optional<std::size_t> facing_axis(const Triangle& t) const { return first_facing_axis(*this, t, first_axis); }

  friend ContactKind collinear_contact(const FollowedPoints& points, const VertexPair& a, const VertexPair& b) {
    points.collinear_question = {a, b};
    return points.collinear_answer;
  }

  /// The same function, but the many ways in which it gives nothing are followed as one.
  friend std::optional<Signs> sides_if_beyond(const FollowedPoints& points, const VertexPair& edge, const Triangle& t,
                                              int inward, std::size_t axis) {
    const auto run = [&] { return solidspec::sides_if_beyond<FollowedPoints>(points, edge, t, inward, axis); };
    const auto gives_sides = [&] { return Truth(vdm::on_every_path([&] { return Truth(run().has_value()); })); };
    const Key key{edge[0], edge[1], static_cast<std::size_t>(inward + 1), axis};
    if (!vdm::decide(remembered(points.beyond_, key, gives_sides))) return std::nullopt;
    return run().value_or(Signs{});
  }

 private:
  using Key = std::array<std::size_t, 4>;

  template <class Value>
  static const Value& remembered(std::map<Key, Value>& known, const Key& key, const auto& compute) {
    const auto found = known.find(key);
    return found != known.end() ? found->second : known.emplace(key, compute()).first->second;
  }

  SignedPoints<Number> points_;
  mutable std::map<Key, Number> volumes_;
  mutable std::map<Key, Number> areas_;
  mutable std::map<Key, Truth> beyond_;
};

}  // namespace solidspec::solid
