#pragma once

#include <algorithm>
#include <map>
#include <set>

#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::checks {

/// The names by which a user may call the links and obstacles of a scene, for --allow.
class AllowedContacts {
 public:
  /// The scene must outlive it.
  explicit AllowedContacts(const trajectory::PlanningScene& planning);

  /// The scene's bodies from `first` on have just been read from this file.
  void name_obstacle(const std::string& path, std::size_t first);

  /// Takes "a=b". Throws InputError for a name that means nothing.
  void allow(const std::string& text);
  bool allows(const collision::Pair& pair) const { return allowed_.contains(std::minmax(pair.first, pair.second)); }

 private:
  using Bodies = std::set<std::size_t>;

  const Bodies* bodies_named(const std::string& name) const;
  [[noreturn]] void refuse(const std::string& name) const;

  const trajectory::PlanningScene& planning_;
  std::map<std::string, Bodies> links_;
  std::map<std::string, Bodies> obstacles_;
  /// A file's name without its extension, or an object's without its file. Each counts only if nothing else has it.
  std::map<std::string, std::vector<Bodies>> short_names_;
  std::set<std::pair<std::size_t, std::size_t>> allowed_;  ///< The lower number first.
};

}  // namespace solidspec::checks
