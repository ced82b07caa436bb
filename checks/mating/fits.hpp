#pragma once

#include "solidspec/checks/assembly/scene.hpp"
#include "solidspec/model/assembly/excerpts.hpp"
#include "solidspec/model/symmetry/matching.hpp"
#include "solidspec/model/symmetry/probes.hpp"

// How one part fits the base, each way under the contract of Assembly (Liu and Popplestone, section 6.3).

namespace solidspec::checks {

/// A part or the base, with what is worked out once for it.
struct Studied {
  assembly::Component component;
  symmetry::Catalogued catalogue;
  std::vector<Vec3> probes;
  std::vector<std::vector<assembly::Connective>> connectives;

  /// Throws InputError.
  static Studied of(const assembly::Component& component, double tolerance, std::vector<std::string>& notes);
};

/// One connected piece of a coset, in the frame in which the base is placed.
struct Fit {
  enum class Outcome : std::uint8_t { witnessed, refused, undecided };

  std::vector<symmetry::Match> ways;  ///< The matches that give this piece.
  symmetry::Piece piece;
  symmetry::Group freedom = {};  ///< That of the piece, unless it changes nothing.
  Outcome outcome = Outcome::undecided;
  assembly::Placement placement = {};  ///< The witness, or else the first that was tried.
  std::vector<symmetry::Mate> mates = {};
  std::vector<vdm::Verdict> verdicts = {};
  vdm::Witness obstacle = {};
  std::size_t overlap = 0;  ///< How many probes collide; it ranks refusals.
  std::shared_ptr<const assembly::Excerpt> nearby = {};
};

class Fitting {
 public:
  /// The arguments must outlive it.
  Fitting(const Studied& base, const Studied& part, double tolerance);

  const Studied& part() const { return *part_; }
  const symmetry::Slack& slack() const { return slack_; }
  const symmetry::Matches& matches() const { return matches_; }
  const std::vector<Fit>& fits() const { return fits_; }

  symmetry::Posed posed(const Fit& fit, const assembly::Placement& placement) const;
  /// The witness, and further placements in which the mates touch and no probe collides.
  std::vector<assembly::Placement> alternatives(const Fit& fit) const;
  /// On assembly.no-interference with the base.
  vdm::Verdict interference_at(const Fit& fit, const assembly::Placement& placement) const;
  /// Each as in "peg.plane-1=plate.plane-2".
  std::vector<std::string> names_of(const std::vector<symmetry::Mate>& mates) const;

 private:
  void gather();
  std::vector<assembly::Placement> trials(const Fit& fit) const;
  bool touch(const symmetry::Match& way, const assembly::Component& moved) const;
  std::vector<symmetry::Mate> mates_touching(const Fit& fit, const assembly::Placement& placement) const;
  void screen(Fit& fit) const;
  void search(Fit& fit, const std::vector<assembly::Placement>& placements) const;
  void judge(Fit& fit) const;

  const Studied* base_;
  const Studied* part_;
  symmetry::Posed fixed_;
  symmetry::Slack slack_;
  symmetry::Matches matches_;
  std::vector<Fit> fits_;
};

}  // namespace solidspec::checks
