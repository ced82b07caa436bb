#include "model/assembly/skin.hpp"

#include "geometry/locate.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {
namespace {

/// The least and the greatest signed distance of a segment's points from a carrier. It is convex along the segment.
std::pair<double, double> heights_over(const Carrier& carrier, const Vec3& from, const Vec3& to) {
  if (!carrier.has_axis()) return std::minmax({carrier.height_of(from), carrier.height_of(to)});
  const Vec3 start = carrier.radial(from);
  const Vec3 step = carrier.radial(to) - start;
  const double radius = carrier.radius + carrier.slope * carrier.height_of(from);
  const double growth = carrier.slope * dot(to - from, carrier.axis);
  const double secant = std::sqrt(1 + carrier.slope * carrier.slope);
  const auto at = [&](double share) {
    const Vec3 radial = start + step * share;
    return (std::sqrt(dot(radial, radial)) - radius - growth * share) / secant;
  };
  std::pair<double, double> range = std::minmax({at(0), at(1)});
  if (const double squared = dot(step, step); squared > growth * growth) {
    const double nearest = -dot(start, step) / squared;
    const double least =
        nearest + growth * length(start + step * nearest) / std::sqrt(squared * (squared - growth * growth));
    if (least > 0 && least < 1) range.first = std::min(range.first, at(least));
  }
  return range;
}

Box box_of_segment(const Vec3& from, const Vec3& to) {
  Box box{from, from};
  box.add(to);
  return box;
}

}  // namespace

bool has_closed_facets(const Prototype& prototype) {
  const solid::Solid& facets = prototype.solid;
  return !facets.is_empty() && std::ranges::none_of(facets.verdicts(), [](const vdm::Verdict& each) {
    return each.status == vdm::Status::violated &&
           (each.clause.id == "solid.closed" || each.clause.id == "solid.oriented");
  });
}

double gap_of(const Feature& feature) {
  double gap = 0;
  if (feature.carrier.kind == Kind::other) return gap;
  for (const Sample& sample : feature.samples) gap = std::max(gap, feature.carrier.distance(sample.point));
  for (const Border& border : feature.borders) {
    // A gap changes slowly along an edge, but a vertex has one of its own.
    for (std::size_t i = 0; i < border.points.size(); i += border.points.size() / 64 + 1)
      gap = std::max(gap, feature.carrier.distance(border.points[i]));
    gap = std::max(gap, feature.carrier.distance(border.points.back()));
  }
  return gap;
}

Skin::Skin(const Prototype& prototype, const Features& features, double tolerance)
    : prototype_(prototype),
      features_(features),
      tolerance_(tolerance),
      reach_(prototype.shape ? Tolerances::facet_safety * prototype.deflection + tolerance : tolerance / 16),
      is_closed_(has_closed_facets(prototype)),
      gaps_(features.size(), -1) {
  for (const Feature& feature : features) box_.add(feature.box);
}

const Skin::Sheet& Skin::sheet(std::size_t feature) {
  if (const auto known = sheets_.find(feature); known != sheets_.end()) return known->second;
  const Chart chart(features_[feature].carrier, features_[feature].centre);
  return sheets_.emplace(feature, Sheet{chart, Region(chart, features_[feature], {})}).first->second;
}

double Skin::gap(std::size_t feature) {
  if (gaps_[feature] < 0) gaps_[feature] = gap_of(features_[feature]);
  return gaps_[feature];
}

bool Skin::has(std::size_t feature, const Vec3& p, double margin) {
  const Sheet& own = sheet(feature);
  return own.region.holds(own.chart.flat(p), margin);
}

std::optional<Vec3> Skin::meeting(std::size_t feature, const Vec3& from, const Vec3& to,
                                  FunctionRef<bool(const Vec3&)> counts) {
  constexpr int most_pieces = 4000;
  // With these the features of a part overlap at their edges, so that nothing slips in between them.
  const double band = gap(feature) + tolerance_ / 1024;
  const double margin = gap(feature) + Tolerances::border_sag * tolerance_;
  const Box near = grown(features_[feature].box, margin);
  int pieces = 0;
  const auto search = [&](const auto& self, const Vec3& a, const Vec3& b) -> std::optional<Vec3> {
    if (!near.meets(box_of_segment(a, b))) return std::nullopt;
    const auto [low, high] = heights_over(features_[feature].carrier, a, b);
    if (low > band || high < -band) return std::nullopt;
    const Vec3 middle = (a + b) / 2;
    if (++pieces > most_pieces) return middle;
    const double size = length(b - a);
    if (const bool is_short = size <= tolerance_ / 64; is_short || (low >= -2 * band && high <= 2 * band)) {
      const Sheet& own = sheet(feature);
      if (own.region.avoids(own.chart.flat(middle), margin + size)) return std::nullopt;
      if ((is_short || has(feature, middle, 0)) && counts(middle)) return middle;
      if (is_short) return std::nullopt;
    }
    const std::optional<Vec3> first = self(self, a, middle);
    return first ? first : self(self, middle, b);
  };
  return search(search, from, to);
}

bool Skin::is_ruled(const std::array<Vec3, 3>& facet) {
  const Vec3 centre = (facet[0] + facet[1] + facet[2]) / 3;
  for (std::size_t i = 0; i < features_.size(); ++i) {
    const Carrier& carrier = features_[i].carrier;
    if (carrier.kind == Kind::other || !grown(features_[i].box, reach_).meets({centre, centre})) continue;
    const auto is_on_it = [&](const Vec3& p) { return carrier.distance(p) <= gap(i) + tolerance_; };
    if (std::ranges::all_of(facet, is_on_it) && carrier.distance(centre) <= reach_ && has(i, centre, 0)) return true;
  }
  return false;
}

std::optional<bool> Skin::plainly_contains(const Vec3& p) const {
  if (!box_.meets({p, p})) return false;
  if (!is_closed_) return std::nullopt;
  const auto nearest = facets().index().nearest(p);
  if (!nearest || nearest->distance <= reach_) return std::nullopt;
  const std::optional<int> winding = winding_number(facets().index(), FilteredPoint(p));
  return winding == 0 || winding == 1 ? std::optional(winding == 1) : std::nullopt;
}

bool Skin::is_free(const Vec3& from, const Vec3& to) {
  const Box box = grown(box_of_segment(from, to), tolerance_);
  for (std::size_t i = 0; i < features_.size(); ++i) {
    if (!box.meets(features_[i].box)) continue;
    if (features_[i].carrier.kind == Kind::other || meeting(i, from, to, [](const Vec3& /*any*/) { return true; }))
      return false;
  }
  return true;
}

std::optional<bool> Skin::contains(const Vec3& p) {
  if (const std::optional<bool> plain = plainly_contains(p)) return plain;
  for (const double way : {4 * reach_, 16 * reach_, length(box_.size())}) {
    for (int i = 0; i < 27; ++i) {
      const auto offset = [&](int place) { return static_cast<double>(i / place % 3 - 1); };
      const Vec3 to = p + Vec3{offset(1), offset(3), offset(9)} * way;
      if (const std::optional<bool> there = plainly_contains(to); there && is_free(p, to)) return there;
    }
  }
  return std::nullopt;
}

}  // namespace solidspec::assembly
