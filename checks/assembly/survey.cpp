#include "solidspec/checks/assembly/survey.hpp"

#include <map>
#include <ranges>

#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/guarded.hpp"
#include "solidspec/checks/product/evaluate.hpp"
#include "solidspec/model/assembly/contacts.hpp"
#include "solidspec/model/assembly/interference.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using vdm::Fact;

std::vector<std::pair<std::size_t, std::size_t>> neighbours_in(const Scene& scene) {
  std::vector<Box> boxes(scene.components.size());
  std::ranges::transform(scene.components, boxes.begin(), [](const Component& each) { return each.object.box(); });
  return meeting_pairs(boxes, 2 * scene.tolerance);
}

/// Returns whether each part is closed.
std::vector<bool> judge_closedness(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts) {
  std::map<const Prototype*, bool> known;
  std::vector<bool> are_closed;
  vdm::Truth truth;
  for (const auto& [prototype, object] : scene.components) {
    if (!known.contains(prototype.get())) {
      truth &= is_closed(object, may_touch);
      known[prototype.get()] = static_cast<bool>(is_closed(object, true));
    }
    are_closed.push_back(known[prototype.get()]);
  }
  verdicts.push_back(verdict(assembly_clauses().closed, truth));
  return are_closed;
}

Scene read_scene(const SceneRequest& request, vdm::Result& result) {
  Parts parts = read_parts(request.path, result);
  result.facts.insert(result.facts.begin(), {"parts", std::uint64_t{parts.instances.size()}});
  try {
    return scene_of(std::move(parts), request.tolerance, request.draws);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(request.path + ": " + error.what());
  }
}

}  // namespace

std::vector<Touching> find_contacts(const Scene& scene, std::vector<vdm::Verdict>& verdicts) {
  const auto pairs = neighbours_in(scene);
  std::vector<Touching> all(pairs.size());
  std::vector<std::vector<vdm::Verdict>> judged(pairs.size());
  for_each_or_first_error(pairs.size(), [&](std::size_t i) {
    const Component& a = scene.components[pairs[i].first];
    const Component& b = scene.components[pairs[i].second];
    all[i] = {pairs[i].first, pairs[i].second, contacts_between(a, b, scene.tolerance)};
    judged[i] = judge_contacts(a.object, b.object, all[i].contacts, scene.tolerance);
  });
  verdicts.insert(verdicts.end(),
                  {verdict(assembly_clauses().area_contact, true), verdict(assembly_clauses().all_contacts, true)});
  for (const vdm::Verdict& verdict : judged | std::views::join) accumulate(verdicts, verdict);
  std::erase_if(all, [](const Touching& each) { return each.contacts.empty(); });
  return all;
}

std::vector<solid::Mesh> judge_parts(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts) {
  const std::vector<bool> are_closed = judge_closedness(scene, may_touch, verdicts);
  auto pairs = neighbours_in(scene);
  std::erase_if(pairs, [&](const auto& pair) { return !are_closed[pair.first] || !are_closed[pair.second]; });
  std::vector<Interference> found(pairs.size());
  for_each_or_first_error(pairs.size(), [&](std::size_t i) {
    const Component& a = scene.components[pairs[i].first];
    const Component& b = scene.components[pairs[i].second];
    const auto is_exact = [](const Component& each) {
      return each.prototype->is_exact && each.object.placement == Placement();
    };
    found[i] = interference_of(a, b, scene.tolerance, !scene.has_own_tolerance && is_exact(a) && is_exact(b));
  });
  verdicts.push_back(verdict(assembly_clauses().no_interference, true));
  std::vector<solid::Mesh> shared;
  for (Interference& each : found) {
    accumulate(verdicts, each.verdict);
    if (each.shared.facet_count() > 0) shared.push_back(std::move(each.shared));
  }
  if (are_closed.size() > 1 && std::ranges::count(are_closed, false) > 0)
    vdm::block(verdicts.back(), {assembly_clauses().closed.id});
  return shared;
}

