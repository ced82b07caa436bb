#include <bit>
#include <ranges>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <fmt/format.h>

#include "solidspec/numbers/triple.hpp"
#include "solidspec/report/html/motion.hpp"
#include "solidspec/report/html/part_list.hpp"
#include "solidspec/report/html/parts.hpp"
#include "solidspec/report/html/stepper.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "solidspec/vdm/roles.hpp"

namespace solidspec::cli::html {
namespace {

Vec3 moved(const vdm::Figure::Pose& pose, const Vec3& p) {
  return Vec3{dot(Vec3{pose[0]}, p), dot(Vec3{pose[1]}, p), dot(Vec3{pose[2]}, p)} + Vec3{pose[3]};
}

Box bounds_of(const vdm::Figure& figure) {
  Box box;
  const auto add = [&](const vdm::Polyline& places) {
    for (const vdm::Place& p : places) box.add(Vec3{p});
  };
  for (const vdm::Figure::Body& body : figure.bodies) {
    add(body.points);
    std::ranges::for_each(body.lines, add);
  }
  for (const vdm::Figure::Step& step : figure.steps) {
    for (std::size_t i = 0; i < step.poses.size(); ++i) {
      const vdm::Polyline& points = figure.bodies[i].points;
      for (std::size_t k = 0; k < points.size(); k += points.size() / 200 + 1)
        box.add(moved(step.poses[i], {points[k]}));
    }
  }
  return box;
}

/// WebGL has only single precision, so the figure is moved to the origin and scaled to about unit size first.
class Normalisation {
 public:
  explicit Normalisation(const vdm::Figure& figure) {
    const vdm::BodyMotion* motion = motion_in(figure);
    const Box box = motion != nullptr ? Box{{motion->region[0]}, {motion->region[1]}} : bounds_of(figure);
    if (box.empty()) return;
    centre_ = box.centre();
    if (const double size = max_norm(box.high * 0.5 - box.low * 0.5); size > 0) half_size_ = size;
  }

  const Vec3& centre() const { return centre_; }
  double half_size() const { return half_size_; }

  /// A browser's JSON has no infinities.
  std::vector<double> operator()(const vdm::Polyline& places) const {
    std::vector<double> flat;
    flat.reserve(3 * places.size());
    for (const vdm::Place& p : places) {
      for (const double x : ((Vec3{p} - centre_) / half_size_).at)
        flat.push_back(std::isnan(x) ? 0 : std::clamp(x, -1e6, 1e6));
    }
    return flat;
  }

  vdm::Place scaled(const vdm::Place& shift) const { return (Vec3{shift} / half_size_).at; }

  /// Four rows of four.
  std::string as_json(const vdm::Figure::Pose& pose) const {
    const Vec3 shift = (moved(pose, centre_) - centre_) / half_size_;
    std::string rows;
    for (std::size_t i = 0; i < 3; ++i) rows += fmt::format("{:.9g},{:.9g},", fmt::join(pose[i], ","), shift[i]);
    return fmt::format("[{}0,0,0,1]", rows);
  }

  std::string as_json(const std::vector<vdm::Polyline>& lines) const {
    std::vector<std::string> each;
    each.reserve(lines.size());
    for (const vdm::Polyline& line : lines) each.push_back(fmt::format("[{:.9g}]", fmt::join((*this)(line), ",")));
    return fmt::format("[{}]", fmt::join(each, ","));
  }

