#pragma once

#include "formats/table.hpp"

namespace solidspec::formats {

/// A table of ROS JointState messages, as `ros2 topic echo --csv`, `rostopic echo -p` and bagpy write it. Its rows name
/// the joints, and its columns are only numbered.
class JointStateLog {
 public:
  /// Whether this is the heading of the first joint's position.
  static bool is_first_position(const std::string& cell);
  /// None unless the table, which must be at its heading, is such a log. If it is, it is left at its first row. Throws
  /// InputError.
  static std::optional<JointStateLog> of(Table& table);

  /// For each column, the joint whose position it has; empty for the others.
  const std::vector<std::string>& joints() const { return joints_; }
  /// Throws InputError unless the table's row names the same joints as its first.
  void require_same_joints(const Table& table) const;

 private:
  std::vector<std::string> joints_;
  std::vector<std::pair<std::size_t, std::string>> naming_cells_;  ///< Of the first row, with their columns.
};

}  // namespace solidspec::formats
