#include "checks/clearance/suite.hpp"
#include "checks/generators/choices.hpp"

namespace solidspec::checks {
namespace {

using namespace clearance;

/// The radius, a height or the gap to the axis, the number of columns, and the width, height and slope of each.
using SimpleNumbers = std::array<int, 15>;
constexpr int simple_choices = 12;

/// Columns side by side, whose tops are level or rise by 3 in 4. A low one between two high ones is a slot.
PlanarArea skyline_of(const SimpleNumbers& n, int left) {
  Polygon top;
  int x = left;
  for (std::size_t i = 0; i <= static_cast<std::size_t>(n[2] % 4); ++i) {
    const int width = 1 + n.at(3 + 3 * i) % 2;
    const int height = 8 + 4 * (n.at(4 + 3 * i) % 4);
    const int slope = std::array{0, 0, 1, -1}.at(static_cast<std::size_t>(n.at(5 + 3 * i) % 4));
    if (const ExactPoint start{x, height, 0}; top.empty() || top.back() != start) top.push_back(start);
    x += 4 * width;
    top.push_back({x, height + 3 * slope * width, 0});
  }
  PlanarArea area{{{left, 0, 0}, {x, 0, 0}}, {}};
  area.corners.insert(area.corners.end(), top.rbegin(), top.rend());
  for (std::size_t i = 0; i < area.corners.size(); ++i) {
    const ExactPoint side = area.after(i) - area.corners[i];
    area.normals.push_back(ExactPoint{side[1], -side[0], 0} / std::round(length(nearest(side))));
  }
  return area;
}

/// A ring cyclide, and points of it from its lines of curvature.
CyclidePatch cyclide_of(const SimpleNumbers& n, const Rational& radius) {
  constexpr std::array<std::array<int, 3>, 4> conics{{{5, 5, 0}, {5, 4, 3}, {13, 12, 5}, {17, 15, 8}}};
  const auto [a, b, c] = conics.at(static_cast<std::size_t>(n[2] % 4));
  const Rational d = c + Rational((a - c) * (1 + n[1] % 3)) / 4;
  const auto angle = [](int choice) {
    const Rational t = Rational(choice - 5) / 2;
    return std::pair((1 - t * t) / (1 + t * t), 2 * t / (1 + t * t));
  };
  CyclidePatch patch{{a, c, d}, {}, radius};
  for (std::size_t i = 3; i < n.size(); i += 2) {
    const auto [cos_u, sin_u] = angle(n.at(i));
    const auto [cos_v, sin_v] = angle(n.at(i + 1));
    patch.points.push_back(ExactPoint{d * (c - a * cos_u * cos_v) + b * b * cos_u, b * sin_u * (a - d * cos_v),
                                      b * sin_v * (c * cos_u - d)} /
                           (a - c * cos_u * cos_v));
  }
  return patch;
}

Trial tried_simple(const SimpleNumbers& n, const ClearanceSetting& setting) {
  const Rational radius = Rational(5 * (1 + n[0] % 6)) / 4;
  std::vector all = judge_call(setting.cyclide, cyclide_of(n, radius));
  std::ranges::move(judge_call(setting.revolution, {skyline_of(n, n[1] % 4), radius}), std::back_inserter(all));
  std::ranges::move(judge_call(setting.extrusion, {skyline_of(n, 0), 1 + n[1], radius}), std::back_inserter(all));
  return {.verdicts = std::move(all), .save = [=] { return SavedCase{{{"simple_solids", n}}}; }, .cost = 10};
}

}  // namespace

rc::Gen<Experiment> any_simple_solids(const ClearanceSetting& setting) {
  return experiments_on(any_of_each(std::vector(SimpleNumbers().size(), any_choice(simple_choices))),
                        [=](const Choices& choices) {
                          SimpleNumbers numbers{};
                          std::ranges::copy(choices, numbers.begin());
                          return tried_simple(numbers, setting);
                        });
}

Trial replay_simple_solids(const formats::Json& data, const ClearanceSetting& setting) {
  const auto numbers = formats::field_of<SimpleNumbers>(data, "simple_solids");
  if (std::ranges::min(numbers) < 0 || std::ranges::max(numbers) >= simple_choices)
    throw formats::InputError(fmt::format("case.simple_solids: expected numbers from 0 to {}", simple_choices - 1));
  return tried_simple(numbers, setting);
}

}  // namespace solidspec::checks
