#include "checks/robot/subjects.hpp"

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <kdl/chainiksolverpos_nr_jl.hpp>
#include <kdl/chainiksolvervel_pinv.hpp>

#include "checks/robot/kdl_chain.hpp"
#include "model/robot/solver.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;

/// KDL is asked for half the tolerance, in position and angle alike, so that it promises what it is held to.
std::optional<Solution> solved_by_kdl(KdlSolver kind, const Chain& chain, const KDL::Chain& converted,
                                      Tolerance tolerance, const Goal& goal) {
  const double epsilon = std::min(tolerance.position, tolerance.angle) / 2;
  KDL::JntArray answer(converted.getNrOfJoints());
  int status = 0;
  if (kind == KdlSolver::levenberg_marquardt) {
    status = KDL::ChainIkSolverPos_LMA(converted, Eigen::Matrix<double, 6, 1>::Ones(), epsilon)
                 .CartToJnt(kdl_values(goal.start), kdl_frame(goal.pose), answer);
  } else {
    Values lows;
    Values highs;
    for (const Range& range : chain.ranges()) {
      lows.push_back(range.low);
      highs.push_back(range.high);
    }
    KDL::ChainFkSolverPos_recursive forward(converted);
    KDL::ChainIkSolverVel_pinv velocity(converted);
    status =
        KDL::ChainIkSolverPos_NR_JL(converted, kdl_values(lows), kdl_values(highs), forward, velocity, 100, epsilon)
            .CartToJnt(kdl_values(goal.start), kdl_frame(goal.pose), answer);
  }
  if (status != KDL::SolverI::E_NOERROR) return std::nullopt;
  return Solution{{answer.data.begin(), answer.data.end()}, {}};
}

}  // namespace

KDL::JntArray kdl_values(const Values& values) {
  KDL::JntArray array(static_cast<unsigned>(values.size()));
  std::ranges::copy(values, array.data.begin());
  return array;
}

KDL::Frame kdl_frame(const Pose& pose) {
  const auto [p, q] = pose_of(frame_of(pose));
  return {KDL::Rotation::Quaternion(q[0], q[1], q[2], q[3]), {p[0], p[1], p[2]}};
}

KDL::Chain kdl_chain(const Chain& chain) {
  if (chain.joints.size() > chain.variables)
    throw formats::InputError(fmt::format("KDL has no mimic joints, and '{}' is one", chain.joints.back().name));
  if (chain.variables == 0) throw formats::InputError("KDL needs a chain with a joint that moves");
  KDL::Chain converted;
  for (const auto& [mount, axis, joint] : chain.steps) {
    const KDL::Frame frame = kdl_frame(mount);
    const KDL::Joint::JointType type = chain.joints[joint].turns ? KDL::Joint::RotAxis : KDL::Joint::TransAxis;
    converted.addSegment(
        KDL::Segment(KDL::Joint(frame.p, frame.M * KDL::Vector(axis[0], axis[1], axis[2]), type), frame));
  }
  converted.addSegment(KDL::Segment(KDL::Joint(KDL::Joint::None), kdl_frame(chain.tool)));
  return converted;
}

KinematicSubject reference_kinematics() {
  return {[](const Chain& chain, Tolerance tolerance) {
    const auto solver = std::make_shared<const Solver>(chain, tolerance);
    return Solvers{[=](const Values& values) { return solver->forward(values); },
                   [=](const Goal& goal) { return solver->inverse(goal); }};
  }};
}

KinematicSubject external_kinematics(const std::shared_ptr<Subject>& subject) {
  const auto solvers_for = [=](const Chain& chain, Tolerance tolerance) {
    return Solvers{[=](const Values& values) { return subject->forward(chain, values); },
                   [=](const Goal& goal) { return Solution{subject->inverse(chain, goal, tolerance), {}}; }};
  };
  return {solvers_for, false, "", subject->offers("forward"), subject->offers("inverse"), true};
}

KinematicSubject kdl_kinematics(KdlSolver solver) {
  const auto solvers_for = [=](const Chain& chain, Tolerance tolerance) {
    const KDL::Chain converted = kdl_chain(chain);
    const auto forward = [=](const Values& values) {
      KDL::Frame tip;
      KDL::ChainFkSolverPos_recursive(converted).JntToCart(kdl_values(values), tip);
      Pose pose{{tip.p.x(), tip.p.y(), tip.p.z()}, {}};
      tip.M.GetQuaternion(pose.xyzw[0], pose.xyzw[1], pose.xyzw[2], pose.xyzw[3]);
      return pose;
    };
    return Solvers{forward, [=](const Goal& goal) { return solved_by_kdl(solver, chain, converted, tolerance, goal); }};
  };
  const bool knows_limits = solver == KdlSolver::newton_with_limits;
  return {solvers_for, false,
          knows_limits
              ? ""
              : "KDL's LMA solver is not given the limits and does not promise them, so its caller must check"};
}

}  // namespace solidspec::checks
