#include "checks/shrinking/collapser.hpp"

#include "geometry/contact.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::shrinking {
namespace {

/// A triangle whose normal turns further than this cosine is folded back on its neighbours.
constexpr double folding_cosine = -0.9;

bool has_corner(const Triangle& t, VertexId v) { return t[0] == v || t[1] == v || t[2] == v; }

Triangle slid(Triangle t, VertexId from, VertexId to) {
  std::ranges::replace(t, from, to);
  return t;
}

Vec3 rough_normal(const Vertices& vertices, const Triangle& t) {
  return cross(vertices[t[1]] - vertices[t[0]], vertices[t[2]] - vertices[t[0]]);
}

/// Whether they have more in common than the corners that they share, and the edge between those.
bool clash(const Vertices& vertices, const Triangle& a, const Triangle& b) {
  const auto shared = std::ranges::count_if(a, [&](VertexId v) { return has_corner(b, v); });
  if (shared == 3) return true;
  if (shared == 0 && are_plainly_apart(vertices, a, b)) return false;
  const Contact::Kind proper = shared == 0   ? Contact::Kind::none
                               : shared == 1 ? Contact::Kind::point
                                             : Contact::Kind::segment;
  return contact(vertices, a, b).kind != proper;
}

}  // namespace

std::vector<std::uint32_t> shells_of(const solid::Mesh& body) {
  DisjointSets sets(body.vertices.size());
  for (std::size_t c = 0; c < body.corners.size(); ++c) sets.join(body.corners[c], body.corners[c - c % 3]);
  std::vector<std::uint32_t> shells(body.vertices.size());
  for (VertexId v = 0; v < shells.size(); ++v) shells[v] = sets.find(v);
  return shells;
}

Collapser::Collapser(const solid::Mesh& body, bool is_valid)
    : vertices_(body.vertices),
      is_valid_(is_valid),
      triangles_(triangles_in(body)),
      is_gone_(triangles_.size()),
      stars_(vertices_.size()),
      shell_of_(shells_of(body)),
      volumes_(vertices_.size()),
      boxes_(2 * std::bit_ceil(triangles_.size())),
      order_(triangles_.size()),
      leaf_of_(triangles_.size()) {
  for (TriangleId t = 0; t < triangles_.size(); ++t) {
    for (const VertexId v : triangles_[t]) stars_[v].push_back(t);
    const std::uint32_t shell = shell_of_[triangles_[t][0]];
    volumes_[shell] += swept(t, shell);
    order_[t] = t;
  }
  const std::size_t leaves = boxes_.size() / 2;
  arrange(order_, leaves);
  for (std::size_t i = 0; i < order_.size(); ++i) {
    leaf_of_[order_[i]] = leaves + i;
    boxes_[leaves + i] = box_of(triangles_[order_[i]]);
  }
  for (std::size_t node = boxes_.size() - 1; node > 1; --node) boxes_[node / 2].add(boxes_[node]);
}

void Collapser::arrange(std::span<TriangleId> triangles, std::size_t leaves) {
  while (leaves / 2 >= triangles.size() && leaves > 1) leaves /= 2;
  if (triangles.size() <= 2) return;
  const auto centre = [&](TriangleId t) {
    return vertices_[triangles_[t][0]] + vertices_[triangles_[t][1]] + vertices_[triangles_[t][2]];
  };
  Box box;
  for (const TriangleId t : triangles) box.add(centre(t));
  const std::size_t axis = dominant_axis(box.size());
  const std::size_t half = leaves / 2;
  std::ranges::nth_element(triangles, triangles.begin() + static_cast<std::ptrdiff_t>(half), {},
                           [&](TriangleId t) { return centre(t)[axis]; });
  arrange(triangles.first(half), half);
  arrange(triangles.subspan(half), half);
}

Box Collapser::box_of(const Triangle& t) const {
  Box box;
  for (const VertexId v : t) box.add(vertices_[v]);
  return box;
}

void Collapser::refit(TriangleId t) {
  boxes_[leaf_of_[t]] = is_gone_[t] ? Box() : box_of(triangles_[t]);
  for (std::size_t node = leaf_of_[t] / 2; node > 0; node /= 2) {
    boxes_[node] = boxes_[2 * node];
    boxes_[node].add(boxes_[2 * node + 1]);
  }
}

