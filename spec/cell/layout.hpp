#pragma once

#include <map>
#include <set>

#include "spec/cell/description.hpp"
#include "spec/cell/item.hpp"
#include "spec/trajectory/planning_scene.hpp"

namespace solidspec::cell {

robot::Pose pose_at(const collision::Frame& frame);

/// The bodies that are to keep apart, in the order of the counts.
struct Pairs {
  std::vector<collision::Pair> all = {};
  std::size_t of_robot = 0;   ///< So many are of the robot and its tool alone.
  std::size_t with_held = 0;  ///< These and then those of the robot with what it holds.
};

/// The bodies of a cell, and which of them may touch. *Items* are the fixtures and then the parts, by their numbers.
class Layout {
 public:
  /// The description must outlive it. Throws InputError for a name of nothing, or of two things.
  Layout(const Description& description, trajectory::PlanningScene robot, const std::optional<Item>& tool,
         std::vector<Item> items);

  const Description& description() const { return description_; }
  const trajectory::PlanningScene& planning() const { return planning_; }
  const collision::Scene& scene() const { return planning_.scene; }
  std::size_t tool_link() const { return tool_link_; }

  std::size_t items() const { return items_.size(); }
  const Item& item(std::size_t number) const { return items_[number]; }
  const ItemEntry& entry(std::size_t item) const;
  std::size_t item_named(const std::string& name) const;
  std::size_t body_of(std::size_t item) const { return planning_.robot_bodies + item; }

  /// The bodies that grip, each with the name of its finger.
  const std::map<std::size_t, std::string>& grippers() const { return grippers_; }
  bool grips_with(std::size_t link) const { return gripping_links_.contains(link); }
  /// The links whose joints lie on the way from one link to the other and are not fixed.
  std::vector<std::size_t> joints_between(std::size_t link, std::size_t other) const;

  /// Fixes a part to a link, or with 0 to the world.
  void attach(std::size_t item, std::size_t link, const collision::Frame& pose);

  /// All but two fixtures, and two items whose boxes are apart. Every contact is allowed.
  Pairs pairs_at_start() const;
  /// Only those that move against each other on the way.
  Pairs pairs_in(std::size_t step, std::span<const collision::Configuration> waypoints) const;

  /// What to add to a witness about the contacts that are declared, or could be. It starts with a semicolon.
  std::string advice(const collision::Pair& pair, const collision::Encounter& encounter, bool is_at_start) const;

 private:
  using Names = std::pair<std::string, std::string>;

  std::size_t link_named(const std::string& name, std::uint64_t line) const;
  void add_tool(const std::optional<Item>& shape);
  void add_items();
  std::vector<std::size_t> owners_named(const std::string& name, std::uint64_t line) const;
  void add_contacts();

  std::size_t owner_of(std::size_t body) const;
  std::span<const std::size_t> contacts_of(const collision::Pair& pair) const;
  collision::Pair with_contact(collision::Pair pair, std::optional<std::size_t> step) const;
  std::string name_in_contacts(std::size_t body) const;

  const Description& description_;
  trajectory::PlanningScene planning_;
  std::vector<Item> items_;
  std::map<std::string, std::size_t> item_numbers_;
  std::size_t tool_link_ = 0;
  std::size_t link_bodies_;  ///< Those of the URDF, which come first.
  std::map<std::size_t, std::string> grippers_;
  std::set<std::size_t> gripping_links_;  ///< Those without a shape too.
  /// By the two *owners*, the lower first: a link's number, or past those that of a body which is no link's.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> contacts_;
  std::set<Names> meant_;  ///< Those that the programme brings together, in both orders.
};

}  // namespace solidspec::cell
