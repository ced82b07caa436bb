#include "geometry/wall/cone_tree.hpp"

#include <algorithm>

#include "geometry/wall/chords.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

/// Each root has pieces of one kind that look about the same way.
constexpr std::size_t roots_per_kind = 24;

std::size_t root_for(Piece::Kind kind, const Vec3& direction) {
  // Turned a little, so that rounding does not scatter the faces of an ordinary part over two roots.
  const Vec3 turned = direction + cross({0.031, 0.057, 0.083}, direction);
  const std::size_t axis = dominant_axis(turned);
  std::size_t root = 2 * axis + (turned[axis] < 0 ? 1 : 0);
  if (kind != Piece::Kind::face) root += (turned[next(axis)] < 0 ? 6U : 0U) + (turned[previous(axis)] < 0 ? 12U : 0U);
  return roots_per_kind * static_cast<std::size_t>(kind) + root;
}

/// The first axis is as near the hint as it can be. Without one it follows the coordinates, as the splits do.
Axes axes_round(const Vec3& last, const Vec3& hint = {}) {
  const Vec3 second = square_to(last, hint);
  return {{cross(second, last), second, last}};
}

Box within_unit_cube(Box box) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    box.low[axis] = std::max(box.low[axis], -1.0);
    box.high[axis] = std::min(box.high[axis], 1.0);
  }
  return box;
}

}  // namespace

ConeTree::ConeTree(const Skin& skin) : skin_(skin), spreads_(skin.size()) {
  struct Found {
    Item item;
    std::uint32_t root;
  };
  const Vec3 origin = skin.examination().mesh.vertices.bounds().centre() * skin.scale();
  const auto found_at = [&](Piece piece, const Vec3& direction, std::size_t number) {
    const auto [a, b, c] = corners_of(piece);
    const Vec3 centre = (piece.kind == Piece::Kind::edge ? (a + b) * 0.5 : (a + b + c) * (1.0 / 3)) - origin;
    return Found{{{static_cast<float>(centre[0]), static_cast<float>(centre[1]), static_cast<float>(centre[2])},
                  static_cast<std::uint32_t>(number)},
                 static_cast<std::uint32_t>(root_for(piece.kind, direction))};
  };
  Buffer<Found> faces(skin.size());
  cones_ = collect<NormalCone>(skin.size(), [&](std::size_t t, std::vector<NormalCone>& out) {
    const auto first = static_cast<HalfEdge>(3 * t);
    faces[t] = found_at({Piece::Kind::face, first}, skin.normal(triangle_of(first)), first);
    double spread = 0;
    for (HalfEdge h = first; h < first + 3; ++h) {
      if (skin.is_crease(h) && h < skin.twin(h)) out.push_back(cone_of_crease(skin, h));
      if (skin.has_sharp_vertex(h)) {
        if (const auto cone = cone_of_vertex(skin, h)) out.push_back(*cone);
      }
      if (skin.has_smooth_vertex(h)) spread = std::max(spread, skin.spread(skin.from(h)));
      if (!has_smooth_edge(h)) continue;
      const Vec3 turn = skin.normal(triangle_of(skin.twin(h))) - skin.normal(triangle_of(h));
      spread = std::max(spread, std::sqrt(dot(turn, turn)));
    }
    spreads_[t] = static_cast<float>(spread * (1 + 0x1p-20) + slack);
  });

  Buffer<Found> others(cones_.size());
  for_each_index(others.size(),
                 [&](std::size_t i) { others[i] = found_at({cones_[i].kind, cones_[i].at}, cones_[i].mean, i); });

  const std::array<std::span<const Found>, 2> all{faces, others};
  std::array<std::uint32_t, 3 * roots_per_kind> ends{};
  for (const auto part : all) {
    for (const Found& each : part) ++ends[each.root];
  }
  items_.resize(faces.size() + others.size());
  // A split leaves at least a quarter of a leaf on each side. What is not used is never touched.
  nodes_.resize(ends.size() + 8 * faces.size() / leaf_size + 8 * others.size() / sharp_leaf_size);
  std::uint32_t begin = 0;
  for (std::size_t root = 0; root < ends.size(); ++root) {
    const std::uint32_t count = std::exchange(ends[root], begin);
    if (count == 0) continue;
    Node& node = nodes_[root_count_++];
    node.kind = static_cast<Piece::Kind>(root / roots_per_kind);
    node.begin = begin;
    node.end = begin += count;
  }
  for (const auto part : all) {
    for (const Found& each : part) items_[ends[each.root]++] = each.item;
  }
  used_ = static_cast<std::uint32_t>(root_count_);
  for_each_index(root_count_, [&](std::size_t root) { build(static_cast<std::uint32_t>(root)); }, 1);
}

