#include "geometry/overlay/tolerance.hpp"

#include <fmt/core.h>

#include "geometry/digits.hpp"
#include "geometry/locate.hpp"
#include "geometry/overlay/operation.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

Box bounds(std::span<const Polyhedron> operands) {
  Box box;
  for (const Polyhedron& operand : operands) box.add(operand.mesh().vertices.bounds());
  return box.empty() ? Box{{}, {}} : box;
}

struct BooleanTolerances {
  /// Of the operands' diagonal or largest coordinate. Rounding a result to single precision moves it by less.
  static constexpr double default_share = 1e-6;
  /// Of the diagonal. A default beyond this would excuse faults that can be seen.
  static constexpr double greatest_share = 1e-4;
};

/// `share` of the diagonal, without overflow.
double share_of_diagonal(const Box& box, double share) { return 4 * share * length(box.high * 0.25 - box.low * 0.25); }

/// Looks beside the shell's largest triangles for a point within it that lies outside the band: 1 for one of material,
/// -1 for one in a cavity. Finding none, 0, errs towards `undecided`.
int side_shown_past(const Band& band, const Polyhedron& solid, std::span<const std::uint32_t> shell) {
  const TriangleScene& scene = solid.index().scene();
  const auto shell_of = [&](TriangleId t) {
    return solid.examination().topology.shell_of[solid.surface().facet_of(t)];
  };
  std::vector<std::pair<double, TriangleId>> by_area;
  for (const TriangleId id : shell) {
    const Triangle t = scene.triangle(id);
    by_area.emplace_back(-sum_norm(cross(scene.point(t[1]) - scene.point(t[0]), scene.point(t[2]) - scene.point(t[0]))),
                         id);
  }
  const auto tried = by_area.begin() + std::min<std::ptrdiff_t>(std::ssize(by_area), 64);
  std::ranges::partial_sort(by_area, tried);
  for (const auto& [area, id] : std::span(by_area.begin(), tried)) {
    const auto t = rough_corners(scene.vertices(), scene.triangle(id));
    const Vec3 normal = rough_direction(scene.vertices().normal(scene.triangle(id)));
    for (const double height : {-1.05, 1.05, -1.5, 1.5, -3.0, 3.0, -10.0, 10.0}) {
      const Vec3 point = t[0] / 3.0 + t[1] / 3.0 + t[2] / 3.0 + normal * (height * band.tolerance() / length(normal));
      if (!std::isfinite(sum_norm(point)) || band.contains(FilteredPoint(point))) continue;
      const auto own = winding_number(solid.index(), FilteredPoint(point),
                                      [&](TriangleId other) { return shell_of(other) == shell_of(id); });
      // A point in the cavity says nothing for a thin wall round it.
      if (own.value_or(0) != 0 && (winding_number(solid.index(), FilteredPoint(point)) > 0) == (own > 0))
        return own > 0 ? 1 : -1;
    }
  }
  return 0;
}

/// Of the operands, the one that was rounded most; and the result. A modeller may have had the operands unrounded, so
/// the two errors add up.
std::array<DecimalRounding, 2> roundings(std::span<const Polyhedron> operands, const Vertices& result) {
  DecimalRounding most;
  for (const Polyhedron& operand : operands) {
    if (const DecimalRounding own = decimal_rounding(operand.mesh().vertices); own.error > most.error) most = own;
  }
  return {most, decimal_rounding(result)};
}

/// Upwards, so that a tolerance can be typed as it is shown.
double to_two_digits(double value) {
  if (!std::isnormal(value)) return value;
  const double step = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return std::ceil(value / step) * step;
}

}  // namespace

double default_tolerance(std::span<const Polyhedron> operands) {
  const Box box = bounds(operands);
  return std::max(share_of_diagonal(box, BooleanTolerances::default_share),
                  BooleanTolerances::default_share * box.magnitude());
}