double Collapser::swept(TriangleId t, VertexId to) const {
  return dot(rough_normal(vertices_, triangles_[t]), vertices_[triangles_[t][0]] - vertices_[to]);
}

std::vector<VertexId> Collapser::neighbours(VertexId v) const {
  std::vector<VertexId> found;
  for (const TriangleId t : stars_[v]) std::ranges::remove_copy(triangles_[t], std::back_inserter(found), v);
  std::ranges::sort(found);
  found.erase(std::ranges::unique(found).begin(), found.end());
  return found;
}

std::vector<VertexId> Collapser::targets(VertexId v, double height) const {
  double area = 0;
  for (const TriangleId t : stars_[v]) area += length(rough_normal(vertices_, triangles_[t]));
  std::vector<std::pair<double, VertexId>> ranked;
  for (const VertexId to : neighbours(v)) {
    double volume = 0;
    for (const TriangleId t : stars_[v]) volume += std::abs(swept(t, to));
    const double moved = area > 0 ? volume / area : 0;
    // On a plane, the shortest edge leaves the best triangles.
    constexpr double weight_of_length = 1e-3;
    if (moved <= height) ranked.emplace_back(moved + weight_of_length * length(vertices_[to] - vertices_[v]), to);
  }
  std::ranges::sort(ranked);
  std::vector<VertexId> found(ranked.size());
  std::ranges::transform(ranked, found.begin(), &std::pair<double, VertexId>::second);
  return found;
}

bool Collapser::meets_another(const Triangle& moved, VertexId from) const {
  const Box box = box_of(moved);
  const std::size_t leaves = boxes_.size() / 2;
  for (std::vector<std::size_t> open{1}; !open.empty();) {
    const std::size_t node = open.back();
    open.pop_back();
    if (!boxes_[node].meets(box)) continue;
    if (node < leaves) {
      open.insert(open.end(), {2 * node, 2 * node + 1});
    } else if (const Triangle& other = triangles_[order_[node - leaves]];
               !has_corner(other, from) && clash(vertices_, moved, other)) {
      return true;
    }
  }
  return false;
}

bool Collapser::allows(VertexId from, VertexId to) const {
  std::vector<Triangle> moved;
  double volume = volumes_[shell_of_[from]];
  for (const TriangleId t : stars_[from]) {
    volume -= swept(t, to);
    if (has_corner(triangles_[t], to)) continue;
    const Triangle& after = moved.emplace_back(slid(triangles_[t], from, to));
    const Vec3 before = rough_normal(vertices_, triangles_[t]);
    const Vec3 normal = rough_normal(vertices_, after);
    if (dot(before, normal) < folding_cosine * length(before) * length(normal)) return false;
    if (is_valid_ && vertices_.collinear(after[0], after[1], after[2])) return false;
  }
  const std::size_t on_edge = stars_[from].size() - moved.size();
  if (on_edge == 0 || volume * volumes_[shell_of_[from]] < 0) return false;
  // Another neighbour in common would pinch the surface; and a tetrahedron must stay.
  std::vector<VertexId> common;
  std::ranges::set_intersection(neighbours(from), neighbours(to), std::back_inserter(common));
  if (common.size() > on_edge || (valence(from) <= 3 && valence(to) <= 3)) return false;
  for (std::size_t i = 0; is_valid_ && i < moved.size(); ++i) {
    const auto clashes = [&](const Triangle& other) { return clash(vertices_, moved[i], other); };
    if (std::ranges::any_of(std::span(moved).first(i), clashes) || meets_another(moved[i], from)) return false;
  }
  return true;
}

void Collapser::collapse(VertexId from, VertexId to) {
  for (const TriangleId t : std::exchange(stars_[from], {})) {
    volumes_[shell_of_[from]] -= swept(t, to);
    if (has_corner(triangles_[t], to)) {
      is_gone_[t] = true;
      for (const VertexId v : triangles_[t]) std::erase(stars_[v], t);
    } else {
      triangles_[t] = slid(triangles_[t], from, to);
      stars_[to].push_back(t);
    }
    refit(t);
  }
}

solid::Mesh Collapser::body() const {
  std::vector<Triangle> left;
  for (std::size_t t = 0; t < triangles_.size(); ++t) {
    if (!is_gone_[t]) left.push_back(triangles_[t]);
  }
  return assembled(vertices_.rounded(), left);
}

}  // namespace solidspec::shrinking
