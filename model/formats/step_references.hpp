#pragma once

#include <string_view>

namespace solidspec::formats {

/// OpenCASCADE follows a STEP file's references on trust, and crashes on some bad ones. This throws InputError, with
/// the line, for an entity that is defined twice or not at all, or that refers to itself through others; and for a
/// point absurdly far away.
void require_sound_references(std::string_view text);

}  // namespace solidspec::formats
