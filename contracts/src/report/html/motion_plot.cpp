#include <algorithm>

#include <fmt/format.h>

#include "solidspec/report/html/motion.hpp"
#include "solidspec/report/phrases.hpp"

// Places are percentages, so that the plot takes any width while its words keep their size.

namespace solidspec::cli::html {
namespace {

using vdm::BodyMotion;

/// Logarithmic above 0.01 mm, and linear below, so that it has a place for zero.
class ClearanceScale {
 public:
  explicit ClearanceScale(const BodyMotion& motion) {
    double most = 0.01;
    for (const BodyMotion::Stretch& stretch : motion.clearances) most = std::max(most, stretch.at_least);
    for (const BodyMotion::Step& step : motion.steps) most = std::max(most, step.margin);
    top_decade_ = static_cast<int>(std::min(std::ceil(std::log10(most)), 3.0));
  }

  int top_decade() const { return top_decade_; }

  /// From the top.
  double operator()(double metres) const {
    return 100 * std::max(0.0, 1 - std::log1p(metres / knee) / std::log1p(std::pow(10.0, top_decade_) / knee));
  }

 private:
  static constexpr double knee = 1e-5;
  int top_decade_ = 0;
};

std::string plotted_length(double metres) {
  if (metres == 0) return "0";
  return metres < 1 ? fmt::format("{:.4g} mm", metres * 1000) : fmt::format("{:.4g} m", metres);
}

std::string clearance_axis(const ClearanceScale& y) {
  std::string markup = R"(<text class="title" y="-12" x="-52">Clearance</text>)";
  for (int decade = -5; decade <= y.top_decade(); ++decade) {
    const double metres = decade == -5 ? 0 : std::pow(10.0, decade);
    markup += fmt::format(
        R"(<line class="grid" x2="100%" y1="{0:.2f}%" y2="{0:.2f}%"/><text class="y" x="-6" y="{0:.2f}%">{1}</text>)",
        y(metres), plotted_length(metres));
  }
  return markup;
}

std::string position_axis(const BodyMotion& motion) {
  std::string markup;
  // More would only shade the plot.
  constexpr std::size_t most_boundaries = 100;
  for (std::size_t i = 1; i < motion.steps.size() && motion.steps.size() <= most_boundaries; ++i) {
    markup += fmt::format(R"(<line class="boundary" x1="{0:.2f}%" x2="{0:.2f}%" y2="100%"/>)",
                          100 * motion.steps[i].positions.front());
  }
  for (const auto& [position, label] : motion.ticks) {
    markup += fmt::format(R"(<text class="x" x="{:.2f}%" y="100%" dy="16">{}</text>)", 100 * position, escaped(label));
    if (motion.steps.size() == 1)
      markup += fmt::format(R"(<line class="grid" x1="{0:.2f}%" x2="{0:.2f}%" y2="100%"/>)", 100 * position);
  }
  return markup +
         fmt::format(
             R"(<line class="axis" x2="100%" y1="100%" y2="100%"/><text class="x title" x="50%" y="100%" dy="31">{}</text>)",
             escaped(motion.axis));
}

/// A staircase, since each bound is of a whole stretch.
std::string clearance_curve(const BodyMotion& motion, const ClearanceScale& y) {
  std::string area;
  std::string curve;
  double reached = -1;
  for (const auto& [from, to, at_least, nearest] : motion.clearances) {
    const std::string stair = fmt::format("V{:.2f}H{:.3f}", y(at_least), 100 * to);
    if (from != reached) {
      area += fmt::format("{}M{:.3f} 100", area.empty() ? "" : "V100", 100 * from);
      curve += fmt::format("M{:.3f} {:.2f}", 100 * from, y(at_least));
    }
    area += stair;
    curve += stair;
    reached = to;
  }
  std::string margins;
  std::string label;
  for (const BodyMotion::Step& step : motion.steps) {
    if (step.margin <= 0) continue;
    const double from = 100 * step.positions.front();
    margins += fmt::format("M{:.3f} {:.2f}H{:.3f}", from, y(step.margin), 100 * step.end);
    if (label.empty()) {
      label = fmt::format(R"(<text class="margin" x="{:.2f}%" y="{:.2f}%" dx="4" dy="13">margin {}</text>)",
                          std::min(from, 70.0), y(step.margin), plotted_length(step.margin));
    }
  }
  return fmt::format(R"(<svg viewBox="0 0 100 100" preserveAspectRatio="none"><path class="area" d="{}V100"/>)"
                     R"(<path class="curve" d="{}"/><path class="margin" d="{}"/></svg>{})",
                     area, curve, margins, label);
}

/// In their order, which the script relies on.
std::string plotted_marks(const BodyMotion& motion) {
  constexpr std::array kinds{"fault", "doubt", "nearest"};
  std::string markup;
  for (const BodyMotion::Mark& mark : motion.marks) {
    markup += fmt::format(
        R"(<g class="mark {0}"><title>{1}</title><line x1="{2:.3f}%" x2="{2:.3f}%" y2="100%"/><circle cx="{2:.3f}%" r="4"/></g>)",
        kinds.at(static_cast<std::size_t>(mark.kind)), escaped(mark.text), 100 * motion.position_of(mark.moment));
  }
  return markup;
}

}  // namespace

std::string plot_of(const BodyMotion& motion) {
  const ClearanceScale y(motion);
  const bool is_bare = motion.clearances.empty();
  return fmt::format(
      R"(<div class="plot{}"><svg role="img" aria-label="{} along the motion">{}{}{}{}<line class="cursor" y2="100%" visibility="hidden"/></svg></div>)",
      is_bare ? " bare" : "", is_bare ? "The steps and faults" : "The clearance", is_bare ? "" : clearance_axis(y),
      position_axis(motion), is_bare ? "" : clearance_curve(motion, y), plotted_marks(motion));
}

}  // namespace solidspec::cli::html
