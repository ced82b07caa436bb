#include "geometry/mesh/stars.hpp"

#include <algorithm>
#include <bit>

#include "geometry/search/lanes.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// How a triangle looks along the axes from one of its corners, as bits.
namespace look {

/// It is certainly anticlockwise, or clockwise, as seen along y or z, or along x.
constexpr unsigned turns_about_y_or_z = 0b001111;
constexpr unsigned turns_about_x = 0b110000;
/// Its first far corner has a greater x than this corner, and its second has not. The next bit says the same of y.
constexpr unsigned leaves_x = 6;

Buffer<std::uint8_t> from_each_corner(const Surface& surface) {
  Buffer<std::uint8_t> looks(surface.corners().size());
  for_chunks(surface.size(), default_chunk_size, [&](Chunk chunk) {
    const VertexId* const corners = surface.corners().data();
    const Vec3* const points = surface.vertices().rounded().data();
    std::uint8_t* const out = looks.data();
    for (std::size_t c = 3 * chunk.begin; c < 3 * chunk.end; c += 3) {
      const auto from = [&](std::size_t corner, std::size_t axis) {
        return lanes::load(&points[corners[c + corner]][axis]);
      };
      const std::array xy{from(0, 0), from(1, 0), from(2, 0)};
      const lanes::Doubles u_xy = xy[1] - xy[0];
      const lanes::Doubles v_xy = xy[2] - xy[0];
      const lanes::Doubles u_yz = from(1, 1) - from(0, 1);
      const lanes::Doubles v_yz = from(2, 1) - from(0, 1);
      // The bound is that of estimate_cross, for two components at once.
      const auto signs = [](lanes::Doubles plus, lanes::Doubles minus) {
        const lanes::Doubles error = 0x1.2p-51 * (lanes::abs(plus) + lanes::abs(minus)) + underflow_margin;
        return lanes::less(error, plus - minus) | (lanes::less(error, minus - plus) << 2U);
      };
      const lanes::Doubles u_zx{u_yz[1], u_xy[0]};
      const lanes::Doubles v_zx{v_yz[1], v_xy[0]};
      const Estimate about_x = estimate_cross({0, u_yz[0], u_yz[1]}, {0, v_yz[0], v_yz[1]}, 0);
      const unsigned turns = signs(u_zx * v_xy, u_xy * v_zx) |
                             (static_cast<unsigned>(about_x.value > about_x.error) << 4U) |
                             (static_cast<unsigned>(-about_x.value > about_x.error) << 5U);
      for (std::size_t i = 0; i < 3; ++i) {
        const unsigned leaves = lanes::less(xy[i], xy[next(i)]) & ~lanes::less(xy[i], xy[previous(i)]);
        out[c + i] = static_cast<std::uint8_t>(turns | (leaves << leaves_x));
      }
    }
  });
  return looks;
}

}  // namespace look

/// The triangles at one vertex.
class Star {
 public:
  Star(const Surface& surface, std::span<const std::uint8_t> looks, double scale)
      : vertices_(surface.vertices()), corners_(surface.corners()), looks_(looks), scale_(scale) {}

  bool is_disc(VertexId centre, std::span<const std::uint32_t> at_corners) {
    degree_ = at_corners.size();
    if (degree_ < 3) return false;
    if (blades_.size() < degree_) {
      blades_.resize(degree_);
      firsts_.resize(degree_);
      seconds_.resize(degree_ + small_degree);
    }
    unsigned turns = ~0U;
    std::size_t leaving_x = 0;
    std::size_t leaving_y = 0;
    for (std::size_t i = 0; i < degree_; ++i) {
      const std::uint32_t at = at_corners[i];
      const std::uint32_t corner = at % 3;
      firsts_[i] = corners_[at + 1 - 3 * (corner >> 1U)];
      seconds_[i] = corners_[at - 1 + 3 * static_cast<std::uint32_t>(corner == 0)];
      const unsigned seen = looks_[at];
      turns &= seen;
      leaving_x += (seen >> look::leaves_x) & 1U;
      leaving_y += seen >> (look::leaves_x + 1);
    }
    // An axis will do as the view on most smooth surfaces. A ring leaves a half plane once each time that it goes
    // round.
    if (((turns & look::turns_about_y_or_z) != 0 && leaving_x == 1) ||
        ((turns & look::turns_about_x) != 0 && leaving_y == 1)) {
      return closes_up();
    }

    const Vec3 origin = vertices_[centre];
    Vec3 view{};
    for (std::size_t i = 0; i < degree_; ++i) {
      Blade& blade = blades_[i];
      blade.first = (vertices_[firsts_[i]] - origin) * scale_;
      blade.second = (vertices_[seconds_[i]] - origin) * scale_;
      blade.normal = cross(blade.first, blade.second);
      view = view + blade.normal;
    }
    return closes_up() && (goes_round_once(view) || goes_round_once(better_view()));
  }

