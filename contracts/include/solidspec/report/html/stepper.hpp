#pragma once

#include <string>

#include <fmt/core.h>

namespace solidspec::cli::html {

/// A list of steps with the buttons that go through it. `options` and `more` are markup. If it is cyclic, the first
/// step follows the last.
inline std::string stepper_with(const std::string& options, bool is_cyclic, const std::string& more = "") {
  return fmt::format(
      R"(<div class="stepper"{}><select class="step" aria-label="Step" autocomplete="off">{}</select>)"
      R"(<button type="button" data-by="-1">Back</button><button type="button" data-by="1">Next</button>)"
      R"(<button type="button" class="play">Play</button><button type="button" class="reverse">Reverse</button>)"
      R"(<button type="button" class="restart">Restart</button>{}</div>)",
      is_cyclic ? " data-cyclic" : "", options, more);
}

}  // namespace solidspec::cli::html
