#include "checks/symmetry/configuration_steps.hpp"

#include <numbers>

#include <fmt/format.h>

#include "checks/assembly/listing.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using namespace symmetry;

// These only choose words, and decide no verdict.
/// In degrees. A turn so near to none, or to half a turn, is called that.
constexpr double unseen_turn = 0.01;
/// A direction is called x, y or z if its cosine with that axis is so near to 1.
constexpr double axis_cosine_slack = 1e-9;

/// As in "turned by 90° about z", or empty.
std::string turn_in_words(const Placement& motion) {
  const std::array<double, 4> q = quaternion_of(motion);
  Vec3 axis{q[0], q[1], q[2]};
  double degrees = 2 * std::atan2(length(axis), q[3]) * 180 / std::numbers::pi;
  if (degrees < unseen_turn) return {};
  axis = axis / length(axis);
  for (std::size_t i = 0; i < 3; ++i) {
    if (std::abs(axis[i]) < 1 - axis_cosine_slack) continue;
    if (axis[i] < 0 && degrees < 180 - unseen_turn) degrees = -degrees;
    return fmt::format("turned by {:.4g}° about {}", degrees, "xyz"[i]);
  }
  for (double& x : axis.at) x = std::round(1000 * x) / 1000 + 0.0;
  return fmt::format("turned by {:.4g}° about ({})", degrees, fmt::join(axis.at, ", "));
}

/// The first few of `names` that `others` lacks.
std::string few_not_among(std::vector<std::string> names, const std::vector<std::string>& others) {
  constexpr std::size_t most = 6;
  std::erase_if(names, [&](const std::string& name) { return std::ranges::count(others, name) > 0; });
  const std::string more = names.size() > most ? fmt::format(" and {} more", names.size() - most) : "";
  names.resize(std::min(names.size(), most));
  return fmt::format("{}{}", fmt::join(names, ", "), more);
}

/// As in "cylinder-1=cylinder-3": a feature of part `i`, and that of the base.
std::vector<std::string> short_mates(const Mating& mating, const Configuration& configuration, std::size_t i) {
  const auto feature = [](const Object& object, std::size_t number) {
    const std::string name = object.name_of(number);
    return name.starts_with(object.name + '.') ? name.substr(object.name.size() + 1) : name;
  };
  std::vector<std::string> names;
  for (const Mate& mate : configuration.fits[i]->mates) {
    names.push_back(fmt::format("{}={}", feature(mating.prepared[i].component.object, mate.features.second),
                                feature(mating.prepared.back().component.object, mate.features.first)));
  }
  return names;
}

/// Of part `i`. Empty if it lies and mates as in `first`.
std::string difference_in_words(const Mating& mating, const Configuration& each, const Configuration& first,
                                std::size_t i, double tolerance) {
  std::vector<std::string> changes;
  const Vec3 middle = mating.prepared[i].component.prototype->bounds().centre();
  Vec3 shift = each.placements[i](middle) - first.placements[i](middle);
  for (double& x : shift.at) x = std::abs(x) <= tolerance ? 0 : x;
  if (max_norm(shift) > 0) changes.push_back(fmt::format("moved by ({:.4g})", fmt::join(shift.at, ", ")));
  if (std::string turn = turn_in_words(each.placements[i] * first.placements[i].inverse()); !turn.empty())
    changes.push_back(std::move(turn));
  std::string text = changes.empty() ? "" : fmt::format("is {}", fmt::join(changes, " and "));
  const std::vector<std::string> now = short_mates(mating, each, i);
  const std::vector<std::string> before = short_mates(mating, first, i);
  const std::string gained = few_not_among(now, before);
  const std::string lost = few_not_among(before, now);
  if (gained.empty() && lost.empty()) return text;
  if (!text.empty()) text += ", and ";
  if (gained.empty()) return fmt::format("{}no longer mates {}", text, lost);
  return fmt::format("{}{} {}{}{}", text, lost.empty() ? "also mates" : "mates", gained,
                     lost.empty() ? "" : " in place of ", lost);
}

/// A title, and then a line for each part.
std::string caption_of(const Mating& mating, const Configuration& each, const Configuration& first, double tolerance) {
  const std::string title = fmt::format("Configuration {} of {}, specification {}", each.number,
                                        mating.configurations.count, each.specification);
  std::string lines;
  std::vector<std::string> changed;
  for (std::size_t i = 0; i < each.placements.size(); ++i) {
    const std::string& name = mating.prepared[i].component.object.name;
    if (&each == &first) {
      const std::string mates = few_not_among(short_mates(mating, each, i), {});
      if (!mates.empty()) lines += fmt::format("\n{} mates {}.", name, mates);
    } else if (const std::string text = difference_in_words(mating, each, first, i, tolerance); !text.empty()) {
      changed.push_back(name);
      lines += fmt::format("\n{} {}.", name, text);
    }
  }
  if (&each == &first) return title + lines;
  if (changed.empty()) return fmt::format("{}\nThe parts lie as in configuration {}.", title, first.number);
  return fmt::format("{}: differs in {}\nCompared with configuration {}:{}", title, few_not_among(changed, {}),
                     first.number, lines);
}

}  // namespace

std::vector<vdm::Figure::Step> steps_through(const Mating& mating, const Configuration& first, double tolerance) {
  const auto pose_of = [](const Placement& motion) {
    return vdm::Figure::Pose{motion.rotation.rows[0].at, motion.rotation.rows[1].at, motion.rotation.rows[2].at,
                             motion.translation.at};
  };
  const std::vector<Configuration>& all = mating.configurations.kept;
  std::vector<vdm::Figure::Step> steps;
  for (const Configuration& each : all) {
    vdm::Figure::Step step{caption_of(mating, each, first, tolerance), {pose_of({})}};
    for (std::size_t i = 0; i < each.placements.size(); ++i)
      step.poses.push_back(pose_of(each.placements[i] * first.placements[i].inverse()));
    steps.push_back(std::move(step));
  }
  std::ranges::rotate(steps, steps.begin() + (&first - all.data()));
  return steps;
}

}  // namespace solidspec::checks