Fact::Record record_of(const Object& a, const Object& b, const AreaContact& contact) {
  Fact::List point;
  for (const double x : contact.point.at) point.items.push_back({"", rounded(x)});
  return {{{"first", a.name_of(contact.features.first)},
           {"second", b.name_of(contact.features.second)},
           {"area", rounded(contact.area)},
           {"point", point}}};
}

vdm::Figure figure_of(const Scene& scene, const std::vector<Touching>& touching, const std::vector<solid::Mesh>& shared,
                      std::size_t budget) {
  std::vector<solid::Mesh> meshes(scene.components.size());
  std::vector<std::pair<std::string, const solid::Mesh*>> named;
  std::vector<std::size_t> body_of(meshes.size());
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    meshes[i] = scene.components[i].mesh();
    body_of[i] = named.size();
    if (meshes[i].facet_count() > 0) named.emplace_back(scene.components[i].object.name, &meshes[i]);
  }
  vdm::Figure figure = figure_of(named, budget);
  // Each part takes its side of a contact along when the view is exploded.
  std::map<std::size_t, vdm::Figure::Body> marks;
  for (const auto& [first, second, contacts] : touching) {
    for (const AreaContact& contact : contacts) {
      const std::vector<Vec3> corners =
          pieces_of_contact(scene.components[first].object, scene.components[second].object, contact.features);
      for (const std::size_t part : {first, second}) {
        vdm::Figure::Body& mark = marks[body_of[part]];
        for (const Vec3& corner : corners) {
          mark.points.push_back(corner.at);
          const auto end = static_cast<std::uint32_t>(mark.points.size());
          if (end % 4 == 0)
            mark.triangles.insert(mark.triangles.end(), {{end - 4, end - 3, end - 2}, {end - 4, end - 2, end - 1}});
        }
      }
    }
  }
  for (auto& [body, mark] : marks) {
    mark.role = vdm::contact_role;
    mark.apart = figure.bodies.at(body).apart;
    figure.bodies.push_back(std::move(mark));
  }
  for (const solid::Mesh& mesh : shared) {
    figure.bodies.push_back(
        draw({{"shared", &mesh}}, {}, std::max<std::size_t>(budget / shared.size(), 100)).bodies.at(0));
    figure.bodies.back().role = vdm::interference_role;
  }
  return figure;
}

void check_scene(const Scene& scene, bool may_touch, const std::array<std::size_t, 2>& figure_budgets,
                 vdm::Result& result) {
  list_features(scene, result);
  const std::vector<solid::Mesh> shared = judge_parts(scene, may_touch, result.verdicts);
  if (const std::size_t budget = figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1)) {
    std::vector<vdm::Verdict> unasked;
    result.figure =
        std::make_shared<const vdm::Figure>(figure_of(scene, find_contacts(scene, unasked), shared, budget));
  }
}

vdm::Result run_contacts(const SceneRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) {
    const Scene scene = read_scene(request, result);
    const std::vector<Touching> touching = find_contacts(scene, result.verdicts);
    Fact::List listed;
    for (const auto& [first, second, contacts] : touching) {
      for (const AreaContact& contact : contacts)
        listed.items.push_back(
            {"", record_of(scene.components[first].object, scene.components[second].object, contact)});
    }
    result.facts.insert(
        result.facts.end(),
        {{"contacts", std::uint64_t{touching.size()}}, {"tolerance", scene.stated_tolerance}, {"contact", listed}});
    if (request.draws)
      result.figure = std::make_shared<const vdm::Figure>(figure_of(scene, touching, {}, figure_budget));
  });
}

vdm::Result run_features(const SceneRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) {
    const Scene scene = read_scene(request, result);
    judge_closedness(scene, true, result.verdicts);
    list_features(scene, result);
    if (request.draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(scene, {}, {}, figure_budget));
  });
}

}  // namespace solidspec::checks
