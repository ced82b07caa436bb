#include "model/assembly/part_measures.hpp"

#include <algorithm>
#include <numbers>
#include <ranges>

#include "geometry/mesh/genus.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/brep/clauses.hpp"
#include "spec/product/tolerances.hpp"

namespace solidspec::assembly {
namespace measuring {
namespace {

using solid::Measures;
using vdm::Enclosure;

/// The share by which an area or a volume is taken to be off from integration alone. Gauss's rule converges quickly on
/// planes, quadrics and tori, and less so on splines, where it has as few as four points to a span.
constexpr double analytic_quadrature = 1e-6;
constexpr double free_form_quadrature = 1e-4;

/// A prototype and its uses.
struct Usage {
  const Prototype* prototype;
  std::vector<Placement> placements = {};
  double gap = 0;  ///< How far its surface may be from where it is taken to be.
  double area = 0;
  double borders = 0;  ///< The length of those of all features.
  Measures measures = {};
};

/// For a STEP solid in several shapes, the first has the gaps of all.
double gap_of(const Usage& usage, const std::map<brep::Entity, double>& gaps_as_written) {
  const Prototype& prototype = *usage.prototype;
  double share = product::Tolerances::rounding;
  if (prototype.part) {
    for (const product::Leaf& leaf : prototype.part->leaves) share = std::max(share, 4 * leaf.rotation_error);
  }
  double magnitude = prototype.bounds().magnitude();
  for (const Placement& each : usage.placements) magnitude = std::max(magnitude, max_norm(each.translation));
  if (!prototype.shape) return share * magnitude;
  return share * magnitude + product::Tolerances::curved_boundary +
         (prototype.boundary ? gaps_as_written.at(prototype.boundary->entity) : 0);
}

Enclosure widened(const Enclosure& value, double error) { return {value.low - error, value.high + error}; }

/// Moving the surface by the gap sweeps a volume, and moving the borders of its faces an area.
void allow_for_errors(const Usage& usage, double quadrature, Measures& measures) {
  const auto widen = [&](std::optional<Enclosure>& value, double swept) {
    if (value) value = widened(*value, usage.gap * swept + quadrature * std::abs(value->high.nearest()));
  };
  widen(measures.volume, usage.area);
  // A ball has no borders, and its area grows with its radius.
  widen(measures.area, usage.borders + 4 * std::sqrt(std::numbers::pi * usage.area));
  measures.tolerances = measures.tolerances_of_bounds = {{"gap", usage.gap}};
  if (quadrature > 0) measures.tolerances.push_back({"quadrature", quadrature});
  if (!measures.bounds) return;
  for (Measures::Corner& corner : *measures.bounds) {
    for (Enclosure& each : corner) each = widened(each, usage.gap);
  }
}

Measures of_planar(const Usage& usage) {
  solid::InstanceMeasures own(usage.prototype->solid.examination());
  Measures all;
  for (const Placement& each : usage.placements) {
    const auto& rows = each.rotation.rows;
    Measures placed = own.placed({{exact(rows[0]), exact(rows[1]), exact(rows[2])}, exact(each.translation)});
    const bool is_as_given = usage.prototype->is_exact || !usage.prototype->part;
    if (!is_as_given || each != Placement()) allow_for_errors(usage, 0, placed);
    all += placed;
  }
  return all;
}

/// Without the bounds.
Measures of_curved(const Usage& usage, const solid::Solid& facets) {
  const Prototype& prototype = *usage.prototype;
  const solid::Examination& found = facets.examination();
  Measures own{.shells = found.topology.shell_count, .genus = {}};
  if (!facets.is_empty()) own.genus = total_genus(found.surface, found.topology, true);
  bool is_analytic = true;
  for (const Feature& feature : *prototype.features) {
    is_analytic = is_analytic &&
                  std::ranges::count(std::array{"plane", "cylinder", "cone", "sphere", "torus"}, feature.surface) > 0;
  }
  // Reading has integrated a STEP solid already. One that became several shapes has their sum in the first.
  const double volume = prototype.boundary ? prototype.boundary->built_volume : prototype.shape->volume();
  if (!std::isfinite(usage.area + usage.borders + volume))
    return {.shells = own.shells, .volume = {}, .area = {}, .genus = {}};
  own.area = Enclosure::exactly(usage.area);
  own.volume = Enclosure::exactly(volume);
  allow_for_errors(usage, is_analytic ? analytic_quadrature : free_form_quadrature, own);
  Measures all;
  for (std::size_t i = 0; i < usage.placements.size(); ++i) all += own;
  return all;
}

/// The sides of the box are numbered from 0 to 5, the three low ones first. Heights are measured outward.
class CurvedBox {
 public:
  explicit CurvedBox(const std::vector<Usage>& usages) : usages_(usages) {
    std::array<std::vector<Contender>, 6> contenders;
    for (std::size_t k = 0; k < usages.size(); ++k) {
      if (!usages[k].prototype->shape) continue;
      const Box loose = usages[k].prototype->bounds();
      for (const Placement& placement : usages[k].placements) {
        for (std::size_t side = 0; side < 6; ++side) {
          const double sense = side < 3 ? -1 : 1;
          const Vec3 direction = placement.rotation.rows[side % 3] * sense;
          const double offset = placement.translation[side % 3] * sense;
          const double most = dot(direction, loose.centre()) + dot(abs(direction), loose.size()) / 2;
          contenders[side].push_back({k, side, direction, offset, offset + most + usages[k].gap});
        }
      }
    }
    if (contenders[0].empty()) return;
    // The likeliest part for each side rules out most of the others.
    std::vector<Contender> asked;
    for (auto& all : contenders) {
      std::ranges::iter_swap(std::ranges::max_element(all, {}, &Contender::most), all.end() - 1);
      asked.push_back(all.back());
      all.pop_back();
    }
    measure(asked);
    asked.clear();
    for (const Contender& each : contenders | std::views::join) {
      if (each.most > heights_[each.side][0]) asked.push_back(each);
    }
    measure(asked);
  }

