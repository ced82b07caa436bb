#include "checks/assembly/suite.hpp"
#include "checks/generators/choices.hpp"
#include "spec/assembly/composition.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using Frame = product::Placement<Rational>;

using Six = std::array<Choice<4>, 6>;

struct FeatureRecipe {
  BOOST_HANA_DEFINE_STRUCT(FeatureRecipe, (Six, first), (Six, second), (Six, frame), (Six, plane));
};

/// A kind, and four sizes or places in the frame. The second feature is mostly put on the first one's surface.
using Numbers = std::array<int, 6>;

struct FeatureCase {
  BOOST_HANA_DEFINE_STRUCT(FeatureCase, (Numbers, first), (Numbers, second), (Numbers, frame), (Numbers, plane));
};

Frame frame_of(const Numbers& n) {
  const ExactPoint v{n[0], n[1], n[2]};
  Frame frame{.translation = {n[3], n[4], n[5]}};
  for (ExactPoint& row : frame.rotation.rows) row = row + cross(v, cross(v, row) - row) * (2 / (1 + dot(v, v)));
  return frame;
}

Circle<Rational> circle_at(const Frame& frame, const ExactPoint& centre, const Rational& radius,
                           const ExactPoint& normal = {0, 0, 1}) {
  return {frame(centre).at, radius, frame(centre).at, frame.rotation(normal).at};
}

int radius_of(const Numbers& n) { return 1 + n[1] / 2; }

PrimitiveFeature primitive_of(const Numbers& n, const Frame& frame) {
  const auto at = [&](int x, int y, int z) { return frame({x, y, z}).at; };
  if (n[0] == 0)
    return Rectangle<Rational>{{at(n[2], n[3], 0), at(n[2] + 1 + n[4], n[3], 0)},
                               {at(n[2], n[3], 0), at(n[2], n[3] + 1 + n[1], 0)}};
  if (n[0] == 1) return circle_at(frame, {n[2], n[3], 0}, 1 + n[4]);
  if (n[0] == 2)
    return CylindricalSurface<Rational>{circle_at(frame, {0, 0, n[2]}, radius_of(n)),
                                        circle_at(frame, {0, 0, n[2] + 1 + n[4]}, radius_of(n))};
  return ConicalSurface<Rational>{circle_at(frame, {0, 0, 1 + n[4]}, radius_of(n) * (1 + n[4])), at(0, 0, 0)};
}

/// Rational points of the first feature's surface, on the feature and off it, and one off the surface.
std::vector<ExactPoint> points_for(const Numbers& n, const Frame& frame) {
  std::vector points{frame({1, 1, 1})};
  for (int i = 0; i < 30; ++i) {
    const Rational along = Rational(i % 6 * 3 - 1) / 3 + Rational(i % 2) / 3;
    const Rational t = Rational(i / 6 * 3 - 5) / 2;
    const Rational radius = n[0] == 3 ? along * radius_of(n) : radius_of(n);
    points.push_back(frame(n[0] < 2
                               ? ExactPoint{along, Rational(i / 6 * 2 + 1) / 2, 0}
                               : ExactPoint{radius * (1 - t * t) / (1 + t * t), radius * 2 * t / (1 + t * t), along}));
  }
  return points;
}

/// Points of the feature's rim. The first two are farthest apart, and the first and the last are nearer.
std::vector<ExactPoint> periphery_of(const Numbers& n, const Frame& frame) {
  const int size = 1 + n[4];
  const int r = radius_of(n);
  std::vector<ExactPoint> points;
  if (n[0] == 0) points = {{n[2], n[3], 0}, {n[2] + size, n[3] + 1 + n[1], 0}, {n[2] + size, n[3], 0}};
  if (n[0] == 1) points = {{n[2] - size, n[3], 0}, {n[2] + size, n[3], 0}, {n[2], n[3] + size, 0}};
  if (n[0] == 2) points = {{-r, 0, n[2]}, {r, 0, n[2] + size}, {r, 0, n[2]}};
  if (n[0] == 3) points = {{-r * size, 0, size}, {r * size, 0, size}, {0, r * size, size}, {0, 0, 0}};
  for (ExactPoint& p : points) p = frame(p);
  return points;
}

