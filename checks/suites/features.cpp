#include "solidspec/checks/generators/choices.hpp"
#include "solidspec/checks/suites/assembly.hpp"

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
  Frame frame{.shift = {n[3], n[4], n[5]}};
  for (ExactPoint& row : frame.rows) row = row + cross(v, cross(v, row) - row) * (2 / (1 + dot(v, v)));
  return frame;
}

Circle<Rational> circle_at(const Frame& frame, const ExactPoint& centre, const Rational& radius,
                           const ExactPoint& normal = {0, 0, 1}) {
  return {frame(centre).at, radius, frame(centre).at, frame.turned(normal).at};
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
  const auto add = [&](const Verdicts& more) { all.insert(all.end(), more.begin(), more.end()); };

  const Patch whole = subject.patch_of(primitive);
  const ExactPoint through = frame({given.plane[3], given.plane[4], given.plane[5]});
  const ExactPoint normal = frame.turned({given.plane[0] - 1, given.plane[1] - 1, 2 * given.plane[2] - 3});
  add(judge_chopping(subject, whole, through, normal, points));
  const Patch first = given.first[5] == 3 ? subject.chop(whole, through, normal) : whole;
  add(judge_composition(subject, static_cast<Composition>((given.plane[0] + given.second[2]) % 3), first,
                        subject.patch_of(primitive_of(second, frame)), points));

  if (const auto* const entering = std::get_if<CylindricalSurface<Rational>>(&primitive)) {
    const auto end = [&](int x) {
      return circle_at(frame, {x, 0, given.first[2] + 1 + given.first[4]}, radius_of(given.second), {1, 0, 0});
    };
    add(judge_penetration(subject, {*entering, {end(-3), end(3)}}, points));
  }
  return {std::move(all), [=] { return SavedCase{{{"features", formats::to_json(given)}}}; }};
}

}  // namespace

rc::Gen<Experiment> any_features(const AssemblySetting& setting) {
  return rc::gen::map(any<FeatureRecipe>(), [=](const FeatureRecipe& recipe) -> Experiment {
    const auto plain = [](const Six& six) { return Numbers{six[0], six[1], six[2], six[3], six[4], six[5]}; };
    return [=] {
      return tried({plain(recipe.first), plain(recipe.second), plain(recipe.frame), plain(recipe.plane)}, setting);
    };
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
