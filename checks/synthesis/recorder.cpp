#include "checks/synthesis/recorder.hpp"

#include <set>

#include <fmt/core.h>

#include "solidspec/numbers/triple.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "spec/synthesis/animation.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;
using Point = std::array<double, 2>;
using Kind = Specification::Kind;

constexpr double row_width = 900;

/// Solids lie at the top, then the components in their order, then the cells.
class Drawing {
 public:
  explicit Drawing(const Specification& state) {
    add_solids(state);
    for (const bool of_cells : {false, true}) {
      new_row(36);
      for (const Specification::Node& node : state.nodes) {
        if ((node.kind == Kind::cell) == of_cells) add(node);
      }
    }
    std::vector<vdm::Playback::Shape> lines;
    for (const auto& [look, nets] : {std::pair("bond", &bonds_), std::pair("wire", &wires_)}) {
      for (const auto& [net, ports] : *nets) {
        for (std::size_t i = 1; i < ports.size(); ++i)
          lines.push_back(
              {ports[0].id + ports[i].id, look, {ports[0].at, ports[0].stub(i), ports[i].stub(i), ports[i].at}});
      }
    }
    shapes.insert(shapes.begin(), lines.begin(), lines.end());
  }

  std::vector<vdm::Playback::Shape> shapes;

 private:
  struct Port {
    std::string id;
    Point at;
    double lead = 0;  ///< How far a line goes straight down from it.

    Point stub(std::size_t line) const { return {at[0], at[1] + lead * (1 + 0.3 * static_cast<double>(line % 3))}; }
  };
  using Ports = std::map<std::size_t, std::vector<Port>>;

  void new_row(double gap) { at_ = {0, bottom_ + gap}; }

  /// The corner of the next free place.
  Point room_for(double width, double height) {
    if (at_[0] > 0 && at_[0] + width > row_width) new_row(30);
    bottom_ = std::max(bottom_, at_[1] + height);
    return {std::exchange(at_[0], at_[0] + width + 26), at_[1]};
  }

  void add(const Specification::Node& node) {
    const double width = 18 + 7.5 * static_cast<double>(node.name.size() + (node.kind == Kind::negated ? 4 : 0));
    const auto [x, y] = room_for(width, 24);
    const char* const look =
        std::array{"cell", "implicit", "negated", "operation", "head"}.at(static_cast<std::size_t>(node.kind));
    shapes.push_back({node.id,
                      look,
                      {{x, y}, {x + width, y}, {x + width, y + 24}, {x, y + 24}},
                      node.kind == Kind::negated ? "not " + node.name : node.name});
    const auto along = [&, x = x](std::size_t i, std::size_t count) {
      return x + width * static_cast<double>(i + 1) / static_cast<double>(count + 1);
    };
    const std::size_t first = node.kind == Kind::cell ? 1 : 0;
    if (first == 1) wires_[node.wires[0]].insert(wires_[node.wires[0]].begin(), {node.id, Point{along(0, 1), y}, -8.0});
    for (std::size_t i = first; i < node.wires.size(); ++i)
      wires_[node.wires[i]].push_back(
          {fmt::format("{}.{}", node.id, i), Point{along(i - first, node.wires.size() - first), y + 24}, 8.0});
    for (std::size_t i = 0; i < node.bonds.size(); ++i)
      bonds_[node.bonds[i]].push_back({fmt::format("{}~{}", node.id, i), Point{along(i, node.bonds.size()), y}, -10.0});
  }

  /// A polygon keeps every corner, so that it can be animated.
  static std::vector<Vec3> corners_of(const Instance& part) {
    std::vector<Corner> corners = part.family->radius ? part.outline() : std::vector<Corner>();
    for (std::size_t i = 0; !part.family->radius && i < part.family->corners.size(); ++i)
      corners.push_back(part.corner(i));
    std::vector<Vec3> points(corners.size());
    std::ranges::transform(corners, points.begin(),
                           [](const Corner& p) { return Vec3{p[0].nearest(), -p[1].nearest(), 0}; });
    return points;
  }

