#include "checks/generators/wrist_moves.hpp"

#include "checks/generators/small_vectors.hpp"
#include "model/robot/links.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;

/// What a link has round the joint that it hangs on: a block, or a rod that reaches back over a slide's travel. The
/// sizes differ from link to link, for inv-Manipulator tells links apart by their solids.
motion::Structure hub_for(const Member& member) {
  const Rational width = 1 + Rational(member.link->id) / 16;
  const auto* const slide = std::get_if<PrismaticJoint<Rational>>(member.joint);
  if (slide == nullptr) return {Frame::identity(), motion::Shape(motion::Cube{{width, width, width}})};
  const Rational length = abs(slide->bearing.high * slide->bearing.direction.z()) + 2;
  return {Frame::translation_by({0, 0, 1 - length}), motion::Shape(motion::Cylinder{width / 2, length})};
}

/// What it has round a joint that hangs on it.
motion::Structure socket_for(const Joint& joint) {
  const Frame& mount = bearing_of(joint).mount;
  if (std::holds_alternative<PrismaticJoint<Rational>>(joint)) return {mount, motion::Shape(motion::Cube{{3, 3, 3}})};
  return {mount * Frame::translation_by({0, 0, -1}), motion::Shape(motion::Cone{1, 2})};
}

void give_shapes(Manipulator& arm) {
  const std::vector<Member> members = members_of(arm);
  std::vector<motion::Structure> solids;
  for (const Member& member : members) {
    solids.push_back(hub_for(member));
    if (member.joint == nullptr) continue;
    motion::Structure& parent = solids[member.parent];
    parent = {Frame::identity(),
              motion::Shape(motion::Composite{solid::Operation::unite, parent, socket_for(*member.joint)})};
  }
  auto next = solids.begin();
  for (Link& link : arm.links) link.geometry.shape = next++->shape;
  arm.gripper.wrist.geometry.shape = next++->shape;
  for (auto& [finger, joint] : arm.gripper.fingers) finger.geometry.shape = next++->shape;
}

/// A quarter, a half or three quarters, either way.
Rational stride_of(int choice) { return signed_value(choice + 1) / 4; }

Amount<Rational> turn_by(const Rational& rise, const Bearing<Rational>& bearing) {
  return {2 * std::atan(rise.nearest() * approximate_root(bearing.axis().squared_unit())), {1, rise}};
}

struct WristJointRecipe {
  BOOST_HANA_DEFINE_STRUCT(WristJointRecipe, (Choice<2>, turns), (VectorRecipe, rotation), (VectorRecipe, translation),
                           (VectorRecipe, direction), (Choice<2>, is_clear_of_zero));

  JointPlan plan(bool is_revolute) const {
    const Frame mount{{1, vector_of(rotation)}, vector_of(translation)};
    const Vector<Rational> along = vector_of(direction);
    if (!is_revolute) return {false, {mount, {0, 0, 1 + direction[0] % 2}, Rational(is_clear_of_zero.value) / 4, 2}};
    return {true, {mount, is_zero(along) ? Vector<Rational>(0, 0, 1) : along, is_clear_of_zero == 1 ? 0.25 : -3.0, 3}};
  }
};

constexpr std::size_t most_wrist_joints = 6;

struct WristRecipe {
  using More = Few<WristJointRecipe, 2>;
  using Fingers = Few<WristJointRecipe, 1>;
  using Strides = std::array<Choice<6>, most_wrist_joints>;
  BOOST_HANA_DEFINE_STRUCT(WristRecipe, (VectorRecipe, rotation), (VectorRecipe, origin), (WristJointRecipe, slide),
                           (More, more), (Choice<3>, slide_at), (VectorRecipe, reach), (Fingers, fingers),
                           (Strides, strides), (Strides, later), (Choice<most_wrist_joints>, any_joint));

  ArmPlan plan() const {
    ArmPlan made;
    for (const WristJointRecipe& each : more) made.joints.push_back(each.plan(each.turns == 1));
    made.joints.insert(made.joints.begin() + std::min(slide_at.value, static_cast<int>(more.size())),
                       slide.plan(false));
    for (std::size_t j = 0; j < made.joints.size(); ++j) {
      const auto& [turns, bearing] = made.joints[j];
      made.commands.push_back(
          {static_cast<int>(j) + 1, turns, turns ? turn_by(0.5, bearing) : Amount<Rational>{1, {1, 0}}});
    }
    Robot so_far = made.built();
    for (const LinkCommand& command : made.commands) move_link(so_far, command);
    const Frame upright{so_far.arm.gripper.wrist.geometry.frame.rotation.conjugate(), vector_of(reach)};
    made.joints.insert(made.joints.end(), {{true, {upright, {0, 0, 1}, -3, 3}},
                                           {true, {Frame::identity(), {0, 1, 0}, -3, 3}},
                                           {true, {Frame::identity(), {1, 0, 0}, -3, 3}}});
    for (const WristJointRecipe& each : fingers) {
      made.fingers.push_back(each.plan(true));
      made.fingers.back().bearing.low = -3;
    }
    return made;
  }
};