/// More than half of these break the precondition, in each of its conjuncts.
ChoppingCall chopping_of(const PrimitiveFeature& primitive, Points periphery, const Numbers& plane,
                         const Frame& frame) {
  const ExactPoint& p = periphery[0];
  const ExactPoint& q = plane[5] == 3 ? periphery.back() : periphery[1];
  const ExactPoint across = frame.rotation({2 * plane[0] - 3, plane[1] - 1, plane[2] - 1});
  const ExactPoint normal = plane[4] == 3 ? across + frame.rotation({0, 1, 0}) : across * (plane[4] == 1 ? -2 : 1);
  return {primitive, p, q, p + (q - p) * (plane[3] / 4.0), across, normal};
}

/// The call with one of its point sets wrong, in one of three ways. The first of the points is off the first feature.
CompositionCall with_wrong_sets(CompositionCall call, int way, Points points) {
  const auto add_one = [&](const Patch& feature, PointSet& pset) {
    const auto more =
        std::ranges::find_if(points, [&](const ExactPoint& p) { return !pset.contains(p) && feature.has(p); });
    if (more != points.end()) pset.insert(*more);
  };
  if (way == 0) {
    call.pset1.insert(points[0]);
    call.pset2.insert(points[0]);
  }
  if (way > 0) add_one(call.f1, call.pset1);
  if (way > 1) add_one(call.f2, call.pset2);
  return call;
}

Penetration penetration_of(const CylindricalSurface<Rational>& entering, const FeatureCase& given, const Frame& frame) {
  const int height = 1 + given.first[4];
  const int flaw = given.second[3] == 3 ? 1 + given.second[4] % 2 : 0;
  const auto end = [&](int x) {
    return circle_at(frame, {x, flaw == 1 ? 1 : 0, given.first[2] + height}, radius_of(given.second), {1, 0, 0});
  };
  return {entering, {end(-3), end(3)}, height, flaw == 2 ? 2 : 3};
}

Trial tried(const FeatureCase& given, const AssemblySetting& setting) {
  const FeatureOperations& subject = setting.features;
  const Frame frame = frame_of(given.frame);
  Numbers second = given.second;
  if (second[5] > 0) {
    second[0] = given.first[0] < 2 ? second[0] % 2 : given.first[0];
    second[1] = given.first[0] < 2 ? second[1] : given.first[1];
  }
  const PrimitiveFeature primitive = primitive_of(given.first, frame);
  const std::vector<ExactPoint> points = points_for(given.first, frame);
  Verdicts all = judge_primitive(subject, primitive, points);

  const std::vector<ExactPoint> periphery = periphery_of(given.first, frame);
  const ChoppingCall chopping = chopping_of(primitive, periphery, given.plane, frame);
  append(all, judge_chopping(subject, chopping, periphery, points));

  const std::optional<Patch> chopped = given.first[5] > 1 ? subject.chop(chopping) : std::nullopt;
  CompositionCall call{static_cast<Composition>((given.plane[0] + given.second[2]) % 3),
                       chopped.value_or(subject.patch_of(primitive)),
                       {},
                       subject.patch_of(primitive_of(second, frame)),
                       {}};
  for (const ExactPoint& p : points) {
    if (call.pset1.size() < 3 && call.f1.has(p) && call.f2.has(p)) call.pset1.insert(p);
  }
  call.pset2 = call.pset1;
  append(all, judge_composition(subject, call, points));
  if (given.frame[3] > 1)
    append(all, judge_composition(subject, with_wrong_sets(call, given.frame[4], points), points));

  if (const auto* const entering = std::get_if<CylindricalSurface<Rational>>(&primitive))
    append(all, judge_penetration(subject, penetration_of(*entering, given, frame), points));
  return {std::move(all), [=] { return SavedCase{{{"features", formats::to_json(given)}}}; }};
}

}  // namespace

rc::Gen<Experiment> any_features(const AssemblySetting& setting) {
  return experiments_on<FeatureRecipe>([=](const FeatureRecipe& recipe) {
    const auto plain = [](const Six& six) { return Numbers{six[0], six[1], six[2], six[3], six[4], six[5]}; };
    return tried({plain(recipe.first), plain(recipe.second), plain(recipe.frame), plain(recipe.plane)}, setting);
  });
}

Trial replay_features(const formats::Json& data, const AssemblySetting& setting) {
  const auto given = formats::from_json<FeatureCase>(data, "case.features");
  for (const Numbers& numbers : {given.first, given.second, given.frame, given.plane}) {
    if (std::ranges::min(numbers) < 0 || std::ranges::max(numbers) > 3)
      throw formats::InputError("case.features: expected numbers from 0 to 3");
  }
  return tried(given, setting);
}

}  // namespace solidspec::checks
