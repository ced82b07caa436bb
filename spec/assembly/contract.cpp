#include "spec/assembly/contract.hpp"

#include <map>
#include <set>

#include <fmt/core.h>

#include "solidspec/support/words.hpp"
#include "spec/assembly/chart.hpp"
#include "spec/assembly/tolerances.hpp"
#include "spec/thesis.hpp"

namespace solidspec::assembly {
namespace {

using vdm::Truth;
using vdm::Witness;

std::string named(const Object& a, const Object& b, const FeaturePair& pair) {
  return fmt::format("{} and {}", a.name_of(pair.first), b.name_of(pair.second));
}

bool lies_within(const Object& object, std::size_t feature, const Vec3& p, double tolerance, double margin) {
  const Carrier carrier = object.carrier(feature);
  if (carrier.distance(p) > Tolerances::on_surface * tolerance) return false;
  const Chart chart(carrier, object.placement(object[feature].centre));
  return Region(chart, object[feature], object.placement).holds(chart.flat(p), margin);
}

bool touch_at(const Object& a, const Object& b, const FeaturePair& pair, const Vec3& p, double tolerance,
              double margin) {
  return dot(a.carrier(pair.first).normal(p), b.carrier(pair.second).normal(p)) < -Tolerances::least_cosine &&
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
      if (!touch_at(a, b, pair, p, tolerance, Tolerances::clear_of_borders * tolerance)) continue;
      truth.add_fault([&] { return Witness{named(a, b, pair) + " touch, but are not listed", {p.at}}; });
      return tried;
    }
  }
  return tried;
}

std::vector<vdm::Tolerance> of_contacts(double tolerance) {
  return {{"distance", tolerance},
          {"on-surface", Tolerances::on_surface * tolerance},
          {"normal-cosine", Tolerances::least_cosine}};
}

vdm::Answer share_no_volume(const PartPair& kernel, double tolerance) {
  const auto is_in_both = [&](const Vec3& p) {
    return kernel.depth_in(0, p) > tolerance && kernel.depth_in(1, p) > tolerance;
  };
  const PartPair::Search found = kernel.search(is_in_both);
  const std::vector<vdm::Tolerance> used{{"distance", tolerance}};
  if (!found.point && !found.doubt.empty())
    return vdm::Answer::undecided(
        {{.message = fmt::format("{}: {}", kernel.names, found.doubt), .tolerance = tolerance}}, used);
  const auto witness = [&] {
    const std::string shared =
        found.volume ? fmt::format("the volume {:.9g}", *found.volume) : "a volume that OpenCASCADE cannot compute";
    return Witness{.message = fmt::format("{} share {}", kernel.names, shared),
                   .points = {found.point.value_or(Vec3()).at},
                   .measurement = found.volume,
                   .tolerance = tolerance};
  };
  return {vdm::or_else(!found.point, witness), used};
}

vdm::Answer are_area_contacts(const Object& a, const Object& b, std::span<const AreaContact> contacts,
                              double tolerance) {
  Truth truth;
  std::set<FeaturePair> listed;
  for (const AreaContact& contact : contacts) {
    const auto [first, second] = contact.features;
    const double margin = contact_margin(a[first], b[second], tolerance) / 2;
    // On surfaces of other kinds, the kernel's word is taken.
    const bool is_one = a[first].carrier.kind == Kind::other ||
                        (share_a_surface(a[first], a.placement, b[second], b.placement, -1, tolerance) &&
                         touch_at(a, b, contact.features, contact.point, tolerance, margin));
    if (!listed.insert(contact.features).second || contact.area <= 0 || !is_one)
      truth.add_fault([&] {
        return Witness{named(a, b, contact.features) + " are not in area contact at the point, or are listed twice",
                       {contact.point.at}};
      });
  }
  return {truth, of_contacts(tolerance)};
}