/// Makes a command step by step, on a robot that the reference model moves along.
class WristPlanner {
 public:
  explicit WristPlanner(Robot robot) : robot_(std::move(robot)) { command_.path = {pose()}; }

  std::size_t joints() const { return robot_.arm.joints.size(); }
  bool turns(std::size_t j) const { return std::holds_alternative<RevoluteJoint<Rational>>(robot_.arm.joints[j]); }

  /// MOVE-WRIST-OTR moves no joint that has another of its kind parallel to it.
  bool is_alone_on_its_axis(std::size_t j) const {
    const Vector<Rational> own = direction(j);
    return std::ranges::none_of(vdm::indices_below(joints()), [&](std::size_t k) {
      return k != j && turns(k) == turns(j) && parallel(direction(k), own);
    });
  }

  /// Unless that would take the joint past a limit.
  void add(std::size_t j, int choice) {
    const Joint& joint = robot_.arm.joints[j];
    const Bearing<Rational>& bearing = bearing_of(joint);
    const Amount<Rational> amount =
        turns(j) ? turn_by(stride_of(choice), bearing) : Amount<Rational>{stride_of(choice), {1, 0}};
    if (!std::visit([&](const auto& own) { return bearing.allows(own.value + amount.size); }, joint)) return;
    if (!turns(j)) return step_.slides.push_back({j, bearing.direction * amount.size});
    const auto if_last_but = [&](std::size_t n) {
      return j + n + 1 == joints() ? amount.angle : Angle<Rational>{1, 0};
    };
    step_.turns.push_back({j, amount, {if_last_but(0), if_last_but(1), if_last_but(2)}});
  }

  void end_step() {
    if (step_.slides.empty() && step_.turns.empty()) return;
    move_wrist(robot_, {{}, {}, {step_}});
    command_.steps.push_back(std::exchange(step_, {}));
    command_.path.push_back(pose());
  }

  WristCommand command(bool has_path) const {
    return {pose(), has_path ? command_.path : std::vector<Frame>(), command_.steps};
  }

 private:
  const Frame& pose() const { return robot_.arm.gripper.wrist.geometry.frame; }
  Vector<Rational> direction(std::size_t j) const {
    return axis_of(robot_.arm.joints[j], robot_.arm.links[j]).direction;
  }

  Robot robot_;
  WristCommand command_;
  WristStep step_;
};

WristCommand command_for(Motion motion, const Robot& robot, const WristRecipe& recipe) {
  WristPlanner planner(robot);
  const std::size_t about_z = planner.joints() - 3;
  const auto step = [&](const WristRecipe::Strides& strides, std::size_t turning) {
    for (std::size_t j = 0; j < about_z + turning; ++j) {
      if (planner.turns(j) ? j >= about_z : motion != Motion::rotation) planner.add(j, strides.at(j));
    }
    planner.end_step();
  };
  if (motion == Motion::interleaved) {
    const auto any = static_cast<std::size_t>(recipe.any_joint.value);
    const std::size_t slide = std::min(static_cast<std::size_t>(recipe.slide_at.value), recipe.more.size());
    auto stride = recipe.strides.begin();
    for (const std::size_t j : {any % planner.joints(), slide, about_z + any % 3}) {
      if (planner.is_alone_on_its_axis(j)) planner.add(j, *stride++);
      planner.end_step();
    }
  } else {
    step(recipe.strides, motion == Motion::translation ? 0 : 3);
    // Only the first of the three is still parallel to an axis of the base.
    if (motion == Motion::concurrent) step(recipe.later, 1);
  }
  return planner.command(motion == Motion::interleaved || motion == Motion::concurrent);
}

}  // namespace

Robot WristCase::built() const {
  Robot robot = arm.built();
  robot.base = robot.arm.links[0].geometry.frame = base;
  give_shapes(robot.arm);
  assemble(robot.arm);
  for (const LinkCommand& each : arm.commands) move_link(robot, each);
  return robot;
}

rc::Gen<Experiment> experiments_on_wrists(Motion motion, const std::function<Trial(const WristCase&)>& attempt) {
  return experiments_on<WristRecipe>([=](const WristRecipe& recipe) {
    WristCase made{
        std::string(name(motion)), {{1, vector_of(recipe.rotation)}, vector_of(recipe.origin)}, recipe.plan(), {}};
    made.command = command_for(motion, made.built(), recipe);
    return attempt(made);
  });
}

}  // namespace solidspec::checks
