#include "checks/assembly/abstract_survey.hpp"

#include "checks/guarded.hpp"
#include "formats/assembly/abstract_object_file.hpp"
#include "model/assembly/abstract_objects.hpp"
#include "spec/assembly/abstract_boundary.hpp"

namespace solidspec::checks {

vdm::Result run_abstract_features(const std::string& path) {
  namespace abstract = assembly::abstract;
  return guarded(path, [&](vdm::Result& result) {
    const abstract::Object object = formats::read_abstract_object(path);
    const abstract::ObjectOperations reference = abstract::reference_object_operations();
    result.verdicts = judge_object(reference, object);
    result.facts.push_back({"features", std::uint64_t{object.features.size()}});
    if (!assembly::all_hold(result.verdicts)) return;
    const abstract::Relations all = relations_of(reference, object, {}, {});
    vdm::Fact::List features;
    for (const std::size_t f : all.first) {
      vdm::Fact::List adjacent;
      for (const std::size_t g : all.adjacent[f]) adjacent.items.push_back({"", all.name_of(g)});
      features.items.push_back({"", vdm::Fact::Record{{{"name", all.name_of(f)},
                                                       {"in_hole", all.in_holes.contains(f) ? "yes" : "no"},
                                                       {"adjacent", std::move(adjacent)}}}});
    }
    result.facts.push_back({"feature", std::move(features)});
  });
}

}  // namespace solidspec::checks
