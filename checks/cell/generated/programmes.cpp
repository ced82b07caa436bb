#include "checks/cell/generated/programmes.hpp"

#include <cmath>

#include "formats/cell/cell_file.hpp"

// Lengths are in millimetres until they go into the description.

namespace solidspec::checks::generated {
namespace {

constexpr double tray_height = 20;
constexpr double peg_height = 60;
constexpr double plate_height = 30;
constexpr double hole_depth = 20;
constexpr double hole_play = 0.3;
constexpr double contact_depth = 0.2;
/// The arm passes over every post at the first height. Only the last peg is carried at the second.
constexpr double high_lift = 400;
constexpr double low_lift = 150;
constexpr double start_reach = 300;
constexpr double boom_underside = 100;

constexpr double metres(double millimetres) { return millimetres / 1000; }

/// Where the tool's centre point is over something.
struct Station {
  double turn;
  double reach;
  double roll;
};

struct Job {
  std::string peg;
  std::string plate;
  Station from;
  Station to;
  Flaw flaw;
};

template <class... Flaws>
bool is_among(Flaw flaw, Flaws... flaws) {
  return ((flaw == flaws) || ...);
}

Tool tool_for(const CellRecipe& recipe, Flaw flaw) {
  const auto tool = static_cast<Tool>(recipe.tool.value);
  const bool needs_fingers = is_among(flaw, Flaw::one_sided_grip, Flaw::opened_in_flight, Flaw::left_closed);
  return tool == Tool::cup && needs_fingers ? Tool::pads : tool;
}

template <class T, std::size_t n>
T chosen(const std::array<T, n>& values, int choice) {
  return values.at(static_cast<std::size_t>(choice));
}

class Programmer {
 public:
  Programmer(const CellRecipe& recipe, Flaw flaw)
      : recipe_(recipe),
        made_{{{}, arm_with(tool_for(recipe, flaw)).planning}, std::nullopt, tool_for(recipe, flaw), {}},
        sides_(chosen(std::array{4U, 6U, 12U, 32U}, recipe.section)),
        width_(chosen(std::array{6.0, 8.0, 12.0}, recipe.width)),
        error_(chosen(std::array{0.3, 1.0, 2.0}, recipe.severity)) {
    add_arm(flaw);
    const int pegs = recipe.pegs == 4 ? 2 : 1;
    for (int i = 0; i < pegs; ++i) {
      const std::string number = std::to_string(i + 1);
      const Job job{"peg" + number,
                    "plate" + number,
                    {-1.6 + 0.5 * i, 260.0 + 40 * recipe.tray_reach, 0.35 * recipe.tray_roll},
                    {0.9 + 0.5 * i, 260.0 + 40 * recipe.plate_reach, -0.35 * recipe.plate_roll},
                    i + 1 == pegs ? flaw : Flaw::none};
      add_peg(job, "tray" + number);
      add_plate(job);
      add_post(job);
      add_pick(job);
      add_carry(job, i + 1 == pegs ? low_lift : high_lift);
      add_place(job, i + 1 == pegs ? low_lift : high_lift);
    }
  }

  GeneratedCell take() && { return std::move(made_); }

 private:
  cell::Description& description() { return made_.cell.description; }
  bool has_fingers() const { return made_.tool != Tool::cup; }
  /// How far the tool's centre point is above the foot of the peg that it holds.
  double grip_height() const { return has_fingers() ? peg_height - 10 : peg_height; }

  /// `shift` is in the frame of the hand at that station.
  robot::Pose pose_at(const Station& station, const Vec3& shift) const {
    const double k = recipe_.base;
    const double turn = 0.9 * k + station.turn;
    const double yaw = turn + station.roll;
    const double x = station.reach * std::cos(turn) + shift[0] * std::cos(yaw) - shift[1] * std::sin(yaw);
    const double y = station.reach * std::sin(turn) + shift[0] * std::sin(yaw) + shift[1] * std::cos(yaw);
    return {{metres(x + 130 * k), metres(y - 70 * k), metres(shift[2] + 40 * k)},
            {0, 0, std::sin(yaw / 2), std::cos(yaw / 2)}};
  }

