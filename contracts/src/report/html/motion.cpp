#include "solidspec/report/html/motion.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solidspec/report/phrases.hpp"
#include "solidspec/vdm/playback.hpp"

// The data is that of motion_kinematics.js. It has only numbers: users' words stand in the markup, as text.

namespace solidspec::cli::html {
namespace {

using vdm::BodyMotion;

template <class Items, class Write>
std::string json_list(const Items& items, const Write& write) {
  std::string text = "[";
  for (const auto& item : items) text += (text.size() > 1 ? "," : "") + write(item);
  return text + ']';
}

/// A browser's JSON has no infinities.
std::string json_number(double x) { return std::isfinite(x) ? fmt::format("{:.10g}", x) : "0"; }

template <class Numbers>
std::string json_numbers(const Numbers& numbers) {
  return json_list(numbers, json_number);
}

/// Four rows of four.
std::string json_pose(const vdm::Figure::Pose& pose) {
  std::vector<double> rows;
  for (std::size_t i = 0; i < 3; ++i) rows.insert(rows.end(), {pose[i][0], pose[i][1], pose[i][2], pose[3][i]});
  rows.insert(rows.end(), {0, 0, 0, 1});
  return json_numbers(rows);
}

std::string json_link(const BodyMotion::Link& link) {
  constexpr std::array joints{"fixed", "turns", "slides"};
  return fmt::format(R"({{"parent":{},"mount":{},"joint":"{}","axis":{},"variable":{},"multiplier":{},"offset":{}}})",
                     link.parent, json_pose(link.mount), joints.at(static_cast<std::size_t>(link.joint)),
                     json_numbers(link.axis), link.variable, json_number(link.multiplier), json_number(link.offset));
}

std::string json_step(const BodyMotion::Step& step) {
  const auto attachment = [](const BodyMotion::Attachment& each) {
    return fmt::format(R"({{"body":{},"link":{},"pose":{}}})", each.body, each.link, json_pose(each.pose));
  };
  // A clock's times need all their digits.
  const auto time = [](double seconds) { return fmt::format("{}", std::isfinite(seconds) ? seconds : 0); };
  return fmt::format(R"({{"waypoints":{},"positions":{},"times":{},"numbers":[{}],"attachments":{}}})",
                     json_list(step.waypoints, json_numbers<std::vector<double>>), json_numbers(step.positions),
                     json_list(step.times, time), fmt::join(step.numbers, ","),
                     json_list(step.attachments, attachment));
}

std::string json_mark(const BodyMotion::Mark& mark) {
  constexpr std::array kinds{"fault", "doubt", "nearest"};
  return fmt::format(R"({{"kind":"{}","moment":{{"step":{},"segment":{},"share":{}}},"bodies":[{}],"points":{}}})",
                     kinds.at(static_cast<std::size_t>(mark.kind)), mark.moment.step, mark.moment.segment,
                     mark.moment.share, fmt::join(mark.bodies, ","), json_list(mark.points, json_numbers<vdm::Place>));
}

std::string json_stretch(const BodyMotion::Stretch& stretch) {
  return fmt::format(R"({{"from":{},"to":{},"atLeast":{}}})", json_number(stretch.from), json_number(stretch.to),
                     json_number(stretch.at_least));
}

std::string json_motion(const BodyMotion& motion, const vdm::Place& centre, double scale) {
  return fmt::format(R"({{"links":{},"steps":{},"marks":{},"clearances":{},"seconds":{},"robotBodies":{},)"
                     R"("traced":{},"region":{},"centre":[{}],"scale":{}}})",
                     json_list(motion.links, json_link), json_list(motion.steps, json_step),
                     json_list(motion.marks, json_mark), json_list(motion.clearances, json_stretch),
                     json_number(motion.seconds), motion.robot_bodies,
                     motion.traced ? std::to_string(*motion.traced) : "null",
                     json_list(motion.region, json_numbers<vdm::Place>), fmt::join(centre, ","), scale);
}

std::string motion_controls(const BodyMotion& motion) {
  using Kind = BodyMotion::Mark::Kind;
  std::string jumps;
  const auto add_jump = [&](Kind kind, std::string_view words) {
    const auto mark = std::ranges::find(motion.marks, kind, &BodyMotion::Mark::kind);
    if (mark == motion.marks.end() || !jumps.empty()) return;
    jumps = fmt::format(R"(<button type="button" data-mark="{}">Go to the {}</button>)", mark - motion.marks.begin(),
                        words);
  };
  add_jump(Kind::fault, "first fault");
  add_jump(Kind::doubt, "first doubt");
  add_jump(Kind::nearest, "least clearance");
  return fmt::format(
      R"(<div class="controls" hidden><button type="button" class="play">Play</button>)"
      R"(<button type="button" class="reverse">Reverse</button><button type="button" class="restart">Restart</button>)"
      R"(<select class="speed" aria-label="Speed"><option value="0.1">0.1×</option><option value="0.3">0.3×</option>)"
      R"(<option value="1" selected>1×</option><option value="3">3×</option><option value="10">10×</option>)"
      R"(<option value="100">100×</option></select>{}</div>)"
      R"(<input type="range" class="position" aria-label="Position in the motion" min="0" max="1000" value="0" )"
      R"(autocomplete="off" hidden>)",
      jumps);
}

std::string motion_readout(const BodyMotion& motion) {
  std::string steps;
  for (const BodyMotion::Step& step : motion.steps) steps += fmt::format("<option>{}</option>", escaped(step.caption));
  std::string values;
  for (const auto& [name, unit] : motion.variables)
    values += fmt::format("<li>{} <span></span> {}</li>", escaped(name), escaped(unit));
  return fmt::format(
      R"(<div class="readout" hidden><p><select class="step" aria-label="Step" autocomplete="off"{}>{}</select> )"
      R"(<span class="moment"></span></p><p class="event" aria-live="polite"></p><p class="clearance"></p>)"
      R"(<ul class="values">{}</ul></div>)",
      motion.steps.size() == 1 ? " disabled" : "", steps, values);
}

}  // namespace

const BodyMotion* motion_in(const vdm::Figure& figure) {
  for (const auto& playback : figure.playbacks) {
    if (playback->motion) return playback->motion.get();
  }
  return nullptr;
}

std::optional<std::size_t> mark_of(const BodyMotion& motion, const vdm::Witness& witness) {
  const auto agreement = [&](const BodyMotion::Mark& mark) -> std::ptrdiff_t {
    if (mark.kind == BodyMotion::Mark::Kind::nearest) return 0;
    if (mark.text == witness.message) return std::numeric_limits<std::ptrdiff_t>::max();
    return std::ranges::count_if(mark.points,
                                 [&](const vdm::Place& p) { return std::ranges::count(witness.points, p) > 0; });
  };
  const auto best = std::ranges::max_element(motion.marks, {}, agreement);
  if (best == motion.marks.end() || agreement(*best) == 0) return std::nullopt;
  return static_cast<std::size_t>(best - motion.marks.begin());
}

std::string player_of(const BodyMotion& motion, const vdm::Place& centre, double scale) {
  std::string names;
  for (const BodyMotion::Stretch& stretch : motion.clearances)
    names += fmt::format("<i>{}</i>", escaped(stretch.nearest));
  return fmt::format(
      R"(<div class="motion">{}{}{}<p class="about">{} <span class="keys" hidden>On the slider, Space plays or pauses, )"
      R"(the arrows move, and comma and full stop go from waypoint to waypoint.</span></p>)"
      R"(<template>{}</template><script type="application/json">{}</script></div>)",
      motion_controls(motion), plot_of(motion), motion_readout(motion), escaped(motion.about_clearances), names,
      json_motion(motion, centre, scale));
}

}  // namespace solidspec::cli::html
