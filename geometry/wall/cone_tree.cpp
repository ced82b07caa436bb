#include "geometry/wall/cone_tree.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "geometry/wall/chords.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

// These shape the tree, and so change only the time. They were chosen by counting the pairs on printed parts.

/// Items are split by direction only while that ranges further. Finer splits would scatter a leaf over a rippled
/// surface.
constexpr double widest_directions = 1.2;
/// How many chords long a range of 1 in direction counts as, for faces and for the others.
constexpr double face_lever = 4;
constexpr double sharp_lever = 1.5;

constexpr Axes coordinate_axes{{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}};

/// Whether the mean of the directions says little about how the pieces lie.
bool are_scattered(const Box& directions) { return max_norm(directions.size()) > 0.7; }

/// Halving a bundle of slivers makes it narrower and no shorter, so its length hardly counts.
double width_of(const ConeTree::Node& node) {
  return sum_norm(node.places.size()) - 0.99 * max_norm(node.places.size());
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

ConeTree::ConeTree(const Skin& skin, double length)
    : skin_(skin),
      origin_(skin.examination().mesh.vertices.bounds().centre() * skin.scale()),
      length_(std::min(length, max_norm(skin.examination().mesh.vertices.bounds().size()) * skin.scale() / 4)),
      spreads_(skin.size()) {
  cones_ = collect<NormalCone>(skin.size(), [&](std::size_t t, std::vector<NormalCone>& out) {
    const auto first = static_cast<HalfEdge>(3 * t);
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

  std::vector<std::uint32_t> order(cones_.size());
  std::iota(order.begin(), order.end(), 0U);
  const auto vertices =
      std::ranges::partition(order, [&](std::size_t i) { return cones_[i].kind == Piece::Kind::edge; });
  items_.resize(skin.size() + cones_.size());
  for_each_index(skin.size(), [&](std::size_t t) {
    const auto first = static_cast<HalfEdge>(3 * t);
    items_[t] = item_for({Piece::Kind::face, first}, skin.normal(triangle_of(first)), first);
  });
  for_each_index(order.size(), [&](std::size_t i) {
    const NormalCone& cone = cones_[order[i]];
    items_[skin.size() + i] = item_for({cone.kind, cone.at}, cone.mean, order[i]);
  });

  // There is a root for each kind. A split leaves at least a quarter of a leaf on each side, and the nodes that are not
  // used are never touched.
  const std::array<std::size_t, 4> limits{0, skin.size(), items_.size() - vertices.size(), items_.size()};
  nodes_.resize(3 + 8 * skin.size() / leaf_size + 8 * cones_.size() / sharp_leaf_size);
  for (std::size_t kind = 0; kind < 3; ++kind) {
    if (limits[kind] == limits[kind + 1]) continue;
    Node& root = nodes_[root_count_++];
    root.kind = static_cast<Piece::Kind>(kind);
    root.begin = static_cast<std::uint32_t>(limits[kind]);
    root.end = static_cast<std::uint32_t>(limits[kind + 1]);
  }
  used_ = static_cast<std::uint32_t>(root_count_);
  for_each_index(root_count_, [&](std::size_t root) { build(static_cast<std::uint32_t>(root)); }, 1);
}

ConeTree::Item ConeTree::item_for(Piece piece, const Vec3& direction, std::size_t number) const {
  const auto [a, b, c] = corners_of(piece);
  const Vec3 centre = (piece.kind == Piece::Kind::edge ? (a + b) * 0.5 : (a + b + c) * (1.0 / 3)) - origin_;
  const double size = 0.5 * std::max({max_norm(b - a), max_norm(c - b), max_norm(a - c)});
  const auto f = [](double x) { return static_cast<float>(x); };
  return {{f(centre[0]), f(centre[1]), f(centre[2]), f(direction[0]), f(direction[1]), f(direction[2]), f(size)},
          static_cast<std::uint32_t>(number)};
}

Box ConeTree::directions_of_cone(std::size_t number, const Axes& axes) const {
  const NormalCone& cone = cones_[number];
  if (cone.count == 0) return {{-1, -1, -1}, {1, 1, 1}};
  Box box;
  for (std::size_t i = 0; i < cone.count; ++i) box.add(axes(cone.hull[i]));
  const Vec3 room{0x1p-30, 0x1p-30, 0x1p-30};
  return within_unit_cube({box.low - room, box.high + room});
}

bool ConeTree::look_alike(const Node& a, std::size_t first, const Node& b, std::size_t second, double gap) const {
  const auto mean = [&](const Node& node, std::uint32_t number) -> const Vec3& {
    return node.kind == Piece::Kind::face ? skin_.normal(triangle_of(number)) : cones_[number].mean;
  };
  const Vec3 way = mean(a, items_[first].number) + mean(b, items_[second].number);
  const double size = std::sqrt(dot(way, way));
  const auto least_along = [&](const Node& node, std::uint32_t number) {
    if (node.kind == Piece::Kind::face) return dot(mean(node, number), way) - spread(triangle_of(number)) * size;
    const NormalCone& cone = cones_[number];
    double least = cone.count == 0 ? -size : Box::far;
    for (std::size_t i = 0; i < cone.count; ++i) least = std::min(least, dot(cone.hull[i], way));
    return least;
  };
  return least_along(a, items_[first].number) + least_along(b, items_[second].number) > gap * size + 0x1p-26;
}

Vec3 ConeTree::build(std::uint32_t index) {
  Node& node = nodes_[index];
  const std::size_t most = node.kind == Piece::Kind::face ? leaf_size : sharp_leaf_size;
  if (node.end - node.begin <= most) {
    node.children = 0;
    return fit_leaf(node);
  }
  std::array<Vec3, 2> sums;
  node.children = used_.fetch_add(2, std::memory_order_relaxed);
  const std::array limits{node.begin, split(node.begin, node.end, most / 4), node.end};
  const auto build_child = [&](std::uint32_t side) {
    Node& child = nodes_[node.children + side];
    child.kind = node.kind;
    child.begin = limits[side];
    child.end = limits[side + 1];
    sums[side] = build(node.children + side);
  };
  if (node.end - node.begin > default_chunk_size) {
    in_parallel([&] { build_child(0); }, [&] { build_child(1); });
  } else {
    build_child(0);
    build_child(1);
  }
  fit_parent(node, sums[0] + sums[1]);
  return sums[0] + sums[1];
}

/// Halves the widest range of a key among some of the items.
std::uint32_t ConeTree::split(std::uint32_t begin, std::uint32_t end, std::size_t fewest) {
  const std::span items(items_.data() + begin, end - begin);
  auto low = items[0].keys;
  auto high = low;
  for (std::size_t i = 0, stride = 1 + items.size() / 64; i < items.size(); i += stride) {
    for (std::size_t key = 0; key < low.size(); ++key) {
      low[key] = std::min(low[key], items[i].keys[key]);
      high[key] = std::max(high[key], items[i].keys[key]);
    }
  }
  const auto gain = [&](std::size_t key) {
    const double range = high[key] - low[key];
    if (key < Item::direction_key || key == Item::size_key) return range;
    return range > widest_directions ? range * length_ * (begin < skin_.size() ? face_lever : sharp_lever) : 0;
  };
  const std::size_t key = std::ranges::max(std::views::iota(std::size_t{0}, low.size()), {}, gain);
  const float middle = (low[key] + high[key]) / 2;
  std::size_t below = 0;
  for (Item& each : items) {
    // Without a branch, which could not be foreseen.
    const Item item = each;
    each = items[below];
    items[below] = item;
    below += item.keys[key] < middle ? 1U : 0U;
  }
  fewest = std::max(fewest, items.size() / 64);
  if (std::min(below, items.size() - below) < fewest) {
    // A few large items are still best kept from the rest.
    below = key == Item::size_key && below > fewest ? items.size() - fewest : items.size() / 2;
    std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(below), {},
                             [&](const Item& item) { return item.keys[key]; });
  }
  return begin + static_cast<std::uint32_t>(below);
}

/// The surface of the box that a node's chords sweep, roughly.
double ConeTree::cost_of(const Box& places, const Box& directions) const {
  const Vec3 size = places.size() + directions.size() * (length_ / 2);
  return size[0] * (size[1] + size[2]) + size[1] * size[2];
}

Vec3 ConeTree::fit_leaf(Node& leaf) const {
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
  const auto fit_directions = [&](const Axes& axes) {
    Box box;
    for (std::size_t i = leaf.begin; i < leaf.end; ++i) box.add(directions_of(leaf, i, axes));
    return within_unit_cube(box);
  };
  leaf.directions = fit_directions(leaf.axes);
  if (are_scattered(leaf.directions)) {
    // A part's faces are often square to each other, however it is turned.
    const HalfEdge h = piece(leaf, leaf.begin).at;
    const Axes own = axes_round(skin_.normal(triangle_of(h)), skin_.point(skin_.to(h)) - skin_.point(skin_.from(h)));
    for (const Axes& axes : {coordinate_axes, own}) try_axes(leaf, axes, fit(axes), fit_directions(axes));
  }
  leaf.width = width_of(leaf);
  return sum;
}

void ConeTree::fit_parent(Node& parent, const Vec3& direction) const {
  const Node& a = nodes_[parent.children];
  const Node& b = nodes_[parent.children + 1];
  parent.least_rank = std::min(a.least_rank, b.least_rank);
  parent.sheet = a.sheet == b.sheet ? a.sheet : several_sheets;
  const auto fit = [&](const Axes& axes) {
    const Axes from_a = axes.from(a.axes);
    const Axes from_b = axes.from(b.axes);
    std::pair boxes(from_a(a.places), from_a(a.directions));
    boxes.first.add(from_b(b.places));
    boxes.second.add(from_b(b.directions));
    return std::pair(boxes.first, within_unit_cube(boxes.second));
  };
  const auto try_out = [&](const Axes& axes) {
    const auto [places, directions] = fit(axes);
    try_axes(parent, axes, places, directions);
  };
  const Vec3 last = unit_or_any(direction);
  const Vec3& u = a.axes.rows[0];
  const Vec3& v = b.axes.rows[0];
  parent.axes = axes_round(last, dot(u, v) < 0 ? u - v : u + v);
  std::tie(parent.places, parent.directions) = fit(parent.axes);
  if (const Axes plain = axes_round(last); std::abs(dot(plain.rows[0], parent.axes.rows[0])) < 0.9999) try_out(plain);
  if (are_scattered(parent.directions)) {
    for (const Axes* axes : {&coordinate_axes, &a.axes, &b.axes}) try_out(*axes);
  }
  parent.width = width_of(parent);
}

void ConeTree::try_axes(Node& node, const Axes& axes, const Box& places, const Box& directions) const {
  if (cost_of(places, directions) >= cost_of(node.places, node.directions)) return;
  node.axes = axes;
  node.places = places;
  node.directions = directions;
}

}  // namespace solidspec::solid::wall