Box ConeTree::directions_of(const Node& node, std::size_t position, const Axes& axes) const {
  const std::uint32_t number = items_[position].number;
  if (node.kind == Piece::Kind::face) {
    const Vec3 n = axes(skin_.normal(triangle_of(number)));
    const double s = spread(triangle_of(number));
    return {n - Vec3{s, s, s}, n + Vec3{s, s, s}};
  }
  const NormalCone& cone = cones_[number];
  if (cone.count == 0) return {{-1, -1, -1}, {1, 1, 1}};
  Box box;
  for (std::size_t i = 0; i < cone.count; ++i) box.add(axes(cone.hull[i]));
  const Vec3 room{0x1p-30, 0x1p-30, 0x1p-30};
  return within_unit_cube({box.low - room, box.high + room});
}

void ConeTree::build(std::uint32_t index) {
  Node& node = nodes_[index];
  const std::size_t most = node.kind == Piece::Kind::face ? leaf_size : sharp_leaf_size;
  if (node.end - node.begin <= most) {
    node.children = 0;
    fit_leaf(node);
    return;
  }
  node.children = used_.fetch_add(2, std::memory_order_relaxed);
  const std::array limits{node.begin, split(node.begin, node.end, most / 4), node.end};
  const auto build_child = [&](std::uint32_t side) {
    Node& child = nodes_[node.children + side];
    child.kind = node.kind;
    child.begin = limits[side];
    child.end = limits[side + 1];
    build(node.children + side);
  };
  if (node.end - node.begin > default_chunk_size) {
    in_parallel([&] { build_child(0); }, [&] { build_child(1); });
  } else {
    build_child(0);
    build_child(1);
  }
  fit_parent(node);
}

/// Halves the longest side of the box round some of the centres.
std::uint32_t ConeTree::split(std::uint32_t begin, std::uint32_t end, std::size_t fewest) {
  const std::span items(items_.data() + begin, end - begin);
  std::array<float, 3> low = items[0].centre;
  std::array<float, 3> high = low;
  for (std::size_t i = 0; i < items.size(); i += 1 + items.size() / 64) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], items[i].centre[axis]);
      high[axis] = std::max(high[axis], items[i].centre[axis]);
    }
  }
  const std::size_t axis = dominant_axis({high[0] - low[0], high[1] - low[1], high[2] - low[2]});
  const float middle = (low[axis] + high[axis]) / 2;
  std::size_t below = 0;
  for (Item& each : items) {
    // Without a branch, which could not be foreseen.
    const Item item = each;
    each = items[below];
    items[below] = item;
    below += item.centre[axis] < middle ? 1U : 0U;
  }
  if (std::min(below, items.size() - below) < std::max(fewest, items.size() / 64)) {
    below = items.size() / 2;
    std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(below), {},
                             [&](const Item& item) { return item.centre[axis]; });
  }
  return begin + static_cast<std::uint32_t>(below);
}

