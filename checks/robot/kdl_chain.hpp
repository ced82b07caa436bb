#pragma once

#include <kdl/chain.hpp>
#include <kdl/jntarray.hpp>

#include "spec/robot/chain.hpp"

namespace solidspec::checks {

KDL::JntArray kdl_values(const std::vector<double>& values);
KDL::Frame kdl_frame(const robot::Pose& pose);

/// One segment to a joint, as ROS's converter makes them. Throws std::runtime_error if there is a mimic joint.
KDL::Chain kdl_chain(const robot::Chain& chain);

}  // namespace solidspec::checks