  /// It is a part if it is on something.
  void add_item(const std::string& name, const Prism& prism, const robot::Pose& pose,
                const std::optional<std::string>& on = std::nullopt) {
    made_.solids.emplace(name + ".off", prism);
    (on ? description().parts : description().fixtures).push_back({name, name + ".off", {}, metres(1), pose, on});
    (on ? made_.cell.parts : made_.cell.fixtures).push_back(item_of(name, prism));
    if (on) allow(name, *on, contact_depth);
  }

  void allow(const std::string& one, const std::string& other, double depth) {
    description().contacts.push_back({{one, other}, metres(depth)});
  }

  void move(std::vector<cell::JointValues> waypoints) {
    description().steps.push_back({cell::JointMove{std::move(waypoints)}});
  }
  void set(const std::string& joint, double length) { move({cell::JointValues{{joint, metres(length)}}}); }
  void lift_straight(double by) { description().steps.push_back({cell::LineMove{.offset = {{0, 0, metres(by)}}}}); }
  void lower(double from, double to, bool is_straight) { is_straight ? lift_straight(to - from) : set("lift", to); }

  /// At the step that was added last, or at the start if the clause is about that.
  void expect(std::string clause, std::vector<std::string> bodies, std::vector<std::string> beside = {}) {
    const std::size_t step = clause.starts_with("cell.start.") ? 0 : description().steps.size();
    made_.expected = {std::move(clause), step, std::move(bodies), std::move(beside)};
  }

  void add_arm(Flaw flaw) {
    const double lift = flaw == Flaw::start_past_limit ? Arm::highest_lift + error_ : high_lift;
    description().robot = {.urdf = "arm.urdf",
                           .pose = pose_at({0, 0, 0}, {}),
                           .start = {{"lift", metres(lift)}, {"reach", metres(start_reach)}}};
    description().tool.link = "hand";
    if (has_fingers()) {
      description().robot.start.emplace_back("grip", metres(width_ + 8));
      description().tool.fingers = {"left", "right"};
    }
    if (flaw == Flaw::start_past_limit) expect("cell.start.within-limits", {"lift"});
  }

  void add_peg(const Job& job, const std::string& tray) {
    add_item(tray, {4, 40, tray_height}, pose_at(job.from, {}));
    const Vec3 foot{0, job.flaw == Flaw::one_sided_grip ? error_ : 0,
                    tray_height + (job.flaw == Flaw::floating_part ? error_ : 0)};
    add_item(job.peg, {sides_, width_, peg_height}, pose_at(job.from, foot), tray);
    allow(std::string(cell::tool_name), job.peg, job.flaw == Flaw::pressed_at_pick ? 2.5 : contact_depth);
    if (job.flaw == Flaw::floating_part) expect("cell.start.supported", {job.peg, tray});
    // It stands clear of the cup, and of the fingers.
    if (job.flaw == Flaw::covered_part)
      add_item("tag", {4, 1, 3}, pose_at(job.from, {width_ - 1.5, 0, tray_height + peg_height}), job.peg);
  }

  double hole_half_width(Flaw flaw) const {
    if (flaw == Flaw::hole_too_small) return width_ - error_;
    if (flaw == Flaw::hole_too_wide) return width_ + hole_play + error_;
    return width_ + chosen(std::array{0.0, 0.05, 0.2}, recipe_.clearance);
  }

  void add_plate(const Job& job) {
    add_item(job.plate, {sides_, 40, plate_height, hole_half_width(job.flaw), hole_depth},
             pose_at(job.to, {0, job.flaw == Flaw::beside_hole ? 2 * width_ + 1 : 0, 0}));
    allow(job.peg, job.plate, contact_depth);
  }

