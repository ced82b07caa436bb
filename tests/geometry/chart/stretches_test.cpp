#include "geometry/chart/stretches.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace charts {

using namespace chart;

Chart chart_of(Form form, const std::vector<std::vector<Uv>>& polygons) {
  Chart made{form};
  for (const std::vector<Uv>& polygon : polygons) {
    Trace& trace = made.traces.emplace_back();
    for (const Uv& p : polygon) trace.push_back({p, {p.u, p.v, 0}, 1, 1, 0, 0, made.traces.size() * 10 + trace.size()});
  }
  made.base = base_winding(made, false);
  return made;
}

std::vector<int> levels_of(const Chart& made, std::size_t trace) {
  const std::vector<Sides> sides = sides_of(made, 1e-3);
  std::vector<int> levels;
  for (const auto& [level, stretch] : sides[trace].stretches) {
    if (stretch.depth > 1e-6) levels.push_back(level);
  }
  return levels;
}

TEST_CASE("chart: slots that cross are found, though no corner lies in the other") {
  const Chart made = chart_of(Form::flat, {{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}},
                                           {{1, 2}, {1, 2.1}, {8, 2.1}, {8, 2}, {1, 2}},
                                           {{1, 1}, {1, 1.1}, {8, 8.1}, {8, 8}, {1, 1}}});
  CHECK(levels_of(made, 0) == std::vector{1});
  CHECK(levels_of(made, 1) == std::vector{0, 1});
  CHECK(winding_at(made, {2, 2.05}) == -1);
}

TEST_CASE("chart: a band on a torus may run across either seam") {
  for (const double shift : {0.0, 0.85, -3.1}) {
    const Chart made = chart_of(
        Form::torus, {{{shift, shift}, {shift + 1, shift + 1}}, {{shift + 1, shift + 1.3}, {shift, shift + 0.3}}});
    CHECK(is_bounded(made));
    CHECK(levels_of(made, 0) == std::vector{1});
    CHECK(levels_of(made, 1) == std::vector{1});
    CHECK(winding_at(made, {0.5, 0.6}) == 1);
    CHECK(winding_at(made, {0.5, 0.4}) == 0);
    CHECK(count_regions(made, 1e-6) == 1);
  }
}

TEST_CASE("chart: one loop bounds a face on a sphere either way, on a cone one way, and on a cylinder not at all") {
  const std::vector<Uv> east{{0.2, 0.4}, {1.2, 0.4}};
  const std::vector<Uv> west{east[1], east[0]};
  CHECK(winding_at(chart_of(Form::sphere, {east}), {0, 0.9}) == 1);
  CHECK(winding_at(chart_of(Form::sphere, {west}), {0, 0.9}) == 0);
  CHECK(levels_of(chart_of(Form::cap, {west}), 0) == std::vector{1});
  CHECK(levels_of(chart_of(Form::cap, {east}), 0) == std::vector{0});
  CHECK(!is_bounded(chart_of(Form::tube, {east})));
  CHECK(count_regions(chart_of(Form::sphere, {west, {{0, 0.6}, {1, 0.6}}}), 1e-6) == 2);
}

}  // namespace charts
}  // namespace solidspec::testing
