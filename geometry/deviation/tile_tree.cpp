#include "geometry/deviation/tile_tree.hpp"

#include "solidspec/support/parallel.hpp"

namespace solidspec::deviation {
namespace {

constexpr std::size_t tiles_in_a_leaf = 6;
/// From here on nodes are parted by count, which keeps the tree within `deepest_tree`.
constexpr int deepest_by_size = 48;
constexpr std::size_t deepest_tree = deepest_by_size + 34;
constexpr std::size_t most_pending = deepest_tree + TileTree::most_roots;

/// The least and the greatest coordinates of a triangle. Unlike a centre, they tell a long one from its neighbours.
struct Extent {
  std::array<float, 6> at;
  std::uint32_t triangle;
};

/// Parting in the middle of the space, rather than of the count, keeps different faces in different nodes.
void divide(std::vector<TileTree::Node>& nodes, std::uint32_t index, std::vector<Extent>& all, int depth) {
  const std::uint32_t begin = nodes[index].begin;
  const std::uint32_t end = nodes[index].end;
  const std::span own = std::span(all).subspan(begin, end - begin);
  if (own.size() <= tiles_in_a_leaf) return;
  std::array least = own[0].at;
  std::array most = own[0].at;
  for (const Extent& each : own) {
    for (std::size_t i = 0; i < 6; ++i) {
      least[i] = std::min(least[i], each.at[i]);
      most[i] = std::max(most[i], each.at[i]);
    }
  }
  std::size_t axis = 0;
  for (std::size_t i = 1; i < 6; ++i) axis = most[i] - least[i] > most[axis] - least[axis] ? i : axis;
  const float middle = (least[axis] + most[axis]) / 2;
  std::size_t low =
      own.size() - std::ranges::partition(own, [&](const Extent& e) { return e.at[axis] < middle; }).size();
  if (low == 0 || low == own.size() || depth >= deepest_by_size) {
    low = own.size() / 2;
    std::ranges::nth_element(own, own.begin() + static_cast<std::ptrdiff_t>(low), {},
                             [&](const Extent& e) { return e.at[axis]; });
  }
  const auto children = static_cast<std::uint32_t>(nodes.size());
  const std::uint32_t border = begin + static_cast<std::uint32_t>(low);
  nodes[index].children = children;
  nodes.push_back({{}, begin, border});
  nodes.push_back({{}, border, end});
  divide(nodes, children, all, depth + 1);
  divide(nodes, children + 1, all, depth + 1);
}

/// Which way some tiles lie, whichever way each faces.
struct Lie {
  Vec3 area{};
  Vec3 longest{};

  void add(const Lie& other) {
    area = dot(area, other.area) < 0 ? area - other.area : area + other.area;
    if (dot(other.longest, other.longest) > dot(longest, longest)) longest = other.longest;
  }

  std::array<Vec3, 3> axes() const {
    const Vec3 normal = max_norm(area) > 0x1p-400 ? unit_along(area) : perpendicular_to(longest);
    Vec3 across = cross(normal, unit_along(longest));
    across = norm(across) > 0.25 ? unit_along(across) : perpendicular_to(normal);
    return {normal, across, cross(normal, across)};
  }
};

void fit(TurnedBox& box, const Box& extent) {
  box.middle = extent.centre();
  box.half = extent.size() / 2.0;
}

}  // namespace

TurnedBox TurnedBox::round(const Piece& piece, const Vec3& normal) {
  TurnedBox box{Lie{normal, piece.span()}.axes()};
  Box extent;
  for (const Vec3& corner : piece.corners()) extent.add(box.along_axes(corner));
  fit(box, extent);
  return box;
}

double TurnedBox::squared_distance(const Vec3& p) const {
  const Vec3 beyond = abs(along_axes(p) - middle) - half;
  const Vec3 twice = beyond + abs(beyond);
  return dot(twice, twice) / 4;
}

bool TurnedBox::shuts_out(std::span<const Vec3> points, double margin) const {
  // All three axes at once, for a branch that cannot be foreseen costs more than they do.
  Box extent;
  for (const Vec3& p : points) extent.add(along_axes(p));
  const Vec3 gap = abs(extent.centre() - middle) - extent.size() / 2.0 - half;
  return std::max({gap[0], gap[1], gap[2]}) > margin;
}

bool TurnedBox::shuts_out(const TurnedBox& other, double margin) const {
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 axis = other.along_axes(axes[i]);
    if (std::abs(dot(axis, other.middle) - middle[i]) > half[i] + dot(abs(axis), other.half) + margin) return true;
  }
  return false;
}

