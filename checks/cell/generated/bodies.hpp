#pragma once

#include "spec/cell/item.hpp"
#include "spec/trajectory/planning_scene.hpp"

// The robots and solids of generated cells. Each is made once, and shared by all threads. Lengths are in millimetres.

namespace solidspec::checks::generated {

enum class Tool : std::uint8_t { pads, pins, cup };

/// An arm whose joints `turn`, `reach` and `lift` are the cylindrical coordinates of its tool's centre point, so that
/// a programme needs no solver. `roll` turns the hand, and `grip` is how far each finger is from the centre, along y.
/// The fingers end 10 below that point, and the cup at it. The boom is from 100 to 130 above it, and 150 long.
struct Arm {
  static constexpr double highest_lift = 450;
  /// At this reach the boom meets the column.
  static constexpr double folded_reach = 180;

  std::string urdf;
  trajectory::PlanningScene planning;
};

const Arm& arm_with(Tool tool);

/// A regular prism that stands on the origin, with two sides that face along y. It may have a blind hole of that form.
struct Prism {
  unsigned sides;  ///< An even number.
  double half_width;
  double height;
  double hole_half_width = 0;
  double hole_depth = 0;

  auto operator<=>(const Prism&) const = default;
};

/// With its features.
cell::Item item_of(const std::string& name, const Prism& prism);
/// As an OFF file.
std::string text_of(const Prism& prism);

/// The name of the item's plane that has this normal, and is at this distance along it.
std::string plane_named(const cell::Item& item, const Vec3& normal, double distance);

}  // namespace solidspec::checks::generated