DefaultTolerance default_tolerance(std::span<const Polyhedron> operands, const Vertices& result) {
  const double least = default_tolerance(operands);
  const double greatest = share_of_diagonal(bounds(operands), BooleanTolerances::greatest_share);
  const auto [of_operands, of_result] = roundings(operands, result);
  const double error = of_operands.error + of_result.error;
  if (error < least / 10) return {least};
  const int digits = (of_operands.error > of_result.error ? of_operands : of_result).digits;
  if (digits < DecimalRounding::usual_digits && least + error > greatest) {
    return {least,
            {fmt::format("coordinates with {} digits are too coarse for the default tolerance to cover; if they were "
                         "rounded, --tolerance {:.2g} covers that",
                         digits, to_two_digits(least + error))}};
  }
  DefaultTolerance widened{least + error};
  widened.notes = {fmt::format("coordinates have {} digits, so the default tolerance is {:.3g} and not {:.3g}", digits,
                               widened.distance, least)};
  if (least < greatest && greatest < widened.distance) widened.narrower.push_back(greatest);
  widened.narrower.push_back(least);
  return widened;
}

std::string tolerance_advice(std::span<const Polyhedron> operands, const Vertices& result) {
  const auto [of_operands, of_result] = roundings(operands, result);
  // Once for the result's vertices, and once for operands that the modeller rounded as it read them.
  const double rounding = of_operands.error + of_result.error + 2 * binary_rounding(result);
  const double at_origin = share_of_diagonal(bounds(operands), BooleanTolerances::default_share);
  const auto decides = [&](double tolerance) {
    const auto doubt = doubt_about(Band(operands, tolerance), operands, false);
    return !doubt || !doubt->empties_the_check;
  };
  for (const double share : {1.0, 1e-3, 1e-6}) {
    if (const double tolerance = to_two_digits(rounding + share * at_origin); decides(tolerance))
      return fmt::format("--tolerance {:.2g} covers the files' rounding, and would decide it", tolerance);
  }
  return fmt::format(
      "rounding may have moved the result by {:.2g}, which hides the operands: save it with more digits or nearer the "
      "origin; --tolerance 0 decides it as it is",
      rounding);
}

std::optional<Doubt> doubt_about(const Band& band, std::span<const Polyhedron> operands, bool is_default,
                                 bool may_have_flakes) {
  if (band.tolerance() == 0) return std::nullopt;
  if (is_default && band.tolerance() > share_of_diagonal(bounds(operands), BooleanTolerances::greatest_share)) {
    return Doubt{"is over 1e-4 of the operands' diagonal, since they are far from the origin", true};
  }
  bool shows_material = false;
  bool swallows_an_operand = false;
  std::vector<std::string> swallowed;
  for (std::size_t operand = 0; operand < operands.size(); ++operand) {
    const Polyhedron& solid = operands[operand];
    const Topology& topology = solid.examination().topology;
    const Groups by_shell(solid.surface().size(), topology.shell_count,
                          [&](std::size_t t) { return topology.shell_of[solid.surface().facet_of(t)]; });
    std::vector<int> shown(by_shell.size());
    for_each_index(
        shown.size(), [&](std::size_t shell) { shown[shell] = side_shown_past(band, solid, by_shell[shell]); }, 64);
    swallows_an_operand |= std::ranges::count(shown, 0) > 0 && std::ranges::count(shown, 1) == 0;
    for (std::size_t shell = 0; shell < shown.size(); ++shell) {
      shows_material = shows_material || shown[shell] > 0;
      if (shown[shell] != 0) continue;
      swallowed.push_back(fmt::format("the shell of facet {} of {}",
                                      solid.mesh().number(solid.surface().facet_of(by_shell[shell][0])),
                                      operand_name(operand)));
    }
  }
  if (swallowed.empty()) return std::nullopt;
  return Doubt{
      "swallows " + swallowed[0] + (swallowed.size() > 1 ? fmt::format(" and {} more", swallowed.size() - 1) : ""),
      (is_default && (swallows_an_operand || !may_have_flakes)) || !shows_material};
}

}  // namespace solidspec::solid
