#pragma once

#include "solidspec/numbers/triple.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/robot/structure.hpp"

namespace solidspec::robot {

/// What came of the attempt to read a mesh that a robot names.
struct MeshReference {
  enum class State : std::uint8_t {
    read,
    broken,    ///< It is not where it should be, or no program could read it.
    unsought,  ///< There is no telling where it should be.
    unread     ///< It may well be sound, but solidspec cannot read it.
  };

  State state = State::read;
  std::string cause = {};  ///< Unless it was read. It goes on from "the mesh".
  Box bounds = {};         ///< If it was read: in metres, before the robot's scale.
};

/// By the names in the description, each of which must be there.
using MeshReferences = std::map<std::string, MeshReference>;

/// An entry for each, with nothing filled in.
MeshReferences meshes_named_in(const Description& description);

/// robot.meshes-resolve.
const vdm::ClauseOn<Description, MeshReferences>& meshes_clause();

}  // namespace solidspec::robot
