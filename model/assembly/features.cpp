#include "model/assembly/features.hpp"

#include <map>
#include <numbers>
#include <numeric>

#include <fmt/core.h>

namespace solidspec::assembly {
namespace {

constexpr std::size_t most_samples = 32;

void thin_out(std::vector<Sample>& samples) {
  if (samples.size() <= most_samples) return;
  std::vector<Sample> kept(most_samples);
  for (std::size_t i = 0; i < most_samples; ++i) kept[i] = samples[i * samples.size() / most_samples];
  samples = std::move(kept);
}

class Merger {
 public:
  Merger(std::vector<Face> faces, double tolerance) : tolerance_(tolerance), owners_(faces.size()) {
    faces_.reserve(faces.size());
    for (Face& face : faces) {
      if (face.carrier.kind == Kind::other) face.carrier = recognised(face.samples, tolerance);
      thin_out(face.samples);
      for (const Border& border : face.borders) users_[border.edge].push_back(faces_.size());
      faces_.push_back({std::move(face)});
    }
  }

  /// Each feature grows from its largest face, and keeps that one's surface, so that it cannot creep round a curve.
  Features merged() {
    std::vector<std::size_t> order(faces_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return faces_[i].area; });
    Features features;
    for (const std::size_t seed : order) {
      if (!owners_[seed]) features.push_back(joined(grown_from(seed)));
    }
    return features;
  }

 private:
  std::optional<std::size_t> across(const Border& border, std::size_t face) const {
    const std::vector<std::size_t>& users = users_.at(border.edge);
    return users.size() == 2 ? std::optional(users[0] + users[1] - face) : std::nullopt;
  }

  std::vector<std::size_t> grown_from(std::size_t seed) {
    std::vector members{seed};
    owners_[seed] = seed;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Border& border : faces_[members[i]].borders) {
        const std::optional<std::size_t> other = across(border, members[i]);
        if (!other || owners_[*other] || !share_a_surface(faces_[*other], {}, faces_[seed], {}, 1, tolerance_))
          continue;
        owners_[*other] = seed;
        members.push_back(*other);
      }
    }
    return members;
  }

  Feature joined(const std::vector<std::size_t>& members) const {
    Feature feature{{faces_[members[0]].surface, faces_[members[0]].carrier}, "", members};
    for (const std::size_t i : members) {
      const Feature& face = faces_[i];
      feature.area += face.area;
      feature.centre = feature.centre + face.centre * face.area;
      feature.box.add(face.box);
      feature.samples.insert(feature.samples.end(), face.samples.begin(), face.samples.end());
      std::ranges::copy_if(face.borders, std::back_inserter(feature.borders), [&](const Border& border) {
        const std::optional<std::size_t> other = across(border, i);
        return !other || owners_[*other] != owners_[i];
      });
    }
    feature.centre = feature.area > 0 ? feature.centre / feature.area : feature.box.centre();
    thin_out(feature.samples);
    return feature;
  }

  double tolerance_;
  Features faces_;
  std::map<std::size_t, std::vector<std::size_t>> users_;
  std::vector<std::optional<std::size_t>> owners_;
};

}  // namespace

std::vector<Face> faces_of(const solid::Solid& solid) {
  const Vertices& vertices = solid.mesh().vertices;
  std::vector<Face> faces;
  faces.reserve(solid.surface().size());
  for (std::size_t t = 0; t < solid.surface().size(); ++t) {
    const Triangle corners = solid.surface().triangle(t);
    const auto corner = [&](std::size_t i) { return vertices.exact(corners[i]); };
    const ExactPoint normal = cross(corner(1) - corner(0), corner(2) - corner(0));
    const Vec3 centre = (vertices[corners[0]] + vertices[corners[1]] + vertices[corners[2]]) / 3;
    const Vec3 outward = normal == ExactPoint{0, 0, 0} ? Vec3{} : unit(rough_direction(normal));
    Face& face = faces.emplace_back(
        Face{"plane", {Kind::plane, centre, outward}, {{centre, outward}}, {}, length(nearest(normal)) / 2, centre});
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] = solid::EdgeKey::of(corners[i], corners[next(i)]);
      face.borders.push_back({std::size_t{low} << 32U | high, {vertices[corners[i]], vertices[corners[next(i)]]}});
      face.box.add(vertices[corners[i]]);
    }
  }
  return faces;
}

Features features_of(std::vector<Face> faces, double tolerance) {
  Features features = Merger(std::move(faces), tolerance).merged();
  Box whole;
  for (const Feature& feature : features) whole.add(feature.box);
  // By a grid that is coarse beside rounding, does not depend on the tolerance, and has no round number on a line.
  const double step = features.empty() ? 1 : std::numbers::sqrt2 / unit_scale(max_norm(whole.size())) / 0x1p20;
  std::ranges::stable_sort(features, {}, [&](const Feature& each) {
    const Vec3 place = each.centre / step;
    return std::tuple(each.carrier.kind, std::round(place[2]), std::round(place[1]), std::round(place[0]), each.area);
  });
  std::array<std::size_t, 4> counts{};
  for (Feature& feature : features) {
    const auto kind = static_cast<std::size_t>(feature.carrier.kind);
    feature.name = fmt::format("{}-{}", std::array{"plane", "cylinder", "cone", "other"}.at(kind), ++counts.at(kind));
  }
  return features;
}

}  // namespace solidspec::assembly
