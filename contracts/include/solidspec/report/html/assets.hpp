#pragma once

#include <string_view>

// The build embeds these from the files beside this one, and three.js from the system's package.

namespace solidspec::cli::html {

extern const std::string_view style_sheet;
extern const std::string_view filter_script;
extern const std::string_view copy_script;
extern const std::string_view player_script;
extern const std::string_view viewer_script;
extern const std::string_view motion_style_sheet;
extern const std::string_view motion_scripts;
extern const std::string_view three_library;

}  // namespace solidspec::cli::html
