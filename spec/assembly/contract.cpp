#include "solidspec/spec/assembly/contract.hpp"

#include <map>
#include <set>

#include <fmt/core.h>

#include "solidspec/spec/assembly/chart.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::assembly {
namespace {

using vdm::Truth;
using vdm::Witness;

std::string named(const Object& a, const Object& b, const FeaturePair& pair) {
  return fmt::format("{} and {}", a.name_of(pair.first), b.name_of(pair.second));
}

bool lies_within(const Object& object, std::size_t feature, const Vec3& p, double tolerance, double margin) {
  const Carrier carrier = object.carrier(feature);
  if (carrier.distance(p) > 2 * tolerance) return false;
  const Chart chart(carrier, object.placement(object[feature].centre));
  return Region(chart, object[feature], object.placement).holds(chart.flat(p), margin);
}

bool touch_at(const Object& a, const Object& b, const FeaturePair& pair, const Vec3& p, double tolerance,
              double margin) {
  return dot(a.carrier(pair.first).normal(p), b.carrier(pair.second).normal(p)) < -0.9 &&
         lies_within(a, pair.first, p, tolerance, margin) && lies_within(b, pair.second, p, tolerance, margin);
}

/// Returns how many points were tried.
std::uint64_t seek_unlisted(const Object& a, const Object& b, const FeaturePair& pair, double tolerance, Truth& truth) {
  if (!share_a_surface(a[pair.first], a.placement, b[pair.second], b.placement, -1, tolerance)) return 0;
  std::uint64_t tried = 0;
  for (const auto& [object, feature] : {std::pair(&a, pair.first), std::pair(&b, pair.second)}) {
    for (const Sample& sample : (*object)[feature].samples) {
      const Vec3 p = object->placement(sample.point);
      ++tried;
      if (!touch_at(a, b, pair, p, tolerance, 4 * tolerance)) continue;
      truth.add_fault([&] { return Witness{named(a, b, pair) + " touch, but are not listed", {p.at}}; });
      return tried;
    }
  }
  return tried;
}

/// By name, how much of each feature is covered.
struct Cover {
  const Feature* feature = nullptr;
  double area = 0;
};

Truth has_remnants(const std::map<std::string, Cover>& covered, const std::vector<Remnant>& remnants,
                   double tolerance) {
  Truth truth;
  std::size_t expected = 0;
  for (const auto& [name, cover] : covered) {
    const double rest = cover.feature->area - cover.area;
    const auto found = std::ranges::find(remnants, name, &Remnant::name);
    expected += found == remnants.end() ? 0 : 1;
    const double given = found == remnants.end() ? 0 : found->area;
    if (std::abs(rest - given) > tolerance * cover.feature->perimeter())
      truth.add_fault([&, &name = name] {
        return Witness{fmt::format("{:.9g} of {} stays in sight, not {:.9g}", rest, name, given)};
      });
  }
  if (expected != remnants.size()) truth.add_fault([] { return Witness{"a new feature comes from no lost one"}; });
  return truth;
}

std::vector<vdm::Verdict> judge_as_printed(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                           const Assembly& assembly, double tolerance) {
  const auto connectives = connectives_of(*a.features);
  Truth exact_fit = Truth::vacuous();
  for (const auto& [first, second] : mates) {
    if (!same_dimensions(a[first], b[second], tolerance)) continue;
    for (const Connective& each : connectives[first]) {
      exact_fit &= true;
      if (std::ranges::count(assembly.lost, a.name_of(each.neighbour)) == 0)
        exact_fit.add_fault([&, first = first] {
          return Witness{
              fmt::format("{} is next to {}, but touches nothing", a.name_of(each.neighbour), a.name_of(first))};
        });
    }
  }
  Truth connected = Truth::vacuous();
  for (const AreaContact& contact : assembly.consequent) {
    const auto is_mating = [&](const Connective& each) {
      return std::ranges::count(mates, each.neighbour, &FeaturePair::first) > 0;
    };
    const auto count =
        static_cast<std::uint64_t>(std::ranges::count_if(connectives[contact.features.first], is_mating));
    connected &= true;
    if (count != 1)
      connected.add_fault([&] {
        return Witness{
            fmt::format("{} is connected to {}", a.name_of(contact.features.first), counted(count, "mating feature")),
            {contact.point.at}};
      });
  }
  return {verdict(assembly_clauses().exact_fit_as_printed, exact_fit),
          verdict(assembly_clauses().consequent_as_printed, connected)};
}

}  // namespace

