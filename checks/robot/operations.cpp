#include "checks/robot/operations.hpp"

#include <ranges>

#include <fmt/format.h>

#include "checks/guarded.hpp"
#include "checks/robot/drawing.hpp"
#include "checks/robot/free_inverse.hpp"
#include "checks/robot/loaded_chain.hpp"
#include "formats/robot/urdf.hpp"
#include "model/robot/solver.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;
using formats::InputError;
using vdm::Fact;

using Stated = std::vector<std::optional<double>>;

/// By position in the chain. Joints elsewhere in the robot are passed over, with a note.
Stated stated_values(const LoadedChain& loaded, const NamedValues& given, std::string_view option,
                     vdm::Result& result) {
  const std::vector<ChainJoint>& joints = loaded.chain.joints;
  Stated stated(joints.size());
  std::vector<std::string> ignored;
  for (const auto& [name, value] : given) {
    if (const auto joint = std::ranges::find(joints, name, &ChainJoint::name); joint != joints.end()) {
      stated[static_cast<std::size_t>(joint - joints.begin())] = value;
    } else if (std::ranges::count(loaded.joint_names, name) > 0) {
      ignored.push_back(name);
    } else {
      const auto names = std::span(joints).first(loaded.chain.variables) | std::views::transform(&ChainJoint::name);
      throw InputError(fmt::format("{}: there is no joint {}; the chain takes {}", option, formats::quoted(name),
                                   fmt::join(names, ", ")));
    }
  }
  if (!ignored.empty())
    result.notes.push_back(fmt::format("these do not move the chain, and are ignored: {}", fmt::join(ignored, ", ")));
  return stated;
}

/// Whether the values stated for mimic joints, if there are any, are right.
bool admit_mimics(const Chain& chain, const Referee& referee, const Values& values, const Stated& stated,
                  vdm::Result& result) {
  if (std::ranges::none_of(std::span(stated).subspan(chain.variables), &std::optional<double>::has_value)) return true;
  result.verdicts.push_back(referee.judge(kinematic_clauses().follows_mimics, values, stated, "the input"));
  return verdict_for(result.verdicts, kinematic_clauses().follows_mimics.id).holds();
}

Fact list_of(std::string name, std::span<const double> numbers) {
  Fact::List list;
  for (const double number : numbers) list.items.push_back({"", number});
  return {std::move(name), list};
}

std::vector<Fact> facts_of(const Pose& pose) {
  return {list_of("position", pose.position), list_of("quaternion_xyzw", pose.xyzw)};
}

Fact path_of(const Chain& chain, Values before, const Solution& solution) {
  Fact::List steps;
  for (const Values& after : solution.path) {
    const auto moved = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
    Fact::Record step{{{"joint", chain.joints.at(moved).name}, {"value", after.at(moved)}}};
    std::ranges::move(facts_of(pose_of(tip_of(chain, after))), std::back_inserter(step.fields));
    steps.items.push_back({"", step});
    before = after;
  }
  return {"path", steps};
}

}  // namespace

LoadedChain load_chain(const ChainRequest& request) {
  try {
    const Description description = formats::parse_urdf(formats::InputFile(request.path).bytes());
    LoadedChain loaded{select_chain(Structure(description), request.base, request.tip), {}, {}, {}};
    for (const std::string& note : description.notes) loaded.notes.push_back(fmt::format("{}: {}", request.path, note));
    for (const JointEntry& joint : description.joints) loaded.joint_names.push_back(joint.name);
    loaded.facts = {{"base", loaded.base},
                    {"tip", loaded.tip},
                    {"position_tolerance", request.tolerance.position},
                    {"angle_tolerance", request.tolerance.angle}};
    return loaded;
  } catch (...) {
    formats::rethrow_from(request.path);
  }
}

vdm::Result run_forward(const ChainRequest& request, const NamedValues& joints) {
  return guarded(request.path, [&](vdm::Result& result) {
    const LoadedChain loaded = load_chain(request);
    result.notes = loaded.notes;
    const Chain& chain = loaded.chain;
    const Stated stated = stated_values(loaded, joints, "--joints", result);
    Values values(chain.variables);
    std::vector<std::string> missing;
    for (std::size_t v = 0; v < chain.variables; ++v) {
      values[v] = stated[v].value_or(0);
      if (!stated[v]) missing.push_back(chain.joints[v].name);
    }
    if (!missing.empty()) throw InputError(fmt::format("--joints: a value is needed for {}", fmt::join(missing, ", ")));
    const Referee referee(chain, request.tolerance);
    const auto solve = [&](const Values& admitted) {
      const Pose pose = Solver(chain, request.tolerance).forward(admitted);
      result.facts = facts_of(pose);
      return pose;
    };
    if (admit_mimics(chain, referee, values, stated, result))
      std::ranges::move(referee.call_forward(solve, values), std::back_inserter(result.verdicts));
    std::ranges::copy(loaded.facts, std::back_inserter(result.facts));
    if (request.draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(chain, values, std::nullopt));
  });
}

vdm::Result run_inverse(const ChainRequest& request, const Pose& pose, NamedValues start, Motion motion) {
  return guarded(request.path, [&](vdm::Result& result) {
    const LoadedChain loaded = load_chain(request);
    result.notes = loaded.notes;
    const Chain& chain = loaded.chain;
    std::optional<FreeInverse> among_obstacles;
    if (request.surroundings != nullptr) among_obstacles.emplace(request, loaded, start);
    const Stated stated = stated_values(loaded, start, "--from", result);
    Goal goal{pose, chain.home(), motion};
    for (std::size_t v = 0; v < chain.variables; ++v) goal.start[v] = stated[v].value_or(goal.start[v]);
    const Referee referee(chain, request.tolerance);
    std::optional<Solution> solution;
    const auto solve = [&](const Goal& admitted) {
      solution =
          among_obstacles ? among_obstacles->solve(admitted) : Solver(chain, request.tolerance).inverse(admitted);
      return solution;
    };
    if (admit_mimics(chain, referee, goal.start, stated, result))
      std::ranges::move(referee.call_inverse(solve, goal), std::back_inserter(result.verdicts));
    if (solution) {
      Fact::Record values;
      for (std::size_t v = 0; v < chain.variables; ++v)
        values.fields.push_back({chain.joints[v].name, solution->values[v]});
      const Gap gap = gap_between(tip_of(chain, solution->values), frame_of(pose));
      result.facts = {{"joints", values}, {"position_error", gap.distance}, {"angle_error", gap.angle}};
      if (motion == Motion::interleaved) result.facts.push_back(path_of(chain, goal.start, *solution));
    } else if (outcome(result) == vdm::Outcome::undecided && !(among_obstacles && among_obstacles->has_reached())) {
      result.notes.push_back(fmt::format("the search gave up after {} starts; the pose may or may not be reachable",
                                         Solver::most_attempts));
    }
    result.facts.push_back({"motion", std::string(name(motion))});
    std::ranges::copy(loaded.facts, std::back_inserter(result.facts));
    if (request.draws)
      result.figure = std::make_shared<const vdm::Figure>(
          figure_of(chain, solution ? std::optional(solution->values) : std::nullopt, pose));
    if (among_obstacles) among_obstacles->report(result);
  });
}

}  // namespace solidspec::checks
