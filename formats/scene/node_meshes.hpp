#pragma once

#include <span>
#include <string>

#include "formats/scene/scene_draft.hpp"

// What glTF and COLLADA do alike with the meshes in their nodes.

namespace solidspec::formats {

/// A small file can use the same data over and over. This keeps the work in proportion to its size.
class Allowance {
 public:
  static constexpr std::uint64_t for_any_file = 1'000'000;
  static constexpr std::uint64_t for_each_byte = 8;

  void add_bytes(std::uint64_t bytes) { left_ += for_each_byte * bytes; }

  template <class Place>
  void spend(std::uint64_t values, const Place& place) {
    if (values > left_) {
      place.fail(fmt::format("with this the meshes are past the limit of {} values and {} more for each byte of data",
                             for_any_file, for_each_byte));
    }
    left_ -= values;
  }

 private:
  std::uint64_t left_ = for_any_file;
};

/// Calls `add` with each triangle of a strip, but not with those that have a point twice and only join two strips.
void for_each_in_strip(std::span<const VertexId> strip, std::span<const Vec3> points, const auto& add) {
  for (std::size_t i = 0; i + 2 < strip.size(); ++i) {
    const Triangle t{strip[i], strip[i + 1 + i % 2], strip[i + 2 - i % 2]};
    if (points[t[0]] != points[t[1]] && points[t[1]] != points[t[2]] && points[t[2]] != points[t[0]]) add(t);
  }
}

void for_each_in_fan(std::span<const VertexId> fan, const auto& add) {
  for (std::size_t i = 1; i + 1 < fan.size(); ++i) add(Triangle{fan[0], fan[i], fan[i + 1]});
}

/// What a joint of a skin takes of the allowance, for its exact arithmetic.
constexpr std::uint64_t values_to_a_joint = 32;

/// How far a joint of a skin pulls a point along.
struct Influence {
  VertexId point;
  std::uint32_t joint;
  double weight;
};

/// Gives a skinned object the shape that its joints give it, and returns its placement. If they all move it alike, as
/// in the pose in which it was bound, its points stay as written. Every point must have an influence. Adds a note.
AffineMap pose_skin(SceneDraft::Object& object, std::span<const AffineMap> joints,
                    std::span<const Influence> influences, std::vector<std::string>& notes);

/// Throws InputError if morphing or skinning has taken a point beyond the range of doubles.
void require_finite_points(const SceneDraft::Object& object);

constexpr std::string_view unshown_reason = "the scene does not show the object";

/// For a file that has meshes: it must not pass for the empty solid. Throws InputError if there is no instance.
void require_shown_faces(const SceneDraft& scene);

/// Once, however often it is added.
void add_note(std::vector<std::string>& notes, std::string_view note);

}  // namespace solidspec::formats