  Measures measures() const {
    Measures box;
    if (gap_ == 0) return box;
    box.tolerances_of_bounds = {{"gap", gap_}};
    auto& corners = box.bounds.emplace();
    for (std::size_t side = 0; side < 6; ++side) {
      if (!std::isfinite(heights_[side][0] + heights_[side][1])) throw Undecided("a shape has no bounds");
      const Enclosure height{heights_[side][0], heights_[side][1]};
      corners[side / 3][side % 3] = side < 3 ? -height : height;
    }
    return box;
  }

 private:
  struct Contender {
    std::size_t usage;
    std::size_t side;
    Vec3 direction;  ///< In the part's own frame.
    double offset;
    double most;  ///< By its loose box.
  };

  void measure(const std::vector<Contender>& asked) {
    std::vector<std::map<Vec3, double>> reaches(usages_.size());
    for (const Contender& each : asked) reaches[each.usage].try_emplace(each.direction);
    for_each_or_first_error(usages_.size(), [&](std::size_t k) {
      if (reaches[k].empty()) return;
      const auto directions = std::views::keys(reaches[k]);
      std::ranges::copy(usages_[k].prototype->shape->reaches({directions.begin(), directions.end()}),
                        std::views::values(reaches[k]).begin());
    });
    for (const Contender& each : asked) {
      const double height = each.offset + reaches[each.usage].at(each.direction);
      const double gap = usages_[each.usage].gap;
      auto& [low, high] = heights_[each.side];
      low = std::max(low, height - gap);
      high = std::max(high, height + gap);
      if (height + gap >= low) gap_ = std::max(gap_, gap);
    }
  }

  static constexpr std::array<double, 2> nothing{-Box::far, -Box::far};

  const std::vector<Usage>& usages_;
  std::array<std::array<double, 2>, 6> heights_{nothing, nothing, nothing, nothing, nothing, nothing};
  double gap_ = 0;
};

}  // namespace
}  // namespace measuring

solid::Measures measures_of(const Scene& scene, const Facets& facets) try {
  std::vector<measuring::Usage> usages;
  std::map<const Prototype*, std::size_t> numbers;
  std::map<brep::Entity, double> gaps_as_written;
  for (const auto& [prototype, object] : scene.components) {
    if (prototype->is_empty()) continue;
    const auto [number, is_new] = numbers.emplace(prototype.get(), usages.size());
    if (is_new) usages.push_back({prototype.get()});
    usages[number->second].placements.push_back(object.placement);
    if (!is_new || !prototype->boundary) continue;
    double& gap = gaps_as_written[prototype->boundary->entity];
    gap = std::max(gap, brep::greatest_gap(*prototype->boundary));
  }
  for_each_or_first_error(usages.size(), [&](std::size_t k) {
    measuring::Usage& usage = usages[k];
    const Prototype* const prototype = usage.prototype;
    usage.gap = gap_of(usage, gaps_as_written);
    for (const Feature& feature : *prototype->features) {
      usage.area += feature.area;
      usage.borders += feature.perimeter();
    }
    usage.measures = prototype->shape
                         ? of_curved(usage, facets.contains(prototype) ? facets.at(prototype) : prototype->solid)
                         : of_planar(usage);
  });
  solid::Measures all = measuring::CurvedBox(usages).measures();
  for (const measuring::Usage& usage : usages) all += usage.measures;
  return all;
} catch (const Undecided&) {
  return {.volume = {}, .area = {}, .genus = {}};
}

}  // namespace solidspec::assembly
