#pragma once

#include "model/assembly/scene.hpp"

// How the parts of a scene stand to each other. Only parts whose boxes meet are compared, and instances that stand to
// each other as others do, only once.

namespace solidspec::assembly {

struct Touching {
  std::size_t first;
  std::size_t second;
  std::vector<AreaContact> contacts;
};

/// The pairs of parts in area contact, in order. The verdicts on them are added.
std::vector<Touching> find_contacts(const Scene& scene, std::vector<vdm::Verdict>& verdicts);

/// assembly.closed is added. Returns whether each part is closed.
std::vector<bool> judge_closedness(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts);

/// Two parts that interfere.
struct Clash {
  std::size_t first;
  std::size_t second;
  vdm::Witness witness;
  solid::Mesh shared;  ///< For a picture. It may be empty.
};

/// All of them, in order. assembly.closed and assembly.no-interference are added.
std::vector<Clash> find_clashes(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts);

std::vector<solid::Mesh> shared_volumes(std::vector<Clash> clashes);

/// The two in one.
std::vector<solid::Mesh> judge_parts(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts);

}  // namespace solidspec::assembly