vdm::Answer are_all_contacts(const Object& a, const Object& b, std::span<const AreaContact> contacts,
                             double tolerance) {
  std::set<FeaturePair> listed;
  for (const AreaContact& contact : contacts) listed.insert(contact.features);
  std::vector<Box> boxes;
  for (const Object* object : {&a, &b}) {
    for (std::size_t i = 0; i < object->size(); ++i) boxes.push_back(object->box(i));
  }
  Truth truth;
  std::uint64_t samples = 0;
  for (const auto& [first, second] : meeting_pairs(boxes, Tolerances::on_surface * tolerance)) {
    if (first < a.size() && second >= a.size() && !listed.contains({first, second - a.size()}))
      samples += seek_unlisted(a, b, {first, second - a.size()}, tolerance, truth);
  }
  vdm::Answer answer = vdm::Answer::sampled(truth, samples, of_contacts(tolerance));
  answer.tolerances.push_back({"border", Tolerances::clear_of_borders * tolerance});
  return answer;
}

Truth are_one_to_one(const Object& a, const Object& b, std::span<const FeaturePair> mates, double /*tolerance*/) {
  Truth truth = !mates.empty();
  for (const FeaturePair& pair : mates) {
    if (std::ranges::count(mates, pair.first, &FeaturePair::first) > 1 ||
        std::ranges::count(mates, pair.second, &FeaturePair::second) > 1)
      truth.add_fault([&] { return Witness{fmt::format("one of {} is named again", named(a, b, pair))}; });
  }
  return truth;
}

vdm::Answer can_each_mate(const Object& a, const Object& b, std::span<const FeaturePair> mates, double tolerance) {
  Truth truth;
  for (const FeaturePair& pair : mates) {
    if (const auto obstacle = obstacle_to_mating(a[pair.first], b[pair.second], tolerance))
      truth.add_fault([&] {
        return Witness{fmt::format("{}: {}", named(a, b, pair), *obstacle), {a.placement(a[pair.first].centre).at}};
      });
  }
  return {truth, {{"distance", tolerance}}};
}

vdm::Answer mates_are_in_contact(const AssemblyClaim& claim) {
  Truth truth = claim.assembly.mating.size() <= claim.mates.size();
  for (const FeaturePair& pair : claim.mates) {
    if (std::ranges::count(claim.assembly.mating, pair, &AreaContact::features) > 0) continue;
    truth.add_fault([&] {
      return Witness{
          named(claim.a, claim.b, pair) + " share no area",
          {claim.a.placement(claim.a[pair.first].centre).at, claim.b.placement(claim.b[pair.second].centre).at}};
    });
  }
  return {truth, of_contacts(claim.tolerance)};
}

std::vector<AreaContact> contacts_of(const Assembly& assembly) {
  std::vector<AreaContact> contacts = assembly.mating;
  contacts.insert(contacts.end(), assembly.consequent.begin(), assembly.consequent.end());
  return contacts;
}

struct Cover {
  const Feature* feature = nullptr;
  double area = 0;
};

/// How much of each feature is covered, by its name.
std::map<std::string, Cover> covers_of(const AssemblyClaim& claim) {
  std::map<std::string, Cover> covered;
  for (const AreaContact& contact : contacts_of(claim.assembly)) {
    const auto [first, second] = contact.features;
    const double opposite = contact.area * area_ratio(claim.a.carrier(first), claim.b.carrier(second), contact.point);
    for (const auto& [object, i, area] :
         {std::tuple(&claim.a, first, contact.area), std::tuple(&claim.b, second, opposite)}) {
      Cover& cover = covered[object->name_of(i)];
      cover = {&(*object)[i], cover.area + area};
    }
  }
  return covered;
}

bool loses_what_is_covered(const AssemblyClaim& claim) {
  const std::multiset lost(claim.assembly.lost.begin(), claim.assembly.lost.end());
  return std::ranges::equal(lost, covers_of(claim), {}, {}, [](const auto& each) { return each.first; });
}

vdm::Answer has_remnants(const AssemblyClaim& claim) {
  const std::vector<Remnant>& remnants = claim.assembly.fresh;
  Truth truth;
  std::size_t expected = 0;
  for (const auto& [name, cover] : covers_of(claim)) {
    const double rest = cover.feature->area - cover.area;
    const auto found = std::ranges::find(remnants, name, &Remnant::name);
    expected += found == remnants.end() ? 0 : 1;
    const double given = found == remnants.end() ? 0 : found->area;
    if (std::abs(rest - given) > claim.tolerance * cover.feature->perimeter())
      truth.add_fault([&, &name = name] {
        return Witness{fmt::format("{:.9g} of {} stays in sight, not {:.9g}", rest, name, given)};
      });
  }
  if (expected != remnants.size()) truth.add_fault([] { return Witness{"a new feature comes from no lost one"}; });
  return {truth, {{"distance", claim.tolerance}}};
}