  /// It is 2 mm thick, and the waypoints on either side of it are over 100 mm away.
  void add_post(const Job& job) {
    using enum Flaw;
    if (job.flaw == start_in_post) {
      add_item("post", {4, 1, high_lift + boom_underside + error_}, pose_at({0, start_reach - 100, 0}, {}));
      return expect("cell.start.free", {"boom", "post"});
    }
    if (!is_among(job.flaw, near_miss, within_margin, post_in_arms_way, post_in_parts_way)) return;
    const bool is_missed = is_among(job.flaw, near_miss, within_margin);
    const bool is_under_part = is_missed ? recipe_.post_place % 2 == 1 : job.flaw == post_in_parts_way;
    const double underside = is_under_part ? low_lift - grip_height() : low_lift + boom_underside;
    add_item("post", {4, 1, underside + (is_missed ? -error_ : error_)},
             pose_at({0.2 * recipe_.post_place - 0.4, job.from.reach - (is_under_part ? 0 : 100), 0}, {}));
  }

  void add_pick(const Job& job) {
    using enum Flaw;
    double gap = 0;
    if (is_among(job.flaw, squeezed_too_hard, pressed_at_pick)) gap = -error_;
    if (is_among(job.flaw, loose_grip, one_sided_grip)) gap = error_;
    move({{{"turn", job.from.turn}, {"reach", metres(job.from.reach)}, {"roll", job.from.roll}}});
    lower(high_lift, tray_height + grip_height() + (has_fingers() ? 0 : gap), recipe_.straight_moves % 2 == 1);
    if (has_fingers() && job.flaw != empty_tool) set("grip", width_ + gap);
    if (job.flaw == squeezed_too_hard) expect("cell.move.collision-free", {job.peg});
    if (job.flaw != empty_tool) description().steps.push_back({cell::Pick{job.peg}});
    if (job.flaw == pressed_at_pick) expect("cell.pick.no-interference", {job.peg});
    if (gap > 0) expect("cell.pick.grips", {job.peg});
    if (job.flaw == covered_part) expect("cell.pick.uncovered", {job.peg, "tag"});
    if (job.flaw != full_tool) return;
    description().steps.push_back({cell::Pick{job.peg}});
    expect("cell.pick.tool-empty", {job.peg}, {"cell.pick.at-rest"});
  }

  void add_carry(const Job& job, double lift) {
    using enum Flaw;
    const cell::JointValues up{{"lift", metres(lift)}};
    if (job.flaw == past_limit) {
      move({{{"lift", metres(Arm::highest_lift + error_)}}, up});
      expect("cell.move.within-limits", {"lift"});
    } else if (job.flaw == folded_arm) {
      move({up, {{"reach", metres(Arm::folded_reach - error_)}}, {{"reach", metres(job.from.reach)}}});
      expect("cell.move.no-self-collision", {"boom", "column"});
    } else if (job.flaw == opened_in_flight) {
      move({up, {{"grip", metres(width_ + error_)}}, {{"grip", metres(width_)}}});
      expect("cell.move.keeps-grip", {job.peg});
    } else if (job.flaw == out_of_reach) {
      lift_straight(5 * Arm::highest_lift);
      expect("cell.move.follows-line", {});
    } else {
      move({up});
    }
    move({{{"turn", job.to.turn}}, {{"reach", metres(job.to.reach)}, {"roll", job.to.roll}}});
    if (job.flaw == within_margin) description().steps.back().margin = metres(3);
    if (job.flaw == within_margin) expect("cell.move.collision-free", {"post"});
    if (job.flaw == post_in_arms_way) expect("cell.move.collision-free", {"boom", "post"});
    if (job.flaw == post_in_parts_way) expect("cell.move.collision-free", {job.peg, "post"});
  }

  /// The height at which the peg's foot is let go.
  double foot_height(Flaw flaw) const {
    constexpr double floor = plate_height - hole_depth;
    if (flaw == Flaw::inserted_too_deep) return floor - error_;
    if (flaw == Flaw::half_inserted) return floor + error_;
    if (flaw == Flaw::above_hole) return plate_height + error_;
    return flaw == Flaw::beside_hole ? plate_height : floor;
  }

