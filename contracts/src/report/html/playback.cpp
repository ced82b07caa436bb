#include "solidspec/vdm/playback.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "solidspec/report/html/parts.hpp"
#include "solidspec/report/html/stepper.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {

std::string playback_of(const vdm::Playback& playback) {
  if (playback.motion || playback.contacts) return {};  // They are part of the figure.
  if (playback.frames.empty()) return fmt::format(R"(<p class="no-view">{}</p>)", escaped(playback.title));
  // Most shapes stay as they are from frame to frame, so each is stored once.
  std::map<nlohmann::json, std::size_t> numbers;
  nlohmann::json data{{"shapes", nlohmann::json::array()}, {"frames", nlohmann::json::array()}};
  std::string steps;
  for (const vdm::Playback::Frame& frame : playback.frames) {
    std::vector<std::size_t> shown;
    for (const auto& [id, look, points, label] : frame.shapes) {
      std::vector<int> flat;
      for (const auto& point : points) {
        for (const double x : point) flat.push_back(std::abs(x) < 1e6 ? static_cast<int>(std::lround(4 * x)) : 0);
      }
      const auto [known, is_new] = numbers.try_emplace(nlohmann::json::array({id, look, label, flat}), numbers.size());
      if (is_new) data["shapes"].push_back(known->first);
      shown.push_back(known->second);
    }
    data["frames"].push_back(shown);
    steps += fmt::format("<option>{}. {}</option>", data["frames"].size(), escaped(frame.caption));
  }
  std::string easings;
  for (const auto& [name, shares] : playback.easings)
    easings += fmt::format(R"(<option value="{:.4f}">{}</option>)", fmt::join(shares, ","), escaped(name));
  if (!easings.empty()) easings = fmt::format(R"(<select class="easing" aria-label="Animation">{}</select>)", easings);
  return fmt::format(R"(<div class="playback{}" data-drawings="{}"><h4>{}</h4>{})"
                     R"(<div class="drawing" tabindex="0"><svg role="img" aria-label="A drawing"></svg></div></div>)",
                     playback.frames.size() == 1 ? " still" : "",
                     escaped(data.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)),
                     escaped(playback.title), stepper_with(steps, false, easings));
}

}  // namespace solidspec::cli::html
