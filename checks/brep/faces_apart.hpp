#pragma once

#include "model/assembly/component.hpp"

namespace solidspec::checks {

/// The verdict on brep.faces-apart. Points are in the part's own frame, and messages start with its name.
/// If the prototype has its facets already, they are used. A failure of the kernel gives `undecided`.
/// `meshed` gets the facets of a curved part on which it was judged.
vdm::Verdict judge_faces_apart(const assembly::Prototype& prototype, const std::string& part_name, double gap,
                               solid::Solid* meshed = nullptr);

}  // namespace solidspec::checks