Truth is_closed(const Object& object, bool may_touch) {
  std::map<std::size_t, std::vector<std::pair<std::size_t, const Border*>>> uses;
  for (std::size_t i = 0; i < object.size(); ++i) {
    for (const Border& border : object[i].borders) uses[border.edge].emplace_back(i, &border);
  }
  Truth truth;
  for (const auto& [edge, users] : uses) {
    if (users.size() == 2 || (may_touch && users.size() % 2 == 0)) continue;
    truth.add_fault([&, &users = users] {
      Witness witness{fmt::format("an edge of {} belongs to {}", object.name_of(users[0].first),
                                  counted(users.size() - 1, "other feature"))};
      const std::vector<Vec3>& points = users[0].second->points;
      vdm::Polyline& line = witness.outlines.emplace_back();
      for (std::size_t i = 0; i < points.size(); i += points.size() / 50 + 1)
        line.push_back(object.placement(points[i]).at);
      witness.points = {line[0], line[line.size() / 2]};
      return witness;
    });
  }
  return truth;
}

std::vector<vdm::Verdict> judge_contacts(const Object& a, const Object& b, std::span<const AreaContact> contacts,
                                         double tolerance) {
  Truth are_true;
  std::set<FeaturePair> listed;
  for (const AreaContact& contact : contacts) {
    const auto [first, second] = contact.features;
    // On surfaces of other kinds, the kernel's word is taken.
    const bool is_judged = a[first].carrier.kind != Kind::other;
    const double margin = contact_margin(a[first], b[second], tolerance) / 2;
    if (!listed.insert(contact.features).second || contact.area <= 0 ||
        (is_judged && !touch_at(a, b, contact.features, contact.point, tolerance, margin)))
      are_true.add_fault([&] {
        return Witness{named(a, b, contact.features) + " are not in area contact at the point, or are listed twice",
                       {contact.point.at}};
      });
  }
  std::vector<Box> boxes;
  for (const Object* object : {&a, &b}) {
    for (std::size_t i = 0; i < object->size(); ++i) boxes.push_back(object->box(i));
  }
  Truth are_all;
  std::uint64_t samples = 0;
  for (const auto& [first, second] : meeting_pairs(boxes, 2 * tolerance)) {
    if (first < a.size() && second >= a.size() && !listed.contains({first, second - a.size()}))
      samples += seek_unlisted(a, b, {first, second - a.size()}, tolerance, are_all);
  }
  std::vector verdicts{verdict(assembly_clauses().area_contact, are_true),
                       verdict(assembly_clauses().all_contacts, are_all)};
  verdicts[1].samples = samples;
  return verdicts;
}

std::vector<vdm::Verdict> judge_mates(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                      double tolerance) {
  Truth one_to_one = !mates.empty();
  Truth can_mate;
  for (const FeaturePair& pair : mates) {
    if (std::ranges::count(mates, pair.first, &FeaturePair::first) +
            std::ranges::count(mates, pair.second, &FeaturePair::second) >
        2)
      one_to_one.add_fault([&] { return Witness{fmt::format("one of {} is named again", named(a, b, pair))}; });
    if (const auto obstacle = obstacle_to_mating(a[pair.first], b[pair.second], tolerance))
      can_mate.add_fault([&] {
        return Witness{fmt::format("{}: {}", named(a, b, pair), *obstacle), {a.placement(a[pair.first].centre).at}};
      });
  }
  return {verdict(assembly_clauses().one_to_one, one_to_one), verdict(assembly_clauses().can_mate, can_mate)};
}

std::vector<vdm::Verdict> judge_assembly(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                         const Assembly& assembly, double tolerance) {
  Truth mates_touch = assembly.mating.size() <= mates.size();
  for (const FeaturePair& pair : mates) {
    if (std::ranges::count(assembly.mating, pair, &AreaContact::features) == 0) {
      mates_touch.add_fault([&] {
        return Witness{named(a, b, pair) + " share no area",
                       {a.placement(a[pair.first].centre).at, b.placement(b[pair.second].centre).at}};
      });
    }
  }
  std::vector<AreaContact> contacts = assembly.mating;
  contacts.insert(contacts.end(), assembly.consequent.begin(), assembly.consequent.end());
  std::map<std::string, Cover> covered;
  for (const AreaContact& contact : contacts) {
    const auto [first, second] = contact.features;
    const double opposite = contact.area * area_ratio(a.carrier(first), b.carrier(second), contact.point);
    for (const auto& [object, i, area] : {std::tuple(&a, first, contact.area), std::tuple(&b, second, opposite)}) {
      Cover& cover = covered[object->name_of(i)];
      cover = {&(*object)[i], cover.area + area};
    }
  }
  const std::multiset lost(assembly.lost.begin(), assembly.lost.end());
  const bool are_lost = std::ranges::equal(lost, covered, {}, {}, [](const auto& each) { return each.first; });

  const AssemblyClauses& clauses = assembly_clauses();
  std::vector verdicts = judge_contacts(a, b, contacts, tolerance);
  verdicts.insert(verdicts.end(), {verdict(clauses.mates_touch, mates_touch), verdict(clauses.lost, are_lost),
                                   verdict(clauses.fresh, has_remnants(covered, assembly.fresh, tolerance))});
  std::ranges::move(judge_as_printed(a, b, mates, assembly, tolerance), std::back_inserter(verdicts));
  return verdicts;
}

}  // namespace solidspec::assembly