vdm::Answer neighbours_of_exact_fits_touch(const AssemblyClaim& claim) {
  const Object& a = claim.a;
  const auto connectives = connectives_of(*a.features);
  Truth truth = Truth::vacuous();
  for (const FeaturePair& pair : claim.mates) {
    if (!same_dimensions(a[pair.first], claim.b[pair.second], claim.tolerance)) continue;
    for (const Connective& each : connectives[pair.first]) {
      truth &= vdm::or_else(std::ranges::count(claim.assembly.lost, a.name_of(each.neighbour)) > 0, [&] {
        return Witness{
            fmt::format("{} is next to {}, but touches nothing", a.name_of(each.neighbour), a.name_of(pair.first))};
      });
    }
  }
  return {truth, {{"distance", claim.tolerance}}};
}

Connections connections_of(const AssemblyClaim& claim) {
  Connections all;
  for (const auto& [object, side] :
       {std::pair(&claim.a, &FeaturePair::first), std::pair(&claim.b, &FeaturePair::second)}) {
    const auto connectives = connectives_of(*object->features);
    const auto add = [&, object = object](std::size_t feature, std::set<std::string>& set) {
      set.insert(object->name_of(feature));
      std::set<std::string>& adjacent = all.adjacent[object->name_of(feature)];
      for (const Connective& each : connectives[feature]) adjacent.insert(object->name_of(each.neighbour));
    };
    for (const FeaturePair& pair : claim.mates) add(pair.*side, all.fset);
    for (const AreaContact& contact : claim.assembly.consequent) {
      if (!all.fset.contains(object->name_of(contact.features.*side))) add(contact.features.*side, all.cset);
    }
  }
  return all;
}