  /// None, the floor, or the floor and a wall.
  std::vector<std::pair<std::string, std::string>> mates_for(const Job& job) const {
    const cell::Item& peg = *std::ranges::find(made_.cell.parts, job.peg, &cell::Item::name);
    const cell::Item& plate = *std::ranges::find(made_.cell.fixtures, job.plate, &cell::Item::name);
    std::vector<std::pair<std::string, std::string>> mates{
        {plane_named(peg, {0, 0, -1}, 0), plane_named(plate, {0, 0, 1}, plate_height - hole_depth)},
        {plane_named(peg, {0, 1, 0}, width_), plane_named(plate, {0, -1, 0}, -hole_half_width(job.flaw))}};
    mates.resize(static_cast<std::size_t>(recipe_.mates.value));
    return mates;
  }

  void add_place(const Job& job, double lift) {
    using enum Flaw;
    lower(lift, foot_height(job.flaw) + grip_height(), recipe_.straight_moves >= 2);
    if (is_among(job.flaw, inserted_too_deep, hole_too_small)) expect("cell.move.collision-free", {job.peg, job.plate});
    description().steps.push_back({cell::Place{job.peg, job.plate, mates_for(job), metres(hole_play)}});
    if (job.flaw == empty_tool) expect("cell.place.held", {job.peg});
    if (job.flaw == hole_too_wide) expect("cell.place.within-play", {job.peg, job.plate}, {"assembly.can-mate"});
    if (is_among(job.flaw, half_inserted, above_hole, beside_hole)) {
      const char* const unnamed = job.flaw == half_inserted ? "cell.place.seated" : "cell.place.within-play";
      expect(recipe_.mates > 0 ? "assembly.mates-touch" : unnamed, {job.peg, job.plate}, {"cell.place.seated"});
    }
    if (has_fingers() && job.flaw != left_closed) set("grip", width_ + 8);
    set("lift", high_lift);
    if (job.flaw == left_closed) expect("cell.move.opens-first", {job.peg});
  }

  CellRecipe recipe_;
  GeneratedCell made_;
  unsigned sides_;
  double width_;  ///< From the peg's axis to a side.
  double error_;  ///< The size of the flaw.
};

}  // namespace

std::span<const std::string_view> flaw_names() {
  static constexpr auto names = std::to_array<std::string_view>({"none",
                                                                 "near-miss",
                                                                 "start-in-post",
                                                                 "start-past-limit",
                                                                 "floating-part",
                                                                 "post-in-arms-way",
                                                                 "post-in-parts-way",
                                                                 "within-margin",
                                                                 "past-limit",
                                                                 "folded-arm",
                                                                 "out-of-reach",
                                                                 "squeezed-too-hard",
                                                                 "pressed-at-pick",
                                                                 "loose-grip",
                                                                 "one-sided-grip",
                                                                 "covered-part",
                                                                 "full-tool",
                                                                 "opened-in-flight",
                                                                 "empty-tool",
                                                                 "inserted-too-deep",
                                                                 "hole-too-small",
                                                                 "hole-too-wide",
                                                                 "half-inserted",
                                                                 "above-hole",
                                                                 "beside-hole",
                                                                 "left-closed"});
  static_assert(names.size() == static_cast<std::size_t>(Flaw::left_closed) + 1);
  return names;
}

std::map<std::string, std::string> GeneratedCell::files() const {
  std::map<std::string, std::string> all{{"case.cell", formats::cell_text(cell.description)},
                                         {"arm.urdf", arm_with(tool).urdf}};
  for (const auto& [name, prism] : solids) all[name] = text_of(prism);
  return all;
}

GeneratedCell cell_of(const CellRecipe& recipe, Flaw flaw) { return Programmer(recipe, flaw).take(); }

}  // namespace solidspec::checks::generated
