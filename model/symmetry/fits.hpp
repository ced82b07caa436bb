#pragma once

#include "model/assembly/excerpts.hpp"
#include "model/assembly/scene.hpp"
#include "model/symmetry/matching.hpp"
#include "model/symmetry/textures.hpp"

// How one part fits the base, each way under the contract of Assembly (Liu and Popplestone, section 6.3).

namespace solidspec::symmetry {

/// A part or the base, with what is worked out once for it.
struct PreparedPart {
  assembly::Component component;
  std::shared_ptr<const Facets> facets;
  Catalogued catalogue;
  std::vector<Vec3> probes;
  std::vector<std::vector<assembly::Connective>> connectives;

  /// Throws InputError.
  static PreparedPart of(const assembly::Component& component, double tolerance, std::vector<std::string>& notes);

  Posed posed() const { return {component, facets.get(), &probes, {}, &catalogue.surfaces}; }
  Party party() const { return {&component.object, &catalogue}; }
  double diagonal() const { return length(component.moved_to({}).object.box().size()); }
};

/// One connected piece of a coset, in the frame in which the base is placed.
struct Fit {
  enum class Outcome : std::uint8_t { witnessed, refused, undecided };

  std::vector<Match> ways;  ///< The matches that give this piece.
  Piece piece;
  Group freedom = {};  ///< That of the piece, unless it changes nothing.
  Outcome outcome = Outcome::undecided;
  assembly::Placement placement = {};  ///< The witness, or else the first that was tried.
  std::vector<Mate> mates = {};
  std::vector<vdm::Verdict> verdicts = {};
  vdm::Witness obstacle = {};
  std::size_t overlap = 0;  ///< How many probes collide; it ranks refusals.
  std::shared_ptr<const assembly::Excerpt> nearby = {};
  std::vector<assembly::Placement> for_kernel = {};  ///< Trials that the facets could neither accept nor reject.
  std::optional<Vec3> way_out = {};                  ///< The likeliest direction in which it can be drawn out.
  /// Of a part as given: its contacts that are no mates, by name. They limit the freedom in ways that are not known.
  std::vector<std::string> other_contacts = {};
};

class Fitting {
 public:
  /// The arguments must outlive it.
  Fitting(const PreparedPart& base, const PreparedPart& part, double tolerance, double play = 0,
          bool wants_planes = true);

  const PreparedPart& part() const { return *part_; }
  const Slack& slack() const { return slack_; }
  const Matches& matches() const { return matches_; }
  const std::vector<Fit>& fits() const { return fits_; }

  Posed posed(const Fit& fit, const assembly::Placement& placement) const;
  /// The witness, and further placements in which the mates touch and no probe collides.
  std::vector<assembly::Placement> alternatives(const Fit& fit) const;
  /// The verdict on assembly.no-interference between the part and the base.
  vdm::Verdict interference_at(const Fit& fit, const assembly::Placement& placement) const;
  Leeway leeway(const Fit& fit, const Posed& moved) const;
  /// Whether a point in both the part and the base shows that neither the fit's freedom nor its play can part them.
  bool shows_refusal(const Fit& fit, const Posed& moved, const Vec3& point) const;
  /// A placement of the fit that ends the clash, and in which the part does not clash with the base.
  std::optional<assembly::Placement> turned_into_mesh(const Fit& fit, const Clash& clash) const;
  /// Each as in "peg.plane-1=plate.plane-2".
  std::vector<std::string> names_of(const std::vector<Mate>& mates) const;

 private:
  void gather(std::vector<Match> matches, bool are_reseated);
  void settle(std::span<Fit> fits) const;
  void search_planes(std::span<Fit> fits) const;
  void reseat();
  std::vector<assembly::Placement> trials(const Fit& fit) const;
  bool is_given_askew(const Fit& fit) const;
  bool touch(const Match& way, const assembly::Component& moved) const;
  std::vector<Mate> mates_touching(const Fit& fit, const assembly::Placement& placement) const;
  std::optional<assembly::Placement> meshed(Fit& fit, const assembly::Placement& placement) const;
  bool collides_wherever_it_slides(const Fit& fit) const;
  void screen(Fit& fit) const;
  void search(Fit& fit, const std::vector<assembly::Placement>& placements) const;
  void ask_kernel(Fit& fit) const;
  void accept(Fit& fit, const assembly::Placement& placement, std::vector<Mate> mates,
              const vdm::Verdict& interference) const;

  const PreparedPart* base_;
  const PreparedPart* part_;
  Posed fixed_;
  Slack slack_;
  Matches matches_;
  std::vector<Fit> fits_;
  std::multimap<double, std::size_t> by_place_;  ///< The fits, by a point that they keep in place.
};

}  // namespace solidspec::symmetry