Truth consequents_have_one_mate(const Connections& all) {
  const auto are_connected = [&](const std::string& f, const std::string& g) {
    return all.adjacent.at(g).contains(f) && all.adjacent.at(f).contains(g);
  };
  Truth truth = Truth::vacuous();
  for (const std::string& c : all.cset) {
    const auto count = static_cast<std::uint64_t>(
        std::ranges::count_if(all.fset, [&](const std::string& f) { return are_connected(c, f); }));
    truth &= vdm::or_else(
        count == 1, [&] { return Witness{fmt::format("{} is connected to {}", c, counted(count, "mating feature"))}; });
  }
  return truth;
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

const AssemblyClauses& assembly_clauses() {
  using vdm::Basis;
  const auto wrongly = [](const std::string& name, std::string statement, std::string formula, vdm::Erratum why) {
    return repaired_by("abstract.assembly.in-contact",
                       false_as_printed("assembly." + name, "Assembly", "5.3.1", std::move(statement),
                                        std::move(formula), std::move(why)));
  };
  static const AssemblyClauses clauses{
      vdm::rule(as_printed("assembly.closed", "Closed", "5.2.6",
                           "every edge of a feature is an edge of exactly one other feature of the part",
                           "∀ f₁, c ∈ connectives(f₁) · ∃! f₂ ≠ f₁ · c ∈ connectives(f₂)"),
                is_closed),
      vdm::rule(with_basis(Basis::toleranced,
                           {"assembly.no-interference", "no point lies in two parts, deeper than the tolerance in both",
                            "∀ A ≠ B, p · min(depth(p, A), depth(p, B)) ≤ tolerance"}),
                share_no_volume),
      vdm::rule(
          with_basis(
              Basis::toleranced,
              repaired("assembly.area-contact", "Area-contact", "5.3.1",
                       "each contact has a point on both features, with opposite normals, that is clear of their "
                       "borders: so it is no line or point",
                       "∀ contact · ∃ p · on(p, f₁) ∧ on(p, f₂) ∧ N₁ = −N₂ ∧ distance(p, ∂f₁ ∪ ∂f₂) > tolerance")),
          are_area_contacts),
      vdm::rule(with_basis(Basis::sampled, {"assembly.all-contacts",
                                            "features that share a sampled point in that way are listed as a contact",
                                            "∀ f₁, f₂, p ∈ samples · touch(p, f₁, f₂) ⇒ (f₁, f₂) ∈ contacts"}),
                are_all_contacts),
      vdm::rule(
          as_printed("assembly.one-to-one", "Assembly", "5.3.1", "there are mating features, and none is named twice",
                     "Mfeatures ≠ {} ∧ card dom Mfeatures = card rng Mfeatures"),
          are_one_to_one),
      vdm::rule(
          with_basis(Basis::toleranced,
                     {"assembly.can-mate", "one rigid motion brings each pair onto one surface, facing opposite ways",
                      "∃ T · ∀ (f₁, f₂) · surface(f₁) = T surface(f₂) ∧ N₁ = −N₂"}),
          can_each_mate),
      vdm::rule(
          with_basis(Basis::toleranced, {"assembly.mates-touch",
                                         "the mating features are the given pairs, and each pair is in area contact",
                                         "∀ (f₁, f₂) ∈ Mfeatures · area-contact(f₁, f₂) ≠ {}"}),
          mates_are_in_contact),
      vdm::rule({"assembly.lost",
                 "the consequent features are all others in area contact, and the lost ones are the mating and the "
                 "consequent",
                 "flost = fset₁ ∪ fset₂ ∪ cset₁ ∪ cset₂"},
                loses_what_is_covered),
      vdm::rule(
          with_basis(Basis::toleranced, {"assembly.new", "the new features are what is not covered of each lost one",
                                         "fnew = {fdiff(f, contacts(f)) | f ∈ flost} − {∅}"}),
          has_remnants),
      vdm::rule(
          with_basis(
              Basis::toleranced,
              wrongly(
                  "exact-fit",
                  "where mating features have the same dimensions, all features adjacent to them come into "
                  "contact",
                  "same-dimensions(f₁, f₂) ⇒ adjacent-features(f₁) ⊆ flost",
                  an_error("A peg exactly fills a hole through a plate, yet the far side of the plate, which is next "
                           "to the hole, touches nothing. Can-mat-eachother makes the same demand, so the thesis "
                           "refuses this ordinary assembly."))),
          neighbours_of_exact_fits_touch),
      vdm::rule(
          also_citing(
              "Connected",
              wrongly("consequent", "every consequent feature is connected to exactly one mating feature",
                      "∀ c ∈ cset · ∃! f ∈ fset · connected(c, f)",
                      a_misprint("A side of a square peg touches its hole as a consequence of the mating, and is next "
                                 "to two mating "
                                 "features, not one. So is the wall of a round blind hole whose mouth and floor are "
                                 "the mates. The formula has ∃! where the prose asks only for some mating feature."))),
          consequents_have_one_mate)};
  return clauses;
}

std::vector<vdm::Verdict> judge_contacts(const Object& a, const Object& b, std::span<const AreaContact> contacts,
                                         double tolerance) {
  const AssemblyClauses& own = assembly_clauses();
  return {own.area_contact.judge(a, b, contacts, tolerance), own.all_contacts.judge(a, b, contacts, tolerance)};
}

std::vector<vdm::Verdict> judge_mates(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                      double tolerance) {
  const AssemblyClauses& own = assembly_clauses();
  return {own.one_to_one.judge(a, b, mates, tolerance), own.can_mate.judge(a, b, mates, tolerance)};
}

std::vector<vdm::Verdict> judge_assembly(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                                         const Assembly& assembly, double tolerance) {
  const AssemblyClauses& own = assembly_clauses();
  std::vector verdicts = judge_contacts(a, b, contacts_of(assembly), tolerance);
  const AssemblyClaim claim{a, b, mates, assembly, tolerance};
  for (const auto* each : {&own.mates_touch, &own.lost, &own.fresh, &own.exact_fit_as_printed})
    verdicts.push_back(each->judge(claim));
  verdicts.push_back(own.consequent_as_printed.judge(connections_of(claim)));
  return verdicts;
}

}  // namespace solidspec::assembly
