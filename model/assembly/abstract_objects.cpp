#include "model/assembly/abstract_objects.hpp"

#include <algorithm>

#include "model/assembly/abstract_connectives.hpp"

namespace solidspec::assembly::abstract {
namespace {

bool meets_invariants(const Feature& feature) {
  return std::visit([](const auto& it) -> bool { return invariant_of(it); }, feature.primitive) &&
         std::ranges::all_of(feature.removed, meets_invariants);
}

/// In a closed object every curve occurs twice.
bool is_valid_object(const Object& object) {
  Curves all;
  for (const Feature& feature : object.features) {
    const std::optional<Curves> own = meets_invariants(feature) ? computed_connectives(feature) : std::nullopt;
    if (!own) return false;
    all.insert(all.end(), own->begin(), own->end());
  }
  return std::ranges::all_of(all, [&](const Curve& curve) {
    return std::ranges::count_if(all, [&](const Curve& other) { return same_points(curve, other); }) == 2;
  });
}

/// The connective of f that g has too, or null.
const Curve* shared_by(const Relations& all, std::size_t f, std::size_t g) {
  const auto found = std::ranges::find_first_of(all.connectives[f], all.connectives[g], same_points);
  return found == all.connectives[f].end() ? nullptr : &*found;
}

FeatureSet neighbours_of(const Relations& all, std::size_t f) {
  FeatureSet found = all.object_of(f);
  std::erase_if(found, [&](std::size_t g) { return g == f || shared_by(all, f, g) == nullptr; });
  return found;
}

bool is_in_a_hole(const Relations& all, std::size_t f) {
  const Feature& feature = all.features[f];
  if (!feature.is_flat()) return feature.is_reversed;
  return std::ranges::any_of(all.adjacent[f], [&](std::size_t g) {
    const Feature& neighbour = all.features[g];
    if (!neighbour.is_flat()) return neighbour.is_reversed;
    const auto* const side = std::get_if<Side<Rational>>(shared_by(all, f, g));
    if (side == nullptr) return false;
    return dot(cross(normal_of(feature, triple(side->from)), normal_of(neighbour, triple(side->from))), side->span()) <
           0;
  });
}

/// Features touch over an area if they face each other on one surface, and share a point away from their rims.
PointPlaces contact_between(const Relations& all, const FeaturePair& pair) {
  const Extent& a = all.extents[pair.first];
  const Extent& b = all.extents[pair.second];
  const Feature& first = all.features[pair.first];
  PointPlaces pset;
  std::ranges::set_intersection(a.on, b.on, std::inserter(pset, pset.end()));
  if (std::ranges::all_of(pset, [&](std::size_t p) { return a.rim.contains(p) || b.rim.contains(p); }) ||
      !same_surface(surface_of(first), surface_of(all.features[pair.second]).scaled(-1)))
    return {};
  std::erase_if(pset, [&](std::size_t p) { return vanishes(normal_of(first, all.points[p])); });
  return pset;
}

/// For each primitive in turn: its kind, the squares of its two sizes, and how many pieces it lacks.
void add_sizes(const Feature& feature, std::vector<Rational>& sizes) {
  const auto squared = [](const ExactPoint& v) { return dot(v, v); };
  const auto sizes_of = [&]<class Kind>(const Kind& it) -> std::pair<Rational, Rational> {
    if constexpr (std::same_as<Kind, Rectangle<Rational>>) {
      return {squared(it.length.span()), squared(it.breadth.span())};
    } else if constexpr (std::same_as<Kind, Circle<Rational>>) {
      return {it.radius * it.radius, 0};
    } else if constexpr (std::same_as<Kind, CylindricalSurface<Rational>>) {
      return {it.first.radius * it.first.radius, squared(it.axis())};
    } else {
      return {it.base.radius * it.base.radius, squared(it.axis())};
    }
  };
  const auto [first, second] = std::visit(sizes_of, feature.primitive);
  sizes.insert(sizes.end(), {feature.primitive.index(), first, second, feature.removed.size()});
  for (const Feature& piece : feature.removed) add_sizes(piece, sizes);
}

bool have_equal_sizes(const Feature& f1, const Feature& f2) {
  std::array<std::vector<Rational>, 2> sizes;
  add_sizes(f1, sizes[0]);
  add_sizes(f2, sizes[1]);
  return sizes[0] == sizes[1];
}

/// The neighbours of f along the rims of its holes, where those lie in the contact.
FeatureSet surrounded_by(const Relations& all, std::size_t f, const PointPlaces& pset) {
  FeatureSet found = all.adjacent[f];
  std::erase_if(found, [&](std::size_t g) {
    const Curve* const curve = shared_by(all, f, g);
    return curve == nullptr || std::ranges::any_of(all.extents[f].rim, [&](std::size_t p) {
             return is_on(all.points[p], *curve) &&
                    (!pset.contains(p) || is_at_edge(all.points[p], all.features[f].primitive));
           });
  });
  return found;
}

/// The thesis's recursion comes back to the pair from which it started. So every contact is taken to mate at first, and
/// pairs are struck out until the rest support each other.
std::set<FeaturePair> pairs_that_mate(const Relations& all) {
  std::set<FeaturePair> pairs;
  for (const auto& [pair, pset] : all.contacts) {
    if (!all.in_holes.contains(pair.first) || !all.in_holes.contains(pair.second)) pairs.insert(pair);
  }
  const auto each_has_one = [&](const FeatureSet& firsts, const FeatureSet& seconds) {
    return std::ranges::all_of(firsts, [&](std::size_t g1) {
      return std::ranges::count_if(seconds, [&](std::size_t g2) { return pairs.contains({g1, g2}); }) == 1;
    });
  };
  const auto lacks_support = [&](const FeaturePair& pair) {
    const auto [f1, f2] = pair;
    FeatureSet pins = surrounded_by(all, f1, all.contacts.at(pair));
    std::erase_if(pins, [&](std::size_t g) { return all.in_holes.contains(g); });
    return !each_has_one(pins, surrounded_by(all, f2, all.contacts.at(pair))) ||
           (all.same_dimensions.contains(pair) &&
            (all.adjacent[f1].size() != all.adjacent[f2].size() || !each_has_one(all.adjacent[f1], all.adjacent[f2])));
  };
  for (auto weak = pairs.begin(); (weak = std::ranges::find_if(pairs, lacks_support)) != pairs.end();)
    pairs.erase(weak);
  return pairs;
}

std::optional<Object> joined(const Relations& all, const MatingFeatures& mates) {
  FeatureSet taken;
  for (const auto& [f1, f2] : mates) {
    if (!all.can_mate.contains({f1, f2}) || !taken.insert(f2).second) return std::nullopt;
  }
  if (taken.empty()) return std::nullopt;
  Object third{"assembly"};
  for (std::size_t f = 0; f < all.features.size(); ++f) {
    Feature rest = all.features[f];
    const FeatureSet covers = all.touching(f);
    for (const std::size_t cover : covers) rest.removed.push_back(all.features[cover]);
    if (!covers.empty()) rest.name = "the rest of " + rest.name;
    const auto is_in_sight = [&](std::size_t p) {
      return !all.extents[f].rim.contains(p) &&
             std::ranges::none_of(covers, [&](std::size_t cover) { return all.extents[cover].on.contains(p); });
    };
    if (covers.empty() || std::ranges::any_of(all.extents[f].on, is_in_sight))
      third.features.push_back(std::move(rest));
  }
  return third;
}

}  // namespace

ObjectOperations reference_object_operations() {
  return {is_valid_object, computed_connectives, neighbours_of,   is_in_a_hole,
          contact_between, have_equal_sizes,     pairs_that_mate, joined};
}

}  // namespace solidspec::assembly::abstract
