#include "spec/solid/measures.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "geometry/extremes.hpp"
#include "geometry/mesh/examination.hpp"
#include "geometry/mesh/genus.hpp"

namespace solidspec::solid {
namespace {

template <class Value>
void add_if_both(std::optional<Value>& sum, const std::optional<Value>& term) {
  sum = sum && term ? std::optional(*sum + *term) : std::nullopt;
}

void keep_greatest(std::vector<vdm::Tolerance>& kept, const std::vector<vdm::Tolerance>& others) {
  for (const vdm::Tolerance& other : others) {
    const auto same = std::ranges::find(kept, other.name, &vdm::Tolerance::name);
    if (same == kept.end()) {
      kept.push_back(other);
    } else {
      same->value = std::max(same->value, other.value);
    }
  }
}

/// Null if no double is near it.
vdm::Fact rounded_fact(const std::string& name, const vdm::Enclosure& value) {
  const Rational middle = value.middle();
  if (middle.is_double() || std::isnormal(middle.nearest())) return {name, middle.nearest()};
  return {name, {}};
}

vdm::Fact corner_fact(const std::string& name, const Measures::Corner& corner) {
  return {name,
          vdm::Fact::List{{rounded_fact("", corner[0]), rounded_fact("", corner[1]), rounded_fact("", corner[2])}}};
}

}  // namespace

Measures& Measures::operator+=(const Measures& other) {
  shells += other.shells;
  add_if_both(volume, other.volume);
  add_if_both(area, other.area);
  add_if_both(genus, other.genus);
  keep_greatest(tolerances, other.tolerances);
  keep_greatest(tolerances_of_bounds, other.tolerances_of_bounds);
  if (!other.bounds) return *this;
  if (!bounds) bounds = other.bounds;
  auto& [least, greatest] = *bounds;
  const auto& [other_least, other_greatest] = *other.bounds;
  for (std::size_t i = 0; i < 3; ++i) {
    least[i] = {std::min(least[i].low, other_least[i].low), std::min(least[i].high, other_least[i].high)};
    greatest[i] = {std::max(greatest[i].low, other_greatest[i].low),
                   std::max(greatest[i].high, other_greatest[i].high)};
  }
  return *this;
}

InstanceMeasures::InstanceMeasures(const Examination& found)
    : found_(found), genus_(total_genus(found.surface, found.topology, found.may_touch)) {
  if (std::ranges::none_of(found.surface.flaws(), [](const FacetFlaws& f) { return f.is_warped || f.clash; }))
    area_.emplace(found.surface);
}

Measures InstanceMeasures::about_the_origin(const AffineMap& map) const {
  Measures measures{.shells = found_.topology.shell_count, .volume = {}, .area = {}, .genus = genus_};
  if (found_.volume) measures.volume = vdm::Enclosure::exactly(*found_.volume * abs(map.determinant()));
  if (area_) measures.area = area_->under(map);
  if (found_.surface.tolerated() > 0) measures.tolerances = {{"planarity", found_.planarity.greatest()}};
  if (found_.mesh.vertices.size() == 0) return measures;
  auto& [least, greatest] = measures.bounds.emplace();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [low, high] = extremes_along(found_.mesh.vertices, map.rows[axis]);
    least[axis] = vdm::Enclosure::exactly(low);
    greatest[axis] = vdm::Enclosure::exactly(high);
  }
  return measures;
}

Measures InstanceMeasures::placed(const AffineMap& map) {
  constexpr std::size_t most_remembered = 1024;
  auto known = recent_.find(map.rows);
  if (known == recent_.end()) {
    if (recent_.size() == most_remembered) recent_.clear();
    known = recent_.emplace(map.rows, about_the_origin(map)).first;
  }
  Measures measures = known->second;
  if (!measures.bounds) return measures;
  for (Measures::Corner& corner : *measures.bounds) {
    for (std::size_t axis = 0; axis < 3; ++axis)
      corner[axis] = corner[axis] + vdm::Enclosure::exactly(map.translation[axis]);
  }
  return measures;
}

Measures measures_of(const Examination& found, const AffineMap& map) { return InstanceMeasures(found).placed(map); }

void add_measure(const std::string& name, const std::optional<vdm::Enclosure>& value, vdm::Result& result,
                 const std::vector<vdm::Tolerance>& tolerances) {
  result.facts.push_back(value ? rounded_fact(name, *value) : vdm::Fact{name, {}});
  if (!value) return;
  vdm::enclose(result, name, {*value}, tolerances);
  if (std::holds_alternative<std::monostate>(result.facts.back().value)) {
    result.notes.push_back(
        fmt::format("the {}, {}, is beyond the range of a double", name, to_scientific(value->middle())));
  }
}

void add_facts(const Measures& measures, vdm::Result& result) {
  result.facts.push_back({"shells", measures.shells});
  add_measure("volume", measures.volume, result, measures.tolerances);
  add_measure("area", measures.area, result, measures.tolerances);
  result.facts.push_back(measures.genus ? vdm::Fact{"genus", *measures.genus} : vdm::Fact{"genus", {}});
  if (!measures.bounds) {
    result.facts.insert(result.facts.end(), {{"size", {}}, {"bounds", {}}});
    return;
  }
  const auto& [least, greatest] = *measures.bounds;
  const Measures::Corner size{greatest[0] - least[0], greatest[1] - least[1], greatest[2] - least[2]};
  result.facts.push_back(corner_fact("size", size));
  result.facts.push_back({"bounds", vdm::Fact::List{{corner_fact("", least), corner_fact("", greatest)}}});
  vdm::enclose(result, "size", {size.begin(), size.end()}, measures.tolerances_of_bounds);
  vdm::enclose(result, "bounds", {least[0], least[1], least[2], greatest[0], greatest[1], greatest[2]},
               measures.tolerances_of_bounds);
}

}  // namespace solidspec::solid
