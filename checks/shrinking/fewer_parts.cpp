#include <map>
#include <set>

#include "checks/generators/soup.hpp"
#include "checks/shrinking/collapser.hpp"
#include "checks/shrinking/passes.hpp"
#include "checks/shrinking/removal.hpp"
#include "model/boolean/booleans.hpp"

namespace solidspec::shrinking {
namespace {

/// Fewer facets are better left to collapses, and more would keep the reference model too long.
constexpr std::size_t least_facets_to_cut = 16;
constexpr std::size_t most_facets_to_cut = 5000;

/// Tries to do without runs of items, from the last: first half of them, then a quarter, and so on.
void drop_in_halves(Search& search, std::size_t count, FunctionRef<bool(std::size_t, std::size_t)> does_without) {
  for (std::size_t run = count; run > 1;) {
    run = (std::min(run, count) + 1) / 2;
    for (std::size_t end = count; end > 0 && search.is_open();) {
      const std::size_t begin = end - std::min(end, run);
      if (does_without(begin, end)) count -= end - begin;
      end = begin;
    }
  }
}

/// The nearest to the focus first.
std::vector<std::uint32_t> shells_by_distance(const solid::Mesh& body, const std::vector<std::uint32_t>& shell_of,
                                              const Vec3& focus) {
  std::map<std::uint32_t, Box> boxes;
  for (VertexId v = 0; v < shell_of.size(); ++v) boxes[shell_of[v]].add(body.vertices[v]);
  std::set<std::pair<double, std::uint32_t>> ranked;
  for (const auto& [shell, box] : boxes) {
    const Vec3 beyond = abs(focus - box.centre()) - box.size() / 2.0;
    ranked.emplace(std::max({beyond[0], beyond[1], beyond[2]}), shell);
  }
  std::vector<std::uint32_t> shells;
  shells.reserve(ranked.size());
  for (const auto& [distance, shell] : ranked) shells.push_back(shell);
  return shells;
}

/// Two boxes round the focus, and six half-spaces that hold it. Their corners have few digits.
std::vector<Box> knives_for(const Box& bounds, const Vec3& focus) {
  const double size = 1 / unit_scale(max_norm(bounds.size()));
  const Vec3 ones{1, 1, 1};
  Vec3 centre = focus;
  for (double& x : centre.at) x = std::round(x / size * 64) * size / 64;
  std::vector<Box> knives;
  for (const double reach : {size / 16, size / 4}) knives.push_back({centre - ones * reach, centre + ones * reach});
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Box all{bounds.low - ones * size, bounds.high + ones * size};
    knives.emplace_back(all).high[axis] = centre[axis] + size / 16;
    knives.emplace_back(all).low[axis] = centre[axis] - size / 16;
  }
  return knives;
}

std::optional<solid::Mesh> cut_by(const solid::Mesh& body, const Box& knife, Numbers numbers) {
  const solid::Solid blade(shapes::to_mesh(shapes::box(knife.low, knife.high)));
  if (!blade.is_valid()) return std::nullopt;
  const solid::Solid exact(solid::joined(reference_boolean(solid::Operation::intersect, solid::Solid(body), blade)));
  std::vector<Triangle> triangles(exact.surface().size());
  for (std::size_t t = 0; t < triangles.size(); ++t) triangles[t] = exact.surface().triangle(t);
  std::vector<Vec3> points(exact.mesh().vertices.rounded().begin(), exact.mesh().vertices.rounded().end());
  for (Vec3& p : points) {
    for (double& x : p.at) x = rounded_to(numbers, x);
  }
  const Bodies cut{assembled(points, triangles)};
  if (!solid::Solid(cut[0]).is_valid()) return std::nullopt;
  return without_vertices(cut, {true}, {.doomed = marks_on(cut, true), .height = flat_height(cut)})[0];
}

}  // namespace

void drop_operands(Search& search) {
  if (search.best().size() <= 2) return;
  drop_in_halves(search, search.best().size(), [&](std::size_t begin, std::size_t end) {
    if (search.best().size() < 2 + end - begin) return false;
    Bodies fewer = search.best();
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(begin), fewer.begin() + static_cast<std::ptrdiff_t>(end));
    return search.offer(std::move(fewer));
  });
}

void drop_shells(Search& search) {
  for (std::size_t b = 0; b < search.best().size(); ++b) {
    const solid::Mesh body = search.best()[b];
    const std::vector<std::uint32_t> shell_of = shells_of(body);
    std::vector<std::uint32_t> shells = shells_by_distance(body, shell_of, search.focus());
    const auto does_without = [&](std::size_t begin, std::size_t end) {
      std::vector<std::uint32_t> fewer = shells;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(begin), fewer.begin() + static_cast<std::ptrdiff_t>(end));
      const std::set<std::uint32_t> kept(fewer.begin(), fewer.end());
      std::vector<Triangle> triangles = triangles_in(body);
      std::erase_if(triangles, [&](const Triangle& t) { return !kept.contains(shell_of[t[0]]); });
      if (!search.offer(b, assembled(body.vertices.rounded(), triangles))) return false;
      shells = std::move(fewer);
      return true;
    };
    if (shells.size() > 2) does_without(1, shells.size());
    drop_in_halves(search, shells.size(), does_without);
  }
}

void cut_away(Search& search) {
  for (std::size_t b = 0; b < search.best().size(); ++b) {
    const auto is_worth_it = [&] {
      const std::size_t facets = search.best()[b].facet_count();
      return search.is_open() && search.are_valid()[b] && facets > least_facets_to_cut && facets <= most_facets_to_cut;
    };
    if (!is_worth_it()) continue;
    for (const Box& knife : knives_for(search.best()[b].vertices.bounds(), search.focus())) {
      if (!is_worth_it()) break;
      if (auto cut = cut_by(search.best()[b], knife, search.numbers())) search.offer(b, std::move(*cut));
    }
  }
}

}  // namespace solidspec::shrinking