TileTree::TileTree(std::span<const Vec3> points, std::span<const Triangle> triangles)
    : tiles_(triangles.size()), sources_(triangles.size()) {
  if (triangles.empty()) return;
  std::vector<Extent> extents(triangles.size());
  for (std::uint32_t i = 0; i < triangles.size(); ++i) {
    extents[i].triangle = i;
    Box box;
    for (const VertexId v : triangles[i]) box.add(points[v]);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      extents[i].at[axis] = static_cast<float>(box.low[axis]);
      extents[i].at[3 + axis] = static_cast<float>(box.high[axis]);
    }
  }
  nodes_.reserve(triangles.size() * 2 / 3);
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(triangles.size())});
  divide(nodes_, 0, extents, 0);
  for_each_index(tiles_.size(), [&](std::size_t i) {
    const Triangle& t = triangles[sources_[i] = extents[i].triangle];
    tiles_[i] = Tile({points[t[0]], points[t[1]], points[t[2]]});
  });

  std::vector<Lie> lies(nodes_.size());
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    const Node& node = nodes_[index];
    if (node.children != 0) {
      lies[index] = lies[node.children];
      lies[index].add(lies[node.children + 1]);
      continue;
    }
    for (std::uint32_t i = node.begin; i < node.end; ++i)
      lies[index].add({tiles_[i].normal * tiles_[i].doubled_area(), tiles_[i].longest_edge()});
  }
  const auto fit_box = [&](std::size_t index) {
    Node& node = nodes_[index];
    node.box.axes = lies[index].axes();
    Box extent;
    for (std::uint32_t i = node.begin; i < node.end; ++i) {
      for (const Vec3& corner : tiles_[i].corners) extent.add(node.box.along_axes(corner));
    }
    fit(node.box, extent);
  };
  for_each_index(nodes_.size(), fit_box, 2048);
}

void TileTree::narrow(Roots roots, const TurnedBox& box, double margin, std::vector<std::uint32_t>& narrowed) const {
  narrowed.clear();
  const auto keep_if_near = [&](std::uint32_t index) {
    const TurnedBox& own = nodes_[index].box;
    if (!box.shuts_out(own, margin) && !own.shuts_out(box, margin)) narrowed.push_back(index);
  };
  std::ranges::for_each(roots, keep_if_near);
  const auto weight = [&](std::uint32_t index) { return nodes_[index].end - nodes_[index].begin; };
  while (!narrowed.empty() && narrowed.size() < most_roots) {
    std::iter_swap(std::ranges::max_element(narrowed, {}, weight), narrowed.end() - 1);
    const std::uint32_t children = nodes_[narrowed.back()].children;
    if (children == 0) return;
    narrowed.pop_back();
    keep_if_near(children);
    keep_if_near(children + 1);
  }
}

TileTree::Nearest TileTree::nearest(const Vec3& point, std::uint32_t hint, double enough, Roots roots) const {
  if (empty()) return {0, Box::far};
  const auto squared_from = [&](std::uint32_t tile) {
    const Vec3 way = tiles_[tile].way_to(point);
    return dot(way, way);
  };
  struct Squared {
    std::uint32_t index;
    double distance;
  };
  Squared best{hint, squared_from(hint)};
  std::array<Squared, most_pending> pending;  // NOLINT(*-member-init): it is filled before it is read.
  std::size_t count = 0;
  for (const std::uint32_t root : roots) {
    pending[count++] = {root, nodes_[root].box.squared_distance(point)};
    if (count > 1 && pending[count - 1].distance > pending[count - 2].distance)
      std::swap(pending[count - 1], pending[count - 2]);
  }
  while (count > 0 && best.distance > enough * enough) {
    const auto [index, gap] = pending[--count];
    if (gap >= best.distance) continue;
    const Node& node = nodes_[index];
    if (node.children == 0) {
      for (std::uint32_t tile = node.begin; tile < node.end; ++tile) {
        const double height = dot(tiles_[tile].normal, point - tiles_[tile].corners[0]);
        if (height * height >= best.distance) continue;
        if (const double squared = squared_from(tile); squared < best.distance) best = {tile, squared};
      }
      continue;
    }
    const Squared first{node.children, nodes_[node.children].box.squared_distance(point)};
    const Squared second{node.children + 1, nodes_[node.children + 1].box.squared_distance(point)};
    pending[count++] = first.distance < second.distance ? second : first;
    pending[count++] = first.distance < second.distance ? first : second;
  }
  return {best.index, std::sqrt(best.distance), enough > 0 && best.distance <= enough * enough};
}

