#include <numeric>

#include "checks/shrinking/collapser.hpp"
#include "checks/shrinking/passes.hpp"
#include "checks/shrinking/removal.hpp"
#include "geometry/distance.hpp"

namespace solidspec::shrinking {
namespace {

/// The hull takes quadratic time.
constexpr std::size_t most_hull_points = 600;
/// Up to here, every single step can be tried.
constexpr std::size_t most_corners = 32;

/// By the distance of their nearest triangle, so that a large one through the focus has its corners early.
std::vector<VertexId> vertices_by_distance(const solid::Mesh& body, const Vec3& focus) {
  std::vector<std::pair<double, double>> distances(body.vertices.size(), {Box::far, 0});
  for (const Triangle& t : triangles_in(body)) {
    const double distance = length(way_to_triangle(focus, rough_corners(body.vertices, t)));
    for (const VertexId v : t) distances[v] = std::min(distances[v], {distance, length(body.vertices[v] - focus)});
  }
  std::vector<VertexId> order(distances.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, {}, [&](VertexId v) { return std::pair(distances[v], v); });
  return order;
}

/// Keeps `count` more vertices, each as far as possible from those that stay, so that the body keeps its bulk.
void keep_anchors(const solid::Mesh& body, std::size_t count, std::vector<bool>& doomed) {
  std::vector<double> distances(doomed.size(), Box::far);
  auto anchor = static_cast<VertexId>(std::ranges::find(doomed, false) - doomed.begin());
  for (; count > 0 && anchor < doomed.size(); --count) {
    for (VertexId v = 0; v < doomed.size(); ++v)
      distances[v] = std::min(distances[v], length(body.vertices[v] - body.vertices[anchor]));
    anchor = static_cast<VertexId>(std::ranges::max_element(distances) - distances.begin());
    doomed[anchor] = false;
  }
}

Marks all_but_nearest(const Search& search, const Twins& twins, std::size_t count, std::size_t anchors) {
  const Bodies& bodies = search.best();
  Marks doomed = marks_on(bodies, true);
  for (std::size_t b = 0; b < bodies.size(); ++b) {
    const std::vector<VertexId> order = vertices_by_distance(bodies[b], search.focus());
    for (std::size_t i = 0; i < std::min(count, order.size()); ++i) doomed[b][order[i]] = false;
    keep_anchors(bodies[b], anchors, doomed[b]);
  }
  for (VertexId v = 0; v < twins.size(); ++v) {
    if (const std::optional<VertexId> twin = twins[v]) doomed[1][*twin] = doomed[0][v];
  }
  return doomed;
}

/// A body with no doomed vertex stays as it is, and so does one whose other vertices lie in a plane.
Bodies hulls_without(Bodies bodies, const Marks& doomed) {
  for (std::size_t b = 0; b < bodies.size(); ++b) {
    std::vector<Vec3> points;
    for (VertexId v = 0; v < doomed[b].size(); ++v) {
      if (!doomed[b][v]) points.push_back(bodies[b].vertices[v]);
    }
    if (points.size() == doomed[b].size() || points.size() > most_hull_points) continue;
    if (solid::Mesh hull = hull_of(points); hull.facet_count() > 0) bodies[b] = std::move(hull);
  }
  return bodies;
}

/// Leaves it to the other passes to take away a little.
bool keeps_only_nearest(Search& search) {
  const Twins twins = twins_in(search.best());
  const auto offer = [&](Bodies candidate) {
    return 4 * facets_in(candidate) <= 3 * facets_in(search.best()) && search.offer(std::move(candidate));
  };
  std::size_t most = 0;
  for (const solid::Mesh& body : search.best()) most = std::max(most, body.vertices.size());
  for (std::size_t count = 1; 2 * count < most; count = std::max<std::size_t>(4, count * 5 / 2)) {
    for (const std::size_t anchors : {0U, 3U}) {
      if (!search.is_open()) return false;
      if (count + anchors < 4) continue;
      const Marks doomed = all_but_nearest(search, twins, count, anchors);
      if (offer(hulls_without(search.best(), doomed))) return true;
      const bool is_worth_collapsing = anchors > 0 && count > 1 && search.is_open();
      if (is_worth_collapsing && offer(without_vertices(search.best(), search.are_valid(), {doomed, twins})))
        return true;
    }
  }
  return false;
}

/// One body may have to stay large, and must not keep the others so.
void keep_nearest_of(Search& search, std::size_t body) {
  for (std::size_t count = 1; 2 * (count + 3) < search.best()[body].vertices.size() && search.is_open(); count *= 4) {
    Marks doomed = marks_on(search.best(), false);
    doomed[body] = all_but_nearest(search, {}, count, 3)[body];
    if (search.offer(hulls_without(search.best(), doomed))) return;
  }
}

/// A vertex by its place, which outlasts the removal of others.
struct Site {
  std::size_t body;
  Vec3 point;

