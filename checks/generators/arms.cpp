#include "checks/generators/arms.hpp"

#include "checks/generators/small_vectors.hpp"
#include "model/robot/links.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;

constexpr std::size_t most_joints = 7;

struct JointRecipe {
  BOOST_HANA_DEFINE_STRUCT(JointRecipe, (Choice<4>, kind), (VectorRecipe, rotation), (Choice<2>, is_rotated),
                           (VectorRecipe, translation), (VectorRecipe, direction), (Choice<4>, below),
                           (Choice<4>, above), (Choice<12>, special));

  JointPlan plan() const {
    const Vector<Rational> along = vector_of(direction);
    const Quaternion<Rational> orientation{1, vector_of(rotation) * Rational(is_rotated.value)};
    const Rational unit(kind == 3 ? 0.25 : 1.25);
    return {kind != 3,
            {{orientation, vector_of(translation) / Rational(4)},
             is_zero(along) ? Vector<Rational>::UnitZ() : along,
             -unit * below.value,
             unit * (above + 1)}};
  }
};

struct CommandRecipe {
  BOOST_HANA_DEFINE_STRUCT(CommandRecipe, (Choice<most_joints>, joint), (Choice<7>, amount));
};

struct ShareRecipe {
  BOOST_HANA_DEFINE_STRUCT(ShareRecipe, (Choice<48>, special), (Choice<1'000'000>, millionths));

  double share() const {
    return special < 3 ? std::array{0.5, 0.0, 1.0}.at(static_cast<std::size_t>(special)) : millionths * 1e-6;
  }
};

using Shares = std::array<ShareRecipe, most_joints>;

struct MoveRecipe {
  BOOST_HANA_DEFINE_STRUCT(MoveRecipe, (Choice<4>, motion), (Shares, shares));
};

using JointRecipes = Few<JointRecipe, most_joints - 1>;
using FingerRecipes = Few<JointRecipe, 2>;
using CommandRecipes = Few<CommandRecipe, 8>;
using MoveRecipes = Few<MoveRecipe, 2>;

struct ArmRecipe {
  BOOST_HANA_DEFINE_STRUCT(ArmRecipe, (JointRecipe, first), (JointRecipes, more), (FingerRecipes, fingers),
                           (CommandRecipes, commands), (MoveRecipe, move), (MoveRecipes, more_moves));
};

/// Commands that would take a joint past its limit are left out.
std::vector<LinkCommand> commands_for(const std::vector<JointPlan>& joints, const CommandRecipes& recipes) {
  std::vector<LinkCommand> commands;
  std::vector<Rational> values(joints.size());
  for (const CommandRecipe& recipe : recipes) {
    const std::size_t j = static_cast<std::size_t>(recipe.joint) % joints.size();
    const Rational step = signed_value(recipe.amount) / 4;
    const double length = approximate_root(joints[j].bearing.axis().squared_unit());
    const Amount<Rational> amount{joints[j].turns ? Rational(2 * std::atan(step.nearest() * length)) : step, {1, step}};
    if (!joints[j].bearing.allows(values[j] + amount.size)) continue;
    values[j] += amount.size;
    commands.push_back({static_cast<int>(j) + 1, joints[j].turns, amount});
  }
  return commands;
}

Chain chain_of(const std::vector<JointRecipe>& recipes, bool is_plain) {
  Chain chain{recipes.size(), {}, {}, {{0.125, 0, 0.25}, {0, 0, 0, 1}}};
  for (const JointRecipe& recipe : recipes) {
    const auto [turns, bearing] = recipe.plan();
    const vdm::Place v = solidspec::place_of(bearing.mount.rotation.v);
    const std::size_t j = chain.joints.size();
    chain.steps.push_back({{solidspec::place_of(bearing.mount.translation), {v[0], v[1], v[2], 1}},
                           unit(solidspec::place_of(bearing.direction)),
                           j});
    chain.joints.push_back({fmt::format("j{}", j + 1), turns, !turns || recipe.special != 11, bearing.low.nearest(),
                            bearing.high.nearest(), j, 1, 0});
  }
  if (!is_plain && recipes.size() > 1 && recipes.back().special > 8) {
    ChainJoint& last = chain.joints.back();
    last = {last.name, last.turns, true, last.low, last.high, 0, recipes.back().special == 9 ? -0.5 : 2, 0.125};
    --chain.variables;
  }
  return chain;
}

WristMove move_of(std::span<const ShareRecipe> shares, Motion motion) {
  WristMove move{motion, {}};
  for (const ShareRecipe& each : shares) move.shares.push_back(each.share());
  return move;
}

}  // namespace

Robot ArmPlan::built() const {
  const auto joint_of = [](const JointPlan& plan) {
    return plan.turns ? Joint(RevoluteJoint<Rational>{plan.bearing, 0, {1, 0}})
                      : Joint(PrismaticJoint<Rational>{plan.bearing, 0});
  };
  int id = 0;
  const auto next_link = [&] { return Link{id++, {Frame::identity(), {}}}; };
  Robot made{Frame::identity(), {}};
  for (const JointPlan& plan : joints) {
    made.arm.links.push_back(next_link());
    made.arm.joints.push_back(joint_of(plan));
  }
  made.arm.gripper.wrist = {next_link()};
  for (const JointPlan& plan : fingers) made.arm.gripper.fingers.emplace_back(Finger{next_link()}, joint_of(plan));
  assemble(made.arm);
  return made;
}

Values WristMove::target(const Chain& chain, const Values& start) const {
  Values values = start;
  const std::vector<Range> ranges = chain.ranges();
  for (std::size_t v = 0; v < values.size(); ++v) {
    const auto [low, high] = ranges[v].usual();
    if (may_move(motion, chain.joints[v])) values[v] = std::lerp(low, high, shares.at(v));
  }
  return values;
}

rc::Gen<Experiment> experiments_on_arms(bool is_plain, const std::function<Trial(const GeneratedArm&)>& attempt) {
  return experiments_on<ArmRecipe>([=](const ArmRecipe& recipe) {
    std::vector joints{recipe.first};
    joints.insert(joints.end(), recipe.more.begin(), recipe.more.end());
    GeneratedArm arm{{}, chain_of(joints, is_plain), {}};
    std::ranges::transform(joints, std::back_inserter(arm.plan.joints), &JointRecipe::plan);
    std::ranges::transform(recipe.fingers, std::back_inserter(arm.plan.fingers), &JointRecipe::plan);
    arm.plan.commands = commands_for(arm.plan.joints, recipe.commands);
    arm.moves.push_back(
        move_of(recipe.move.shares, is_plain ? Motion::concurrent : static_cast<Motion>(recipe.move.motion.value)));
    for (const MoveRecipe& each : recipe.more_moves) {
      if (!is_plain) arm.moves.push_back(move_of(each.shares, static_cast<Motion>(each.motion.value)));
    }
    return attempt(arm);
  });
}

rc::Gen<Experiment> experiments_on_chain(const Chain& chain, const std::function<Trial(const GeneratedArm&)>& attempt) {
  const auto attempt_move = [=](const Choices& choices) {
    std::vector<ShareRecipe> shares(chain.variables);
    auto next = choices.begin();
    for (ShareRecipe& share : shares) take_choices(share, next);
    return attempt({{}, chain, {move_of(shares, Motion::concurrent)}});
  };
  return experiments_on(any_of_each(std::vector(chain.variables, choices_for<ShareRecipe>())), attempt_move);
}

}  // namespace solidspec::checks