 private:
  Vec3 centre_{};
  double half_size_ = 1;
};

/// Without padding, which browsers do not need.
template <class T>
std::string base64(const std::vector<T>& values) {
  static_assert(std::endian::native == std::endian::little, "the page reads the bytes in this order");
  using namespace boost::archive::iterators;
  using Encoder = base64_from_binary<transform_width<const char*, 6, 8>>;
  const char* const bytes = reinterpret_cast<const char*>(values.data());
  return {Encoder(bytes), Encoder(bytes + values.size() * sizeof(T))};
}

/// The first line of a caption goes into the list, and the others below it.
std::string stepper_of(const vdm::Figure& figure, const Normalisation& normalised) {
  if (figure.steps.empty()) return {};
  std::string options;
  std::string details;
  for (const vdm::Figure::Step& step : figure.steps) {
    std::vector<std::string> poses(step.poses.size());
    std::ranges::transform(step.poses, poses.begin(), [&](const auto& pose) { return normalised.as_json(pose); });
    const std::size_t end = std::min(step.caption.find('\n'), step.caption.size());
    std::string lines;
    for (const auto line : std::views::split(std::string_view(step.caption).substr(end), '\n'))
      lines += line.empty() ? "" : fmt::format("<p>{}</p>", escaped({line.begin(), line.end()}));
    details += fmt::format("<div{}>{}</div>", options.empty() ? "" : " hidden", lines);
    options += fmt::format(R"(<option data-poses="[{}]">{}</option>)", fmt::join(poses, ","),
                           escaped(step.caption.substr(0, end)));
  }
  return fmt::format(R"({}<div class="step-details" aria-live="polite">{}</div>)", stepper_with(options, true),
                     details);
}

}  // namespace

std::string figure_of(const vdm::Figure& figure) {
  if (figure.bodies.empty()) return fmt::format(R"(<p class="no-view">{}</p>)", escaped(figure.caption));
  const Normalisation normalised(figure);
  std::vector<std::string> bodies;
  std::vector<std::string> roles;
  std::string legend;
  for (const vdm::Figure::Body& body : figure.bodies) {
    std::vector<float> points;
    std::ranges::transform(normalised(body.points), std::back_inserter(points),
                           [](double x) { return static_cast<float>(x); });
    // Bodies with no role have a layer each.
    const auto same = body.role.empty() ? roles.end() : std::ranges::find(roles, body.role);
    const auto layer = same - roles.begin();
    if (same == roles.end()) {
      roles.push_back(body.role);
      legend +=
          fmt::format(R"(<label><input type="checkbox" data-body="{}" autocomplete="off" checked><i></i>{}</label>)",
                      layer, escaped(body.role.empty() ? body.name : body.role));
    }
    const std::array looks{body.role.empty() && layer > 0 ? "ghost" : "solid", "veil", "highlight", "fault"};
    const std::string_view look = looks.at(static_cast<std::size_t>(look_of(body)));
    bodies.push_back(
        fmt::format(R"({{"points":"{}","triangles":"{}","lines":{},"layer":{},"look":"{}","apart":[{:.9g}]}})",
                    base64(points), base64(body.triangles), normalised.as_json(body.lines), layer, look,
                    fmt::join(normalised.scaled(body.apart), ",")));
  }
  if (std::ranges::any_of(figure.bodies, [](const vdm::Figure::Body& body) { return body.apart != vdm::Place{}; })) {
    legend +=
        R"(<label class="exploding">Explode <input type="range" class="explode" autocomplete="off" min="0" max="1.5" step="0.01" value="0"></label>)";
  }
  const vdm::BodyMotion* motion = motion_in(figure);
  if (motion != nullptr && motion->traced)
    legend += R"(<label><input type="checkbox" class="trace-path" checked>path</label>)";
  return fmt::format(
      R"(<figure><canvas width="640" height="480" tabindex="0" role="application" aria-label="A 3D view. Arrows turn it, plus and minus zoom."></canvas>{}{})"
      R"(<figcaption>{}<div class="view-controls"><button type="button" class="whole">Whole</button></div><p>{}<span class="hint">Drag to turn. After a click or tap: )"
      R"(scroll, + or - to zoom; arrows to turn, with Shift to pan; Home for the whole.</span></p></figcaption>{})"
      R"(<script type="application/json">[{}]</script></figure>)",
      motion != nullptr ? player_of(*motion, normalised.centre().at, normalised.half_size()) : "",
      stepper_of(figure, normalised), legend, escaped(figure.caption), part_list_of(figure), fmt::join(bodies, ","));
}

std::string witnesses_of(const vdm::Verdict& verdict, const vdm::Figure* figure) {
  if (verdict.witnesses.empty()) return {};
  if (figure != nullptr && figure->bodies.empty()) figure = nullptr;
  const Normalisation normalised = figure != nullptr ? Normalisation(*figure) : Normalisation({});
  const vdm::BodyMotion* motion = figure != nullptr ? motion_in(*figure) : nullptr;
  std::string items;
  for (const vdm::Witness& witness : verdict.witnesses) {
    std::string text = fmt::format(R"({} <span class="place">{}</span>)", escaped(describe(witness)),
                                   escaped(describe_points(witness)));
    if (const auto mark = motion != nullptr ? mark_of(*motion, witness) : std::nullopt) {
      text = fmt::format(R"(<button type="button" class="witness" data-mark="{}">{}</button>)", *mark, text);
    } else if (figure != nullptr && !(witness.points.empty() && witness.outlines.empty())) {
      text =
          fmt::format(R"(<button type="button" class="witness" data-points="[{:.9g}]" data-outlines="{}">{}</button>)",
                      fmt::join(normalised(witness.points), ","), normalised.as_json(witness.outlines), text);
    }
    items += fmt::format("<li>{}</li>", text);
  }
  const std::uint64_t left = verdict.count - forgiven_faults(verdict);
  const bool has_more = verdict.status == vdm::Status::violated && left > verdict.witnesses.size();
  return fmt::format(R"(<ol class="witnesses">{}</ol>{})", items,
                     has_more ? fmt::format("<p>and {} more</p>", left - verdict.witnesses.size()) : "");
}

}  // namespace solidspec::cli::html
