#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solidspec/vdm/fault_record.hpp"

// How the faults of each clause are told apart.

namespace solidspec::checks {

/// How a fault at a known place gets worse.
enum class Worse : std::uint8_t { never, greater, smaller, different };

Worse worsening_of(const vdm::Clause& clause);

/// If so, its one fault says nothing of the others.
bool stops_at_first_fault(const vdm::Clause& clause);

/// What the search leaves out beside faults such as these, if anything.
std::optional<std::string> unsearched_beside(const vdm::Verdict& verdict);

/// How far a point may move and still be at the same place.
class PlaceTolerance {
 public:
  /// Of the diagonal: room for an export with six digits, of a part that lies up to 20 diagonals from the origin.
  static constexpr double share_of_size = 1e-4;
  /// Of the greatest coordinate of any fault, where the size is not known: room for six digits again.
  static constexpr double share_of_coordinates = 1e-5;
  /// At most, of the fault's own extent, so that a small facet is not taken for its neighbour.
  static constexpr double share_of_fault = 0.25;

  explicit PlaceTolerance(const vdm::Result& result);

  double of(const vdm::Fault& fault) const;

 private:
  double greatest_ = 0;
};

/// One for each witness, in their order.
std::vector<vdm::Fault> places_of(const vdm::Verdict& verdict, const PlaceTolerance& tolerance);

/// The same, from no more than a report without places has of each witness.
std::vector<vdm::Fault> witnessed_places_of(const vdm::Verdict& verdict);

/// A fault between two parts is in both.
bool is_in_part(const vdm::Clause& clause, const vdm::Witness& witness, const std::string& part);

/// Leaves the first ten witnesses, without the boxes that only served to place them.
void trim_witnesses(vdm::Verdict& verdict);

}  // namespace solidspec::checks
