#pragma once

#include "solidspec/vdm/body_motion.hpp"
#include "solidspec/vdm/truth.hpp"

namespace solidspec::cli::html {

/// That of the figure's bodies, or null.
const vdm::BodyMotion* motion_in(const vdm::Figure& figure);

/// The number of the mark that has the witness's message as its text, or else its points.
std::optional<std::size_t> mark_of(const vdm::BodyMotion& motion, const vdm::Witness& witness);

/// The controls, the plot, the readout and the scripts' data. The view has the figure less `centre`, over `scale`.
std::string player_of(const vdm::BodyMotion& motion, const vdm::Place& centre, double scale);

/// The clearance against the position, with the steps and the marks. It needs no script.
std::string plot_of(const vdm::BodyMotion& motion);

}  // namespace solidspec::cli::html