  auto operator<=>(const Site&) const = default;
};

using Batch = std::vector<Site>;

void split_into_batches(std::span<Site> sites, std::size_t size, std::vector<Batch>& batches) {
  if (sites.size() <= size) {
    std::ranges::sort(batches.emplace_back(sites.begin(), sites.end()));
    return;
  }
  Box box;
  for (const Site& site : sites) box.add(site.point);
  const std::size_t axis = dominant_axis(box.size());
  const std::size_t half = sites.size() / 2;
  std::ranges::nth_element(sites, sites.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](const Site& site) { return std::pair(site.point[axis], site); });
  split_into_batches(sites.first(half), size, batches);
  split_into_batches(sites.subspan(half), size, batches);
}

/// Of at most `size` vertices that lie together, the farthest from the focus first. A twin goes with its sibling.
std::vector<Batch> batches_of(const Search& search, const Twins& twins, std::size_t size) {
  Marks is_led = marks_on(search.best(), false);
  for (const std::optional<VertexId>& twin : twins) {
    if (twin) is_led[1][*twin] = true;
  }
  std::vector<Batch> batches;
  for (std::size_t b = 0; b < is_led.size(); ++b) {
    Batch sites;
    for (VertexId v = 0; v < is_led[b].size(); ++v) {
      if (!is_led[b][v]) sites.push_back({b, search.best()[b].vertices[v]});
    }
    if (!sites.empty() && is_led[b].size() > 4) split_into_batches(sites, size, batches);
  }
  std::vector<std::pair<double, std::size_t>> ranked;
  const Vec3 focus = search.focus();
  for (const Batch& batch : batches) {
    double nearest = Box::far;
    for (const Site& site : batch) nearest = std::min(nearest, length(site.point - focus));
    ranked.emplace_back(-nearest, ranked.size());
  }
  std::ranges::sort(ranked);
  std::vector<Batch> ordered;
  ordered.reserve(ranked.size());
  for (const auto& [distance, index] : ranked) ordered.push_back(std::move(batches[index]));
  return ordered;
}

void remove_in_batches(Search& search, bool pairs_twins) {
  const auto twins_now = [&] { return pairs_twins ? twins_in(search.best()) : Twins(); };
  const auto most_vertices = [&] {
    std::size_t most = 0;
    for (const solid::Mesh& body : search.best()) most = std::max(most, body.vertices.size());
    return most;
  };
  Twins twins = twins_now();
  for (std::size_t size = 2 * most_vertices(); size > 1 && search.is_open() && twins.empty() != pairs_twins;) {
    size = std::min((size + 1) / 2, most_vertices());
    for (const Batch& batch : batches_of(search, twins, size)) {
      if (!search.is_open()) return;
      Marks doomed = marks_on(search.best(), false);
      const std::size_t b = batch[0].body;
      for (VertexId v = 0; v < doomed[b].size(); ++v)
        doomed[b][v] = std::ranges::binary_search(batch, Site{b, search.best()[b].vertices[v]});
      for (VertexId v = 0; b == 0 && v < twins.size(); ++v) {
        if (const std::optional<VertexId> twin = twins[v]) doomed[1][*twin] = doomed[0][v];
      }
      if (search.offer(without_vertices(search.best(), search.are_valid(), {doomed, twins}))) twins = twins_now();
    }
  }
}

/// By any of its collapses, or by the hull of the others.
bool removes_corner(Search& search, std::size_t b, VertexId v) {
  const Bodies bodies = search.best();
  const Twins twins = b == 0 ? twins_in(bodies) : Twins();
  const auto twin_of = [&](VertexId each) { return twins.empty() ? std::nullopt : twins[each]; };
  const auto slid_in = [&](std::size_t body, VertexId from, VertexId to) {
    const Vertices& vertices = bodies[body].vertices;
    return with_points(bodies[body], [&](const Vec3& p) { return p == vertices[from] ? vertices[to] : p; });
  };
  const std::optional<VertexId> twin = twin_of(v);
  Marks doomed = marks_on(bodies, false);
  doomed[b][v] = true;
  if (search.offer(hulls_without(bodies, doomed))) return true;
  if (twin) doomed[1][*twin] = true;
  if (twin && search.offer(hulls_without(bodies, doomed))) return true;
  return std::ranges::any_of(Collapser(bodies[b], false).targets(v, Box::far), [&](VertexId to) {
    const std::optional<VertexId> twin_to = twin_of(to);
    return (twin && twin_to && search.offer({slid_in(0, v, to), slid_in(1, *twin, *twin_to)})) ||
           search.offer(b, slid_in(b, v, to));
  });
}

}  // namespace

void keep_near_focus(Search& search) {
  while (keeps_only_nearest(search)) {
  }
  for (std::size_t b = 0; b < search.best().size(); ++b) keep_nearest_of(search, b);
}

void merge_flat_facets(Search& search) {
  const auto merged = [&](const Marks& doomed) {
    return without_vertices(search.best(), search.are_valid(),
                            {.doomed = doomed, .height = flat_height(search.best())});
  };
  Bodies all = merged(marks_on(search.best(), true));
  if (search.offer(all)) return;
  for (std::size_t b = 0; b < all.size() && search.is_open(); ++b) search.offer(b, std::move(all[b]));
}

void remove_twin_vertices(Search& search) { remove_in_batches(search, true); }

void remove_vertices(Search& search) { remove_in_batches(search, false); }

void remove_corners(Search& search) {
  std::vector<std::size_t> smallest_first(search.best().size());
  std::iota(smallest_first.begin(), smallest_first.end(), 0U);
  std::ranges::sort(smallest_first, {}, [&](std::size_t b) { return std::pair(search.best()[b].vertices.size(), b); });
  for (const std::size_t b : smallest_first) {
    const auto corners = [&] { return search.best()[b].vertices.size(); };
    for (VertexId v = 0; v < corners() && corners() > 4 && corners() <= most_corners && search.is_open();) {
      if (!removes_corner(search, b, v)) ++v;
    }
  }
}

}  // namespace solidspec::shrinking