std::optional<TileTree::Contact> TileTree::contact_with(const Piece& piece, const Vec3& normal, double margin,
                                                        Roots roots) const {
  if (empty()) return std::nullopt;
  const TurnedBox own = TurnedBox::round(piece, normal);
  const Vec3 centre = piece.centre();
  const auto is_near = [&](const TurnedBox& box) {
    return !box.shuts_out(piece.corners(), margin) && !own.shuts_out(box, margin);
  };
  std::array<std::uint32_t, most_pending> pending;  // NOLINT(*-member-init): it is filled before it is read.
  std::size_t count = 0;
  for (const std::uint32_t root : roots) {
    if (is_near(nodes_[root].box)) pending[count++] = root;
  }
  while (count > 0) {
    const Node& node = nodes_[pending[--count]];
    if (node.children == 0) {
      for (std::uint32_t tile = node.begin; tile < node.end; ++tile) {
        if (own.shuts_out(tiles_[tile].corners, margin)) continue;
        if (const auto at = tiles_[tile].contact_with(piece, margin)) return Contact{tile, *at};
      }
      continue;
    }
    const std::size_t before = count;
    for (const std::uint32_t child : {node.children, node.children + 1}) {
      if (is_near(nodes_[child].box)) pending[count++] = child;
    }
    if (count == before + 2 &&
        nodes_[node.children].box.squared_distance(centre) < nodes_[node.children + 1].box.squared_distance(centre))
      std::swap(pending[before], pending[before + 1]);
  }
  return std::nullopt;
}

std::optional<int> TileTree::crossings(const Vec3& from, const Vec3& direction, double length, Roots roots) const {
  const auto enters = [&](std::uint32_t index) {
    const TurnedBox& box = nodes_[index].box;
    double first = 0;
    double last = length;
    for (std::size_t i = 0; i < 3; ++i) {
      const double offset = box.middle[i] - dot(box.axes[i], from);
      const double rate = dot(box.axes[i], direction);
      const double half = box.half[i] + 4 * distance_error;
      const double way = rate < 0 ? -offset : offset;
      const double pace = 1 / (std::abs(rate) + 0x1p-200);
      first = std::max(first, (way - half) * pace);
      last = std::min(last, (way + half) * pace);
      if (first > last) return false;
    }
    return true;
  };
  int sum = 0;
  const auto add = [&](std::uint32_t tile) {
    const std::optional<int> one = tiles_[tile].crossing(from, direction, length);
    sum += one.value_or(0);
    return !one;
  };
  const bool is_in_doubt = std::ranges::any_of(roots, [&](std::uint32_t root) { return any_of(enters, add, root); });
  return is_in_doubt ? std::nullopt : std::optional(sum);
}

std::optional<int> TileTree::winding_number(const Vec3& point) const {
  if (max_norm(point) > 1.5) return 0;
  constexpr int most_rays = 24;
  constexpr double out_of_the_scene = 5;
  for (int ray = 0; ray < most_rays; ++ray) {
    const double k = ray + 1;
    const Vec3 direction = unit_along({std::sin(1.1 * k), std::cos(2.3 * k), std::sin(3.7 * k)});
    if (const auto sum = crossings(point, direction, out_of_the_scene)) return sum;
  }
  return std::nullopt;
}

}  // namespace solidspec::deviation
