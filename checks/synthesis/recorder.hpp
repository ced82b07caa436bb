#pragma once

#include "model/synthesis/engine.hpp"
#include "solidspec/vdm/playback.hpp"

namespace solidspec::checks {

/// Draws an execution, up to its first solution. Once it is long, searches that failed are left out.
class Recorder {
 public:
  /// False once it has heard enough.
  bool hear(const synthesis::Step& step);
  vdm::Playback playback() const;

 private:
  std::vector<vdm::Playback::Frame> frames_;
  std::vector<std::size_t> frames_at_choice_;
  std::size_t heard_ = 0;
};

/// A frame for the query, and for each case.
vdm::Playback cases_of(const synthesis::Program& program);

}  // namespace solidspec::checks
