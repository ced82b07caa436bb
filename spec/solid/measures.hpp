#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "geometry/affine_map.hpp"
#include "geometry/mesh/area.hpp"
#include "solidspec/vdm/exact_facts.hpp"

namespace solidspec::solid {

struct Examination;

/// What can be measured on a shape. At first it is that of nothing, so that shapes can be added to it.
struct Measures {
  using Corner = std::array<vdm::Enclosure, 3>;

  std::uint64_t shells = 0;
  /// Each of these is empty if it is not defined for one of the shapes.
  std::optional<vdm::Enclosure> volume = vdm::Enclosure{};
  std::optional<vdm::Enclosure> area = vdm::Enclosure{};
  std::optional<std::uint64_t> genus = 0;
  /// The least and the greatest corner of the box; exact for a mesh. Empty while there is no point.
  std::optional<std::array<Corner, 2>> bounds = {};
  /// What volume and area rest on, if they are not proved.
  std::vector<vdm::Tolerance> tolerances = {};
  std::vector<vdm::Tolerance> tolerances_of_bounds = {};

  /// Shapes that overlap are both counted in full.
  Measures& operator+=(const Measures& other);
};

/// Measures the instances of one mesh. The examination must outlive it, and only one thread may use it at a time.
class InstanceMeasures {
 public:
  explicit InstanceMeasures(const Examination& found);

  /// A mirror image keeps the sign of its volume. A map that only moves, mirrors, scales evenly or turns by right
  /// angles takes constant time, as does one that differs from a recent one by a translation. Others take a pass over
  /// the mesh, of about 10 ns a triangle.
  Measures placed(const AffineMap& map);

 private:
  Measures about_the_origin(const AffineMap& map) const;

  const Examination& found_;
  std::optional<SurfaceArea> area_;
  std::optional<std::uint64_t> genus_;
  std::map<std::array<ExactPoint, 3>, Measures> recent_;
};

/// Of a single instance.
Measures measures_of(const Examination& found, const AffineMap& map = {});

/// The facts `shells`, `volume`, `area`, `genus`, `size` and `bounds`, with their exact values.
void add_facts(const Measures& measures, vdm::Result& result);

/// One such fact: null if there is no value, and with a note if no double can hold it.
void add_measure(const std::string& name, const std::optional<vdm::Enclosure>& value, vdm::Result& result,
                 const std::vector<vdm::Tolerance>& tolerances = {});

}  // namespace solidspec::solid
