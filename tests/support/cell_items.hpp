#pragma once

#include <numbers>

#include <fmt/core.h>

#include "checks/cell/load_item.hpp"
#include "tests/support/scratch.hpp"

namespace solidspec::testing {

/// From the text of a product in millimetres, with its features.
inline cell::Item product_item(const std::string& name, const std::string& text) {
  const Scratch folder;
  vdm::Result unheard;
  return checks::load_item(name, {.path = folder.write("item.product", text), .unit = 1e-3, .needs_features = true},
                           unheard);
}

inline collision::Frame shifted_mm(double x, double y, double z) {
  return collision::Frame::translation_by(Vec3{x, y, z} / 1000);
}

inline collision::Frame turned_about(std::size_t axis, double degrees) {
  const double angle = degrees * std::numbers::pi / 180;
  collision::Frame frame;
  auto& rows = frame.rotation.rows;
  rows[next(axis)][next(axis)] = rows[previous(axis)][previous(axis)] = std::cos(angle);
  rows[previous(axis)][next(axis)] = std::sin(angle);
  rows[next(axis)][previous(axis)] = -std::sin(angle);
  return frame;
}

/// Far from the origin, and tilted too little for anything to fall.
inline collision::Frame somewhere_else() {
  return shifted_mm(1234.5, -678.9, 1011) * turned_about(2, 37) * turned_about(0, 3);
}

/// The ids of the clauses that are violated, and after a question mark of those that are undecided.
inline std::string objections(const std::vector<vdm::Verdict>& verdicts) {
  std::string ids;
  for (const vdm::Verdict& each : verdicts) {
    if (each.status == vdm::Status::violated || each.status == vdm::Status::undecided)
      ids += fmt::format("{}{}{}", ids.empty() ? "" : " ", each.status == vdm::Status::undecided ? "?" : "",
                         each.clause.id);
  }
  return ids;
}

}  // namespace solidspec::testing
