#include "model/assembly/part_pairs.hpp"

#include <map>
#include <ranges>

#include "model/assembly/free_form_contacts.hpp"
#include "model/assembly/interference.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {
namespace {

using Neighbours = std::vector<std::pair<std::size_t, std::size_t>>;

Neighbours neighbours_in(const Scene& scene) {
  std::vector<Box> boxes(scene.components.size());
  std::ranges::transform(scene.components, boxes.begin(), [](const Component& each) { return each.object.box(); });
  return meeting_pairs(boxes, 2 * scene.tolerance);
}

/// For each pair, the first with the same two prototypes in the same position to each other.
std::vector<std::size_t> first_alike(const Scene& scene, const Neighbours& pairs) {
  std::map<const Prototype*, double> extents;
  for (const auto& [prototype, object] : scene.components) {
    if (!extents.contains(prototype.get())) extents[prototype.get()] = Object{"", object.features}.box().magnitude();
  }
  // Placements that round alike move no point of the second part by more than the tolerance's allowance.
  const double step = Tolerances::allowance * scene.tolerance / 8;
  std::map<std::tuple<const Prototype*, const Prototype*, std::array<double, 12>>, std::size_t> known;
  std::vector<std::size_t> firsts(pairs.size());
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Component& a = scene.components[pairs[i].first];
    const Component& b = scene.components[pairs[i].second];
    const Placement relative = a.object.placement.inverse() * b.object.placement;
    std::array<double, 12> rounded{};
    for (std::size_t k = 0; k < rounded.size(); ++k) {
      const double moved =
          k < 9 ? relative.rotation.rows[k / 3][k % 3] * extents[b.prototype.get()] : relative.translation[k - 9];
      rounded[k] = std::round(moved / step);
    }
    firsts[i] = known.try_emplace({a.prototype.get(), b.prototype.get(), rounded}, i).first->second;
  }
  return firsts;
}

/// What takes one pair to another that is like it.
Placement motion_between(const Scene& scene, const Neighbours& pairs, std::size_t from, std::size_t to) {
  return scene.components[pairs[to].first].object.placement *
         scene.components[pairs[from].first].object.placement.inverse();
}

}  // namespace

std::vector<bool> judge_closedness(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts) {
  std::map<const Prototype*, bool> known;
  std::vector<bool> are_closed;
  vdm::Truth truth;
  for (const auto& [prototype, object] : scene.components) {
    if (!known.contains(prototype.get())) {
      truth &= assembly_clauses().closed.answer(object, may_touch).truth;
      known[prototype.get()] = static_cast<bool>(is_closed(object, true));
    }
    are_closed.push_back(known[prototype.get()]);
  }
  verdicts.push_back(verdict(assembly_clauses().closed, truth));
  return are_closed;
}

std::vector<Touching> find_contacts(const Scene& scene, std::vector<vdm::Verdict>& verdicts) {
  const Neighbours pairs = neighbours_in(scene);
  const std::vector<std::size_t> firsts = first_alike(scene, pairs);
  std::vector<Touching> all(pairs.size());
  ContactFinder finder(scene.tolerance);
  for_each_or_first_error(pairs.size(), [&](std::size_t i) {
    const auto [first, second] = pairs[i];
    all[i] = {first, second, {}};
    if (firsts[i] == i) all[i].contacts = finder.between(scene.components[first], scene.components[second]);
  });
  std::vector<std::vector<vdm::Verdict>> judged(pairs.size());
  for_each_or_first_error(pairs.size(), [&](std::size_t i) {
    if (firsts[i] != i) {
      all[i].contacts = all[firsts[i]].contacts;
      for (AreaContact& contact : all[i].contacts)
        contact.point = motion_between(scene, pairs, firsts[i], i)(contact.point);
    }
    judged[i] = judge_contacts(scene.components[pairs[i].first].object, scene.components[pairs[i].second].object,
                               all[i].contacts, scene.tolerance);
  });
  verdicts.insert(verdicts.end(),
                  {verdict(assembly_clauses().area_contact, true), verdict(assembly_clauses().all_contacts, true)});
  for (vdm::Verdict& verdict : judged | std::views::join) accumulate(verdicts, std::move(verdict));
  std::erase_if(all, [](const Touching& each) { return each.contacts.empty(); });
  return all;
}

std::vector<Clash> find_clashes(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts) {
  const std::vector<bool> are_closed = judge_closedness(scene, may_touch, verdicts);
  Neighbours pairs = neighbours_in(scene);
  std::erase_if(pairs, [&](const auto& pair) { return !are_closed[pair.first] || !are_closed[pair.second]; });
  const auto is_exact = [&](std::size_t i) {
    return !scene.has_own_tolerance && scene.components[i].prototype->is_exact &&
           scene.components[i].object.placement == Placement();
  };
  const std::vector<std::size_t> firsts = first_alike(scene, pairs);
  std::vector<Interference> found(pairs.size());
  for_each_or_first_error(pairs.size(), [&](std::size_t i) {
    const auto [first, second] = pairs[i];
    if (firsts[i] != i) return;
    found[i] = interference_of(scene.components[first], scene.components[second], scene.tolerance,
                               is_exact(first) && is_exact(second));
  });
  verdicts.push_back(no_interference_by_boxes());
  std::vector<Clash> clashes;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [first, second] = pairs[i];
    const Interference& like = found[firsts[i]];
    if (firsts[i] != i && like.verdict.holds()) continue;
    Interference own = firsts[i] == i ? like
                                      : repeated(like, scene.components[first].object, scene.components[second].object,
                                                 motion_between(scene, pairs, firsts[i], i));
    if (own.verdict.status == vdm::Status::violated)
      clashes.push_back({first, second, own.verdict.witnesses.at(0), std::move(own.shared)});
    accumulate(verdicts, std::move(own.verdict));
  }
  if (are_closed.size() > 1 && std::ranges::count(are_closed, false) > 0)
    vdm::block(verdict_for(verdicts, assembly_clauses().no_interference.id), {assembly_clauses().closed.id});
  return clashes;
}

std::vector<solid::Mesh> shared_volumes(std::vector<Clash> clashes) {
  std::vector<solid::Mesh> shared;
  for (Clash& each : clashes) {
    if (each.shared.facet_count() > 0) shared.push_back(std::move(each.shared));
  }
  return shared;
}

std::vector<solid::Mesh> judge_parts(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts) {
  return shared_volumes(find_clashes(scene, may_touch, verdicts));
}

}  // namespace solidspec::assembly
