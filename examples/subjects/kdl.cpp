// solidspec campaign --serve subject_kdl

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>

#include "serve.hpp"

namespace {

KDL::Vector vector_of(const Json& v) { return {v[0], v[1], v[2]}; }

KDL::Frame frame_of(const Json& pose) {
  const Json& q = pose["quaternion_xyzw"];
  return {KDL::Rotation::Quaternion(q[0], q[1], q[2], q[3]), vector_of(pose["position"])};
}

Json answer(const Json& request) {
  KDL::Chain chain;
  for (const Json& joint : request["chain"]["joints"]) {
    if (joint["variable"] != chain.getNrOfJoints() || joint["multiplier"] != 1 || joint["offset"] != 0)
      return {{"declined", "KDL has no mimic joints"}};
    const KDL::Frame origin = frame_of(joint["origin"]);
    const auto type = joint["type"] == "revolute" ? KDL::Joint::RotAxis : KDL::Joint::TransAxis;
    chain.addSegment(KDL::Segment(KDL::Joint(origin.p, origin.M * vector_of(joint["axis"]), type), origin));
  }
  chain.addSegment(KDL::Segment(KDL::Joint(KDL::Joint::None), frame_of(request["chain"]["tool"])));
  KDL::JntArray values(chain.getNrOfJoints());
  for (unsigned i = 0; i < values.rows(); ++i) values(i) = request[request["op"] == "forward" ? "values" : "start"][i];

  if (request["op"] == "forward") {
    KDL::Frame tip;
    KDL::ChainFkSolverPos_recursive(chain).JntToCart(values, tip);
    std::array<double, 4> q{};
    tip.M.GetQuaternion(q[0], q[1], q[2], q[3]);
    return {{"result", {{"position", tip.p.data}, {"quaternion_xyzw", q}}}};
  }
  const double epsilon =
      std::min(request["tolerance"]["position"].get<double>(), request["tolerance"]["angle"].get<double>()) / 2;
  KDL::JntArray found = values;
  KDL::ChainIkSolverPos_LMA solver(chain, Eigen::Matrix<double, 6, 1>::Ones(), epsilon);
  if (solver.CartToJnt(values, frame_of(request["pose"]), found) != 0) return {{"declined", "it does not converge"}};
  return {{"result", std::vector(found.data.begin(), found.data.end())}};
}

}  // namespace

int main() { return serve("KDL, LMA", {"forward", "inverse"}, answer); }