 private:
  static constexpr std::size_t small_degree = 8;

  struct Blade {
    Vec3 first;
    Vec3 second;
    Vec3 normal;
  };

  std::span<const Blade> blades() const { return {blades_.data(), degree_}; }

  /// Each neighbour is the first far corner of one triangle and the second of one.
  bool closes_up() {
    if (degree_ <= small_degree) {
      const lanes::Words low = lanes::load(seconds_.data());
      const lanes::Words high = lanes::load(seconds_.data() + 4);
      const unsigned all = (1U << degree_) - 1;
      unsigned matched = 0;
      for (std::size_t i = 0; i < degree_; ++i) {
        const unsigned equal = (lanes::bits(low == firsts_[i]) | (lanes::bits(high == firsts_[i]) << 4U)) & all;
        matched |= equal & (0U - equal);  // One bit each, so all are set only by a one-to-one match.
      }
      return matched == all;
    }
    const auto firsts = std::span(firsts_).first(degree_);
    const auto seconds = std::span(seconds_).first(degree_);
    std::ranges::sort(firsts);
    std::ranges::sort(seconds);
    return std::ranges::equal(firsts, seconds) && std::ranges::adjacent_find(firsts) == firsts.end();
  }

  bool goes_round_once(Vec3 view) const {
    const double size = sum_norm(view);
    if (!(size > underflow_margin && size < 0x1p500)) return false;
    // With small integers the cross product is exact, so `across` is truly perpendicular to the view.
    constexpr double to_integer = 0x1.8p52;
    view =
        (view * (0x1p30 / size) + Vec3{to_integer, to_integer, to_integer}) - Vec3{to_integer, to_integer, to_integer};
    const Vec3 across = cross(view, {357107, 580711, 791909});
    const double side_error = 0x1p-50 * max_norm(across);

    bool certain = true;
    unsigned rounds = 0;
    for (const Blade& blade : blades()) {
      const double reach = sum_norm(blade.first);
      const double side = dot(blade.first, across);
      // The errors are those of estimate_determinant, coarsened. Each `second` is another blade's `first`.
      certain &= dot(blade.normal, view) > 0x1p-18 * reach * sum_norm(blade.second) + 0x1p-900;
      certain &= std::abs(side) > side_error * reach + 0x1p-900;
      rounds += static_cast<unsigned>(side < 0) & static_cast<unsigned>(dot(blade.second, across) > 0);
    }
    return certain && rounds == 1;
  }

  /// Steps towards the point of the unit normals' hull that is nearest the origin: if any view will do, that one does.
  Vec3 better_view() const {
    const auto unit = [](const Blade& blade) { return blade.normal / std::sqrt(dot(blade.normal, blade.normal)); };
    Vec3 view = unit(blades_[0]);
    for (int step = 0; step < 8; ++step) {
      const Vec3 worst = unit(std::ranges::min(blades(), {}, [&](const Blade& b) { return dot(unit(b), view); }));
      if (dot(worst, view) > 0.5 * dot(view, view)) break;
      const Vec3 towards = worst - view;
      view = view - towards * (dot(view, towards) / dot(towards, towards));
    }
    return view;
  }

  const Vertices& vertices_;
  std::span<const VertexId> corners_;
  std::span<const std::uint8_t> looks_;
  double scale_;
  std::size_t degree_ = 0;
  std::vector<Blade> blades_;
  std::vector<VertexId> firsts_;
  std::vector<VertexId> seconds_;
};

}  // namespace

Buffer<std::uint8_t> settle_vertices(const Surface& surface) {
  const Vertices& vertices = surface.vertices();
  Buffer<std::uint8_t> settled(vertices.size(), 0);
  const auto corners = surface.corners();
  const Groups stars(corners.size(), vertices.size(), [corners](std::size_t corner) { return corners[corner]; });
  const Buffer<std::uint8_t> looks = look::from_each_corner(surface);
  const double scale = unit_scale(vertices.bounds().magnitude());
  for_chunks(vertices.size(), 4096, [&](Chunk chunk) {
    Star star(surface, looks, scale);
    for (std::size_t v = chunk.begin; v < chunk.end; ++v) {
      settled[v] = static_cast<std::uint8_t>(star.is_disc(static_cast<VertexId>(v), stars[v]));
    }
  });
  // The proof holds only where no corner was rounded.
  for (VertexId v = 0; !vertices.are_doubles() && v < vertices.size(); ++v) {
    if (is_double(vertices.exact(v))) continue;
    for (const std::uint32_t corner : stars[v]) {
      for (const VertexId neighbour : surface.triangle(corner / 3)) settled[neighbour] = 0;
    }
  }
  // The triangles do not tell the whole story at a flawed facet.
  for (const FacetFlaws& flaws : surface.flaws()) {
    for (const VertexId v : surface.mesh().facet(flaws.facet)) settled[v] = 0;
  }
  return settled;
}

}  // namespace solidspec::solid
