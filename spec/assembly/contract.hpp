#pragma once

#include <map>
#include <set>
#include <span>

#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/assembly/object.hpp"

// Closedness, contact and mating of real parts, after Periyasamy, sections 5.2.6 and 5.3.1. The thesis's own contract
// is in abstract_assembly.hpp.

namespace solidspec::assembly {

/// The numbers of a feature of one object and a feature of another.
using FeaturePair = std::pair<std::size_t, std::size_t>;

struct AreaContact {
  FeaturePair features;
  double area;
  Vec3 point;  ///< On both, away from their borders.
};

/// What is left in sight of a feature in contact.
struct Remnant {
  std::string name;
  double area;
};

struct Assembly {
  Placement placement;  ///< Of the second object; the first stays.
  std::vector<AreaContact> mating = {};
  std::vector<AreaContact> consequent = {};
  std::vector<std::string> lost = {};
  std::vector<Remnant> fresh = {};  ///< The thesis's fnew.
};

/// That two objects were assembled. `b` is where the assembly puts it.
struct AssemblyClaim {
  const Object& a;
  const Object& b;
  std::span<const FeaturePair> mates;
  const Assembly& assembly;
  double tolerance;
};

/// The mating and the consequent features of an assembly, by name, and the features that are adjacent to each.
struct Connections {
  std::set<std::string> fset;
  std::set<std::string> cset;
  std::map<std::string, std::set<std::string>> adjacent;
};

/// Two parts, as a kernel can be asked about them.
struct PartPair {
  using PointTest = FunctionRef<bool(const Vec3&)>;

  struct Search {
    std::optional<Vec3> point = {};  ///< One that passed the test, or one of an exact intersection.
    std::optional<double> volume = {};
    std::string doubt = {};  ///< Why finding no point settles nothing, if it does not.
  };

  std::string names;
  /// At least how deep a point is in the first part or the second, each asked by itself.
  std::function<double(std::size_t, const Vec3&)> depth_in;
  /// Intersects the parts, and tries the points where they may overlap.
  std::function<Search(PointTest)> search;
};

struct AssemblyClauses {
  using OnContacts = vdm::ClauseOn<Object, Object, std::span<const AreaContact>, double>;
  using OnMates = vdm::ClauseOn<Object, Object, std::span<const FeaturePair>, double>;

  vdm::ClauseOn<Object, bool> closed;
  vdm::ClauseOn<PartPair, double> no_interference;
  OnContacts area_contact;
  OnContacts all_contacts;
  OnMates one_to_one;
  OnMates can_mate;
  vdm::ClauseOn<AssemblyClaim> mates_touch;
  vdm::ClauseOn<AssemblyClaim> lost;
  vdm::ClauseOn<AssemblyClaim> fresh;
  vdm::ClauseOn<AssemblyClaim> exact_fit_as_printed;
  vdm::ClauseOn<Connections> consequent_as_printed;
};

const AssemblyClauses& assembly_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// If `may_touch`, an edge may join any even number of features.
vdm::Truth is_closed(const Object& object, bool may_touch);

/// assembly.area-contact and assembly.all-contacts, on what is claimed of two objects.
std::vector<vdm::Verdict> judge_contacts(const Object& a, const Object& b, std::span<const AreaContact> contacts,
                                         double tolerance);

/// pre-Assembly, but for the placement, which only a search finds.
std::vector<vdm::Verdict> judge_mates(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                      double tolerance);

/// post-Assembly, but for interference. `b` is where the assembly puts it. The last two verdicts are known to be false.
std::vector<vdm::Verdict> judge_assembly(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                         const Assembly& assembly, double tolerance);

}  // namespace solidspec::assembly