  void add_solids(const Specification& state) {
    const std::vector<Instance>& parts = state.solids.instances;
    DisjointSets fused(parts.size());
    std::set<std::pair<std::size_t, std::size_t>> used;
    std::vector<const char*> looks(parts.size(), "solid");
    for (const auto& [operation, operands] : state.solids.applications) {
      for (const Operand& each : operands) {
        fused.join(static_cast<std::uint32_t>(operands[0].instance), static_cast<std::uint32_t>(each.instance));
        used.emplace(each.instance, each.terminal);
        if (operation->function == solid::Operation::subtract && &each != operands.data())
          looks[each.instance] = "hole";
      }
    }
    std::map<std::uint32_t, Box> boxes;
    double largest = 1e-300;
    for (std::uint32_t i = 0; i < parts.size(); ++i) {
      Box own;
      for (const Vec3& p : corners_of(parts[i])) own.add(p);
      boxes[fused.find(i)].add(own);
      largest = std::max(largest, max_norm(own.size()));
    }
    const double scale = 90 / largest;
    std::map<std::uint32_t, Point> places;
    for (const auto& [group, box] : boxes) places[group] = room_for(box.size()[0] * scale, box.size()[1] * scale);
    const std::size_t first = shapes.size();
    for (std::uint32_t i = 0; i < parts.size(); ++i) {
      vdm::Playback::Shape& shape = shapes.emplace_back(vdm::Playback::Shape{fmt::format("s{}", i), looks[i], {}});
      if (state.solids.applications.empty()) shape.label = parts[i].family->name;
      for (const Vec3& corner : corners_of(parts[i])) {
        const Vec3 p = (corner - boxes[fused.find(i)].low) * scale;
        shape.points.push_back({p[0] + places[fused.find(i)][0], p[1] + places[fused.find(i)][1]});
      }
    }
    for (const auto& [bond, edge] : state.open_edges) {
      if (used.contains({edge.instance, edge.terminal})) continue;
      const std::vector<Point>& points = shapes[first + edge.instance].points;
      const std::size_t i = parts[edge.instance].family->terminals[edge.terminal];
      const Point& next = points[(i + 1) % points.size()];
      bonds_[bond].push_back({fmt::format("s{}~{}", edge.instance, i),
                              Point{(points[i][0] + next[0]) / 2, (points[i][1] + next[1]) / 2}, 0.0});
    }
  }

  Point at_{};
  double bottom_ = 0;
  Ports wires_;
  Ports bonds_;
};

}  // namespace

bool Recorder::hear(const Step& step) {
  constexpr std::size_t told_in_full = 150;
  constexpr std::size_t most_frames = 1200;
  if (step.rule == Step::Rule::choice) {
    frames_at_choice_.resize(step.choices);
    frames_at_choice_.back() = frames_.size();
    return true;
  }
  if (step.rule == Step::Rule::backtracking && frames_at_choice_[step.choices - 1] > told_in_full) {
    frames_.resize(frames_at_choice_[step.choices - 1]);
    return true;
  }
  frames_.push_back({step.caption(), Drawing(step.state()).shapes});
  if (step.rule == Step::Rule::success) return false;
  if (frames_.size() < most_frames && ++heard_ < 20 * most_frames) return true;
  frames_.back().caption += ". The rest is not shown";
  return false;
}

vdm::Playback Recorder::playback() const {
  constexpr int duration = 24;
  vdm::Playback made{"The way to the first solution; after 150 steps, without the choices that fail",
                     frames_,
                     {{"snap", {}}, {"linear", {}}}};
  for (int time = 0; time <= duration; ++time) {
    made.easings[0].shares.push_back(snap_share<double>(time, duration));
    made.easings[1].shares.push_back(linear_share<double>(time, duration));
  }
  return made;
}

vdm::Playback cases_of(const Program& program) {
  constexpr std::size_t most_cases = 300;
  vdm::Playback made{"The designs, case by case", {}};
  if (program.query) made.frames.push_back({"The query", Drawing(specification_of(program, *program.query)).shapes});
  for (const auto& [name, cases] : program.designs) {
    for (std::size_t i = 0; i < cases.size() && made.frames.size() < most_cases; ++i)
      made.frames.push_back({fmt::format("{}, case {} of {}", name, i + 1, cases.size()),
                             Drawing(specification_of(program, cases[i])).shapes});
  }
  return made;
}

}  // namespace solidspec::checks
