#include "model/kernels/occt/mesh_chart.hpp"

namespace solidspec::curved::meshing {

Chart::Chart(const ModelFace& face, const Model& model) {
  Box parameters;
  Box space;
  for (const EdgeUse& use : face.uses) {
    const ModelEdge& edge = model.edges[use.edge];
    const int steps = edge.is_line ? 2 : 12;
    for (int i = 0; i <= steps; ++i) {
      const double t = std::lerp(edge.breaks.front(), edge.breaks.back(), static_cast<double>(i) / steps);
      const Vec2 uv = use.at(t);
      parameters.add(Vec3{uv[0], uv[1], 0});
      space.add(edge.at(t));
    }
  }
  if (parameters.empty()) return;
  size = norm(space.size());
  const double longest = max_norm(parameters.size());
  for (const std::size_t i : {0U, 1U}) {
    low_[i] = parameters.low[i];
    extent_[i] = std::max({parameters.size()[i], 1e-7 * longest, 1e-30});
  }
  if (face.form == ModelFace::Form::plane) {
    extent_[0] = extent_[1] = std::max(extent_[0], extent_[1]);
  } else {
    find_poles(face, model);
  }
}

/// A pole is a vertex at the end of one parameter's range, where the other parameter hardly moves the point.
void Chart::find_poles(const ModelFace& face, const Model& model) {
  const auto breadth = [&](std::size_t round, double height) {
    std::array<Vec3, 3> row{};
    for (std::size_t i = 0; i < 3; ++i) {
      Vec2 uv{};
      uv[round] = low_[round] + extent_[round] * static_cast<double>(i) / 2;
      uv[1 - round] = low_[1 - round] + extent_[1 - round] * height;
      row[i] = face.jet(uv).point;
    }
    return norm(row[1] - row[0]) + norm(row[2] - row[1]);
  };
  for (round_ = 0; round_ < 2; ++round_) {
    const std::size_t other = 1 - round_;
    const double middle = breadth(round_, 0.5);
    for (const std::size_t end : {0U, 1U}) {
      const double there = breadth(round_, static_cast<double>(end));
      if (!(there < 0.02 * middle)) continue;
      std::vector<PointId> found;
      bool is_a_point = false;
      for (const EdgeUse& use : face.uses) {
        const ModelEdge& edge = model.edges[use.edge];
        const auto is_there = [&](double t) {
          return std::abs((use.at(t)[other] - low_[other]) / extent_[other] - static_cast<double>(end)) < 2e-3;
        };
        const bool has_first = is_there(edge.breaks.front());
        const bool has_last = is_there(edge.breaks.back());
        if (has_first) found.push_back(edge.ends[0]);
        if (has_last) found.push_back(edge.ends[1]);
        is_a_point = is_a_point || has_first || has_last;
        // A small circle is a border, and no pole.
        if (has_first && has_last && is_there((edge.breaks.front() + edge.breaks.back()) / 2)) found.push_back(~0U);
      }
      if (is_a_point && std::ranges::count(found, found[0]) == std::ssize(found)) poles_[end] = found[0];
    }
    if (poles_[0] || poles_[1]) return;
  }
  round_ = 0;
}

Vec2 Chart::width_at(double height) const {
  if (poles_[0] && poles_[1]) return {4 * height * (1 - height), 4 - 8 * height};
  if (poles_[0]) return {height, 1};
  return poles_[1] ? Vec2{1 - height, -1} : Vec2{1, 0};
}

std::optional<Vec2> Chart::pole_at(PointId vertex) const {
  if (poles_[0] == poles_[1] || (poles_[0] != vertex && poles_[1] != vertex)) return std::nullopt;
  Vec2 at{0.5, 0.5};
  at[1 - round_] = poles_[0] == vertex ? 0 : 1;
  return at;
}

Vec2 Chart::from_parameters(const Vec2& uv) const {
  Vec2 at{(uv[0] - low_[0]) / extent_[0], (uv[1] - low_[1]) / extent_[1]};
  at[round_] = 0.5 + (at[round_] - 0.5) * width_at(at[1 - round_])[0];
  return Delaunay::snapped(at);
}

Vec2 Chart::to_parameters(const Vec2& at) const {
  Vec2 unit = at;
  const double width = width_at(at[1 - round_])[0];
  unit[round_] = width > 0 ? 0.5 + (at[round_] - 0.5) / width : 0.5;
  return {low_[0] + unit[0] * extent_[0], low_[1] + unit[1] * extent_[1]};
}

Metric Chart::pulled_back(const Metric& form, const Vec2& uv) const {
  const std::size_t other = 1 - round_;
  const auto [width, widening] = width_at((uv[other] - low_[other]) / extent_[other]);
  if (!(width > 1e-9)) return {};
  // What a step along each of the chart's axes does to the parameters.
  std::array<Vec2, 2> steps{};
  steps[round_][round_] = extent_[round_] / width;
  steps[other][other] = extent_[other];
  steps[other][round_] = -(uv[round_] - low_[round_] - extent_[round_] / 2) * widening / width;
  return {form.product(steps[0], steps[0]), form.product(steps[0], steps[1]), form.product(steps[1], steps[1])};
}

}  // namespace solidspec::curved::meshing
