#pragma once

#include <span>

#include "solidspec/spec/assembly/object.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

// Closedness, area contact and Assembly (Periyasamy, sections 5.2.6 and 5.3.1).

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

struct AssemblyClauses {
  vdm::Clause closed;
  vdm::Clause no_interference;
  vdm::Clause area_contact;
  vdm::Clause all_contacts;
  vdm::Clause one_to_one;
  vdm::Clause can_mate;
  vdm::Clause mates_touch;
  vdm::Clause lost;
  vdm::Clause fresh;
  vdm::Clause exact_fit_as_printed;
  vdm::Clause consequent_as_printed;
  // A campaign knows the right answers to these from how it built the parts.
  vdm::Clause connectives;
  vdm::Clause holes;
  vdm::Clause same_dimensions;
  vdm::Clause fits;
  vdm::Clause areas;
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
