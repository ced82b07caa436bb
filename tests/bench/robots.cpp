// bench_robots FILE.urdf BASE TIP [POSES]: our kinematics beside KDL's, on poses that random joint values reach.

#include <chrono>
#include <random>

#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>

#include "checks/robot/kdl_chain.hpp"
#include "checks/robot/loaded_chain.hpp"
#include "model/robot/solver.hpp"

namespace {

using namespace solidspec;
using namespace solidspec::robot;

/// The least of several rounds, in microseconds a call.
double timed(std::size_t calls, int rounds, const std::function<void(std::size_t)>& work) {
  double least = std::numeric_limits<double>::infinity();
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < calls; ++i) work(i);
    least =
        std::min(least, std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count());
  }
  return least / static_cast<double>(calls);
}

void compare(const Chain& chain, std::size_t count) {
  std::mt19937_64 random(1);  // NOLINT(*-random-generator-seed)
  std::vector<Values> targets(count);
  std::vector<KDL::JntArray> kdl_targets(count);
  std::vector<Goal> goals(count);
  std::vector<KDL::Frame> kdl_goals(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (const Range& range : chain.ranges())
      targets[i].push_back(std::uniform_real_distribution(range.usual().low, range.usual().high)(random));
    kdl_targets[i] = checks::kdl_values(targets[i]);
    goals[i] = {pose_of(tip_of(chain, targets[i])), chain.home()};
    kdl_goals[i] = checks::kdl_frame(goals[i].pose);
  }

  const Solver ours(chain, Tolerance::standard());
  const KDL::Chain converted = checks::kdl_chain(chain);
  KDL::ChainFkSolverPos_recursive kdl_forward(converted);
  std::vector<Pose> poses(count);
  std::vector<KDL::Frame> frames(count);
  const double our_time = timed(count, 30, [&](std::size_t i) { poses[i] = ours.forward(targets[i]); });
  const double kdl_time = timed(count, 30, [&](std::size_t i) { kdl_forward.JntToCart(kdl_targets[i], frames[i]); });
  fmt::print("forward: solidspec {:.3f} us, KDL {:.3f} us, {:.1f} times its rate\n", our_time, kdl_time,
             kdl_time / our_time);

  const Referee referee(chain, Tolerance::standard());
  const auto report = [&](std::string_view name, const std::function<Values(std::size_t)>& solve) {
    std::vector<Values> answers(count);
    const double time = timed(count, 3, [&](std::size_t i) { answers[i] = solve(i); });
    double reached = 0;
    double solved = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (!referee.has_pose(answers[i], goals[i].pose, "")) continue;
      ++reached;
      solved += referee.is_within_limits(answers[i], "") ? 1 : 0;
    }
    const auto all = static_cast<double>(count);
    fmt::print("inverse: {} {:.1f} us, {:.2f}% reach the pose, {:.2f}% within the limits too\n", name, time,
               100 * reached / all, 100 * solved / all);
  };
  report("solidspec", [&](std::size_t i) { return ours.inverse(goals[i]).value_or(Solution{}).values; });
  const KDL::JntArray start = checks::kdl_values(chain.home());
  KDL::JntArray answer = start;
  const auto report_lma = [&](std::string_view name, KDL::ChainIkSolverPos_LMA&& lma) {
    report(name, [&](std::size_t i) {
      lma.CartToJnt(start, kdl_goals[i], answer);
      return Values(answer.data.begin(), answer.data.end());
    });
  };
  report_lma("KDL LMA, equal weights", KDL::ChainIkSolverPos_LMA(converted, Eigen::Matrix<double, 6, 1>::Ones(), 1e-5));
  report_lma("KDL LMA, its defaults", KDL::ChainIkSolverPos_LMA(converted));
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 4 && count != 5) throw std::runtime_error("usage: bench_robots FILE.urdf BASE TIP [POSES]");
  compare(checks::load_chain({arguments[1], arguments[2], arguments[3]}).chain,
          count == 5 ? std::stoul(arguments[4]) : 10'000);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputs("\n", stderr);
  return 2;
}
