#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace solidspec::solid {

/// Which notion of a solid a mesh is held to.
enum class Profile : std::uint8_t { manifold, regular, thesis };

inline constexpr std::array all_profiles{Profile::manifold, Profile::regular, Profile::thesis};

constexpr std::string_view name(Profile profile) {
  constexpr std::array<std::string_view, 3> names{"manifold", "regular", "thesis"};
  return names.at(static_cast<std::size_t>(profile));
}

constexpr std::optional<Profile> profile_named(std::string_view text) {
  for (const Profile profile : all_profiles) {
    if (name(profile) == text) return profile;
  }
  return std::nullopt;
}

struct MeshOptions {
  Profile profile = Profile::manifold;
  /// How far a polygon's corners may lie from a plane. For the default, see `Planarity`.
  std::optional<double> planarity = {};
  std::optional<double> min_wall = {};  ///< With it, the thickness of walls is judged too.
};

}  // namespace solidspec::solid
