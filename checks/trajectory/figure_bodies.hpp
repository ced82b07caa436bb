#pragma once

#include "checks/trajectory/motion_figure.hpp"
#include "solidspec/vdm/body_motion.hpp"

namespace solidspec::checks::drawn {

/// For each body, whether there is a joint between it and the world.
std::vector<bool> movable_bodies(const collision::Scene& scene);
/// "a and b"
std::string names_of(const collision::Scene& scene, const collision::Pair& pair);
vdm::Figure::Pose pose_of(const collision::Frame& frame);

/// The bodies as they are at the start, in at most `budget` triangles. The motion must be laid out, and its marks must
/// number the scene's bodies; they come to number the figure's. It gets its region and its attachments.
vdm::Figure draw_bodies(std::span<const Episode> episodes, std::size_t robot_bodies, std::size_t budget,
                        vdm::BodyMotion& motion);

}  // namespace solidspec::checks::drawn
