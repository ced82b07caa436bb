#pragma once

#include "formats/assembly/step_frames.hpp"

namespace solidspec::formats::step {

/// Writes a STEP file for the kernel, of nothing but some items and what they depend on, under their own numbers.
/// OpenCASCADE follows references on trust, and crashes on a cycle, so it never sees a file as it came.
class Excerpt {
 public:
  explicit Excerpt(const Exchange& file) : file_(file), heights_(file.entities().size()) {}

  /// Each item gets a representation of its own. Throws InputError for a fault in what it depends on.
  void add(const Entity& item, const Units& units);
  std::string text() const;
  /// Those whose names were unset.
  const std::vector<const Entity*>& unnamed() const { return unnamed_; }

 private:
  std::uint16_t follow(const Entity& entity, std::size_t above);
  void require_moderate(const Entity& entity) const;
  void write(const Entity& entity);

  const Exchange& file_;
  std::vector<std::uint16_t> heights_;  ///< Of the longest chain of references from each entity; 0 if it is unseen.
  std::vector<std::pair<const Entity*, Units>> items_;
  std::vector<const Entity*> unnamed_;
  std::string entities_;
  std::uint64_t last_number_ = 0;
};

/// The first of `numbers`, which are sorted, that the item depends on. It must have been in an excerpt.
const Entity* dependency_among(const Exchange& file, const Entity& item, std::span<const std::uint64_t> numbers);

}  // namespace solidspec::formats::step
