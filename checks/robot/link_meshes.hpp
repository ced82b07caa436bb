#pragma once

#include <set>

#include "checks/check_options.hpp"
#include "formats/robot/mesh_locator.hpp"
#include "spec/robot/connection.hpp"

namespace solidspec::checks {

/// A robot's meshes as solids, for the connection of its joints. It reads each once, and remembers which are of no use.
class LinkMeshes {
 public:
  LinkMeshes(const std::string& robot_file, const CheckOptions& options)
      : locator_(robot_file, options.package_paths), options_(options) {}

  /// None if the mesh is missing, or in a format that is not read or not asked for.
  std::optional<std::string> path_of(const std::string& name);
  /// Why a mesh for which `path_of` found no file is not judged.
  std::string reason_for(const std::string& name) const;

  robot::Connections connections_of(const robot::Structure& structure, std::vector<std::string>& notes);
  void add_notes(std::vector<std::string>& notes) const;

 private:
  struct File {
    std::vector<robot::PlacedSolid> solids = {};  ///< None unless all are valid.
    bool is_gltf = false;
  };

  std::span<const robot::PlacedSolid> solids_of(const std::string& name);

  formats::MeshLocator locator_;
  const CheckOptions& options_;
  std::map<std::string, File> files_;
  std::set<std::string> missing_;
  std::set<std::string> unreadable_;
  std::set<std::string> left_out_;
  std::set<std::string> invalid_;
};

}  // namespace solidspec::checks