void ConeTree::fit_leaf(Node& leaf) {
  std::array<Vec3, 3 * leaf_size> storage;
  const std::span points(storage.data(), 3 * std::size_t{leaf.end - leaf.begin});
  Vec3 sum{};
  Vec3 longest{};
  leaf.sheet =
      leaf.kind == Piece::Kind::face ? skin_.sheet_of(triangle_of(piece(leaf, leaf.begin).at)) : several_sheets;
  for (std::size_t i = leaf.begin; i < leaf.end; ++i) {
    const Piece member = piece(leaf, i);
    const auto corners = corners_of(member);
    std::ranges::copy(corners, &points[3 * (i - leaf.begin)]);
    // By area, since the normals of slivers are much moved by rounding, and their areas little.
    const Vec3 side = corners[1] - corners[0];
    const Vec3 other = corners[2] - corners[0];
    sum = sum + (leaf.kind == Piece::Kind::face ? cross(side, other) : cones_[items_[i].number].mean);
    if (dot(side, side) > dot(longest, longest)) longest = side;
    if (dot(other, other) > dot(longest, longest)) longest = other;
    if (skin_.sheet_of(triangle_of(member.at)) != leaf.sheet) leaf.sheet = several_sheets;
  }
  leaf.weight = std::sqrt(dot(sum, sum));
  const Vec3 last = unit_or_any(sum);
  const auto fit = [&](const Axes& axes) {
    Box box;
    for (const Vec3& p : points) box.add(axes(p));
    return box;
  };
  leaf.axes = axes_round(last);
  leaf.places = fit(leaf.axes);
  const Vec3 size = leaf.places.size();
  const bool has_sliver = dot(longest, longest) > 0.5 * dot(size, size);
  if (has_sliver || leaf.kind != Piece::Kind::face) {
    const auto from_first = [&](const Vec3& p) { return dot(p - points[0], p - points[0]); };
    leaf.axes = axes_round(last, has_sliver ? longest : std::ranges::max(points, {}, from_first) - points[0]);
    leaf.places = fit(leaf.axes);
  }
  leaf.least_rank = Box::far;
  for (const Vec3& p : points) leaf.least_rank = std::min(leaf.least_rank, dot(p, first_direction));
  leaf.directions = {};
  for (std::size_t i = leaf.begin; i < leaf.end; ++i) leaf.directions.add(directions_of(leaf, i, leaf.axes));
  leaf.directions = within_unit_cube(leaf.directions);
}

void ConeTree::fit_parent(Node& parent) const {
  const Node& a = nodes_[parent.children];
  const Node& b = nodes_[parent.children + 1];
  const Vec3 sum = a.axes.rows[2] * a.weight + b.axes.rows[2] * b.weight;
  parent.weight = std::sqrt(dot(sum, sum));
  parent.least_rank = std::min(a.least_rank, b.least_rank);
  parent.sheet = a.sheet == b.sheet ? a.sheet : several_sheets;
  const Vec3 last = unit_or_any(sum);
  const auto both = [&](const Axes& axes, Box Node::* member) {
    Box box = axes.from(a.axes)(a.*member);
    box.add(axes.from(b.axes)(b.*member));
    return box;
  };
  const Vec3& u = a.axes.rows[0];
  const Vec3& v = b.axes.rows[0];
  parent.axes = axes_round(last, dot(u, v) < 0 ? u - v : u + v);
  parent.places = both(parent.axes, &Node::places);
  const Axes plain = axes_round(last);
  if (std::abs(dot(plain.rows[0], parent.axes.rows[0])) < 0.9999) {
    const auto area = [](const Box& box) {
      return box.size()[0] * (box.size()[1] + box.size()[2]) + box.size()[1] * box.size()[2];
    };
    if (const Box box = both(plain, &Node::places); area(box) < area(parent.places)) {
      parent.axes = plain;
      parent.places = box;
    }
  }
  parent.directions = within_unit_cube(both(parent.axes, &Node::directions));
}

}  // namespace solidspec::solid::wall
