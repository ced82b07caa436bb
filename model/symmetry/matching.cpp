#include "model/symmetry/matching.hpp"

#include <map>
#include <set>
#include <unordered_map>

#include <fmt/core.h>

#include "model/symmetry/compound.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/element.hpp"
#include "model/symmetry/play.hpp"
#include "model/symmetry/textures.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

constexpr std::size_t most_elements = 5000;
constexpr std::uint64_t most_steps = 400'000'000;

/// What all families have found so far.
struct Best {
  Matches matches;
  std::map<std::vector<FeaturePair>, std::vector<Piece>> seen = {};
  std::pair<std::size_t, double> nearest{0, 0};  ///< The degree of the near miss, and its error, negated.
  std::uint64_t steps = 0;

  void miss(std::size_t degree, double error, const auto& describe) {
    if (!std::isfinite(error) || std::pair(degree, -error) <= nearest) return;
    nearest = {degree, -error};
    matches.near_miss = describe();
  }

  void add(std::size_t degree, Match match, const Slack& slack) {
    if (degree > matches.degree) {
      matches.degree = degree;
      matches.found.clear();
      seen.clear();
    }
    std::vector<FeaturePair> pairs(match.mates.size());
    std::ranges::transform(match.mates, pairs.begin(), &Mate::features);
    std::ranges::sort(pairs);
    std::vector<Piece>& pieces = seen[pairs];
    if (std::ranges::any_of(pieces, [&](const Piece& each) { return are_same(each, match.piece, slack); })) return;
    matches.are_all = matches.are_all && matches.found.size() < most_matches;
    if (matches.found.size() == most_matches) return;
    pieces.push_back(match.piece);
    matches.found.push_back(std::move(match));
  }
};

struct Side {
  /// A part has a great many slides, so those are left out whose angle the other lacks.
  Side(const Party& party, const Party& other, const Family* family, const Slack& slack)
      : object(party.object), catalogue(party.catalogue) {
    const auto cosine_of = [](const Compound& slide, const Catalogued& part) {
      return dot(z_of(part.surface(slide.features[0]).at), z_of(part.surface(slide.features[1]).at));
    };
    std::array<std::set<double>, 2> wanted;
    for (const Compound& each : other.catalogue->compounds) {
      if (each.family == family && family->is_slide)
        wanted[each.is_hollow ? 0 : 1].insert(cosine_of(each, *other.catalogue));
    }
    const auto has_partner = [&](const Compound& slide) {
      const std::set<double>& cosines = wanted[slide.is_hollow ? 1 : 0];
      const double own = cosine_of(slide, *party.catalogue);
      return cosines.lower_bound(own - 2 * slack.angle()) != cosines.upper_bound(own + 2 * slack.angle());
    };
    for (const Compound& each : party.catalogue->compounds) {
      if (each.family != family || (family->is_slide && !has_partner(each))) continue;
      elements.emplace_back(each, *party.catalogue);
      if (slack.play > 0) add_smoothed();
    }
  }

  /// A screw also goes into a larger plain hole, as a cylinder.
  void add_smoothed() {
    const auto is_screw = [](const Surface& each) { return each.shape == Shape::screw && !each.is_concave; };
    if (std::ranges::none_of(elements.back().surfaces, is_screw)) return;
    Element plain = elements.back();
    for (Surface& each : plain.surfaces) {
      if (is_screw(each)) each = smoothed(each);
    }
    elements.push_back(std::move(plain));
  }

  /// Whether that surface of the element is such a screw.
  bool is_smoothed(const Element& element, std::size_t i) const {
    return element.surfaces[i].shape != catalogue->surface(element.compound->features[i]).shape;
  }

  std::string name_of(std::size_t i) const { return object->name_of(elements[i].compound->walls()[0]); }

  const Object* object;
  const Catalogued* catalogue;
  std::vector<Element> elements;
};

/// The side with fewer elements is put onto the other, so that the bound on the degree bites early. A motion is fixed
/// by one element, or by two at the right distance; the others are then only looked up.
class FamilySearch {
 public:
  FamilySearch(Side base, Side part, const Slack& slack, Best& best)
      : is_swapped_(base.elements.size() < part.elements.size()),
        few_(std::move(is_swapped_ ? base : part)),
        many_(std::move(is_swapped_ ? part : base)),
        strict_(slack),
        slack_(slack.with_play(Slack::play_before_centring)),
        best_(best) {}

  void run() {
    if (few_.elements.empty()) return;
    if (many_.elements.size() > most_elements) {
      best_.matches.are_all = false;
      return;
    }
    for (std::size_t a = 0; a < few_.elements.size(); ++a) {
      for (std::size_t b = 0; b < many_.elements.size(); ++b) {
        if (ways(a, b).empty()) continue;
        live_.push_back(a);
        break;
      }
    }
    const bool has_multiple = family().has_multiple && live_.size() > 1;
    if (has_multiple) match_pairs();
    for (std::size_t i = 0; i < live_.size() && !is_spent(); ++i) {
      const std::size_t a = live_[i];
      if (has_multiple && seat() + weight_from(i) < best_.matches.degree) break;
      for (std::size_t b = 0; b < many_.elements.size(); ++b) {
        for (const Piece& piece : ways(a, b)) complete({{a, b}}, piece);
      }
    }
  }

 private:
  using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

  const Family& family() const { return *few_.elements[0].compound->family; }
  std::size_t seat() const { return family().has_seat ? 1 : 0; }
  std::size_t weight(std::size_t a) const { return few_.elements[a].compound->walls().size(); }
  std::size_t weight_from(std::size_t i) const {
    std::size_t sum = 0;
    for (; i < live_.size(); ++i) sum += weight(live_[i]);
    return sum;
  }

  bool is_spent() {
    best_.matches.are_all = best_.matches.are_all && best_.steps < most_steps;
    return best_.steps >= most_steps;
  }

  /// Whether a screw would have no room in a plain hole.
  bool binds(const Side& side, const Element& own, const Element& other) const {
    for (std::size_t i = 0; i < own.surfaces.size(); ++i) {
      const auto is_as_wide = [&](const Surface& each) {
        return std::abs(each.radius - own.surfaces[i].radius) <= strict_.length;
      };
      if (side.is_smoothed(own, i) && std::ranges::any_of(other.surfaces, is_as_wide)) return true;
    }
    return false;
  }

  const Coset& ways(std::size_t a, std::size_t b) {
    const Element& from = few_.elements[a];
    const Element& to = many_.elements[b];
    if (from.compound->is_hollow == to.compound->is_hollow || from.surfaces.size() != to.surfaces.size()) return none_;
    if (binds(few_, from, to) || binds(many_, to, from)) return none_;
    if (weight(a) == 1) {
      if (const auto obstacle = obstacle_to_fitting(from.surfaces.back(), to.surfaces.back(), strict_)) {
        best_.miss(from.surfaces.size(), std::abs(from.surfaces.back().radius - to.surfaces.back().radius),
                   [&] { return fmt::format("{} and {}: {}", few_.name_of(a), many_.name_of(b), *obstacle); });
        return none_;
      }
    }
    const auto [known, is_new] = ways_.try_emplace(a * many_.elements.size() + b);
    if (!is_new) return known->second;
    best_.steps += 100 * from.surfaces.size() * from.surfaces.size();
    std::vector<Surface> moulds(from.surfaces.size());
    std::ranges::transform(from.surfaces, moulds.begin(), &Surface::complement);
    if (!is_spent()) known->second = carrying(moulds, to.surfaces, slack_, Threads::reversible, family().has_seat);
    return known->second;
  }

  void match_pairs() {
    const PairIndex index(many_.elements, slack_);
    for (std::size_t i = 0; i < live_.size() && seat() + weight_from(i) >= best_.matches.degree; ++i) {
      const Element& first = few_.elements[live_[i]];
      // What was passed over as a second element is in the match only if it is on the first one's line.
      std::size_t bound = seat() + weight_from(i);
      for (std::size_t j = i + 1; j < live_.size() && bound >= best_.matches.degree && !is_spent(); ++j) {
        match_pair(live_[i], live_[j], index);
        if (first.off_line(few_.elements[live_[j]].point) > slack_.length) bound -= weight(live_[j]);
      }
    }
  }

  void match_pair(std::size_t a, std::size_t other, const PairIndex& index) {
    if (many_.elements.size() < 2) return;
    const double distance = few_.elements[a].distance_to(few_.elements[other], slack_);
    for (const PairIndex::Pair& pair : index.within(distance, 2 * slack_.length)) {
      for (const auto& [b, next] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
        best_.steps += 20;
        const Coset& first = ways(a, b);
        for (const Piece& piece : intersection(first, ways(other, next), slack_))
          complete({{a, b}, {other, next}}, piece);
      }
    }
    const PairIndex::Pair& near = index.nearest(distance);
    const double error = std::abs(near.distance - distance);
    if (error <= slack_.length || error > distance / 10 ||
        few_.elements[a].off_line(few_.elements[other].point) <= slack_.length)
      return;
    best_.miss(seat() + weight(a) + weight(other), error, [&] {
      return fmt::format("{} and {} are {:.9g} apart, but {} and {} are {:.9g} apart", few_.name_of(a),
                         few_.name_of(other), distance, many_.name_of(near.first), many_.name_of(near.second),
                         near.distance);
    });
  }

  /// Whether the element has a partner wherever the piece puts it, or once that has slid.
  bool join(std::size_t a, Pairs& pairs, Piece& piece) {
    const Vec3 point = piece.through(few_.elements[a].point);
    best_.steps += many_.elements.size();
    for (std::size_t b = 0; b < many_.elements.size(); ++b) {
      if (many_.elements[b].off_line(point) > 4 * slack_.length ||
          std::ranges::count(pairs, b, &Pairs::value_type::second) > 0)
        continue;
      for (const Piece& both : intersection({piece}, ways(a, b), slack_)) {
        if (both.group.canonical != piece.group.canonical && piece.group.canonical != CanonicalGroup::t1) continue;
        if (both.group.canonical != piece.group.canonical) piece = both;
        pairs.emplace_back(a, b);
        return true;
      }
    }
    return false;
  }

  Piece centred(const Pairs& pairs, const Piece& piece) const {
    std::vector<std::pair<const Element*, const Element*>> elements;
    elements.reserve(pairs.size());
    for (const auto& [a, b] : pairs) elements.emplace_back(&few_.elements[a], &many_.elements[b]);
    return centred_on(elements, piece, slack_);
  }

  void complete(Pairs pairs, Piece piece) {
    std::size_t bound = seat() + (family().has_multiple ? weight_from(0) : weight(pairs[0].first));
    const Pairs seeds = pairs;
    for (std::size_t i = 0; i < live_.size() && family().has_multiple && bound >= best_.matches.degree; ++i) {
      const bool is_seed = std::ranges::count(seeds, live_[i], &Pairs::value_type::first) > 0;
      if (!is_seed && !join(live_[i], pairs, piece)) bound -= weight(live_[i]);
    }
    std::set<std::size_t> walls;
    for (const auto& [a, b] : pairs)
      walls.insert(few_.elements[a].compound->walls().begin(), few_.elements[a].compound->walls().end());
    if (seat() + walls.size() < best_.matches.degree) return;
    const Compound& moving = *(is_swapped_ ? many_.elements[pairs[0].second] : few_.elements[pairs[0].first]).compound;
    Match match{fmt::format("{}{}", pairs.size() > 1 ? "multiple " : "", moving.name()), {}, piece};
    for (const auto& [a, b] : pairs) add_mates(few_.elements[a], many_.elements[b], piece, match.mates);
    match.piece = piece = centred(pairs, piece);
    if (is_swapped_) match.piece = {piece.group.conjugated(piece.through.inverse()), piece.through.inverse()};
    if (strict_.play > 0) {
      centre_in_play(match, strict_);
      if (const std::optional<Misfit> misfit = misfit_of(match, strict_))
        return best_.miss(seat() + walls.size(), misfit->error, [&] { return describe(*misfit); });
    }
    best_.add(seat() + walls.size(), std::move(match), slack_);
  }

  std::string describe(const Misfit& misfit) const {
    return fmt::format("{} and {}: {}", (is_swapped_ ? many_ : few_).object->name_of(misfit.features.second),
                       (is_swapped_ ? few_ : many_).object->name_of(misfit.features.first), misfit.reason);
  }

  /// Of faces on one surface, the nearest is the partner. A feature is named once, as the contract of Assembly asks.
  void add_mates(const Element& from, const Element& to, const Piece& piece, std::vector<Mate>& mates) const {
    for (std::size_t i = 0; i < from.surfaces.size(); ++i) {
      const Surface mould = from.surfaces[i].complement();
      std::vector<std::size_t> partners;
      for (std::size_t j = 0; j < to.surfaces.size(); ++j) {
        if (contains(carrying(mould, to.surfaces[j], slack_, Threads::reversible), piece.through,
                     {2 * slack_.length, slack_.reach}))
          partners.push_back(j);
      }
      if (partners.empty()) continue;
      const std::size_t j = std::ranges::min(partners, {}, [&](std::size_t k) {
        return length(to.surfaces[k].at.translation - piece.through(mould.at.translation));
      });
      Mate mate{{to.compound->features[j], from.compound->features[i]}, to.surfaces[j], from.surfaces[i]};
      if (is_swapped_) mate = {{mate.features.second, mate.features.first}, mate.moving, mate.fixed};
      mate.is_seat = i == 0 && family().rests_on_first;
      const auto overlaps = [&](const Mate& each) {
        return each.features.first == mate.features.first || each.features.second == mate.features.second;
      };
      if (std::ranges::none_of(mates, overlaps)) mates.push_back(mate);
    }
  }

  bool is_swapped_;
  Side few_;
  Side many_;
  Slack strict_;
  Slack slack_;  ///< Wide enough for any play. What that lets through is sorted out once the part is centred.
  Best& best_;
  std::vector<std::size_t> live_;  ///< Those of `few_` that have a partner.
  std::unordered_map<std::size_t, Coset> ways_;
  Coset none_;
};

void match_planes(const Catalogued& base, const Catalogued& part, const Slack& slack, Best& best) {
  const auto planes_of = [](const Catalogued& side) {
    std::vector<std::size_t> planes;
    for (std::size_t i = 0; i < side.surfaces.size(); ++i) {
      if (side.surfaces[i] && side.surface(i).shape == Shape::plane) planes.push_back(i);
    }
    return planes;
  };
  const std::vector<std::size_t> moving = planes_of(part);
  for (const std::size_t i : planes_of(base)) {
    for (const std::size_t j : moving) {
      if (best.matches.found.size() == most_matches && !best.matches.are_all) return;
      const Mate mate{{i, j}, base.surface(i), part.surface(j), true};
      best.add(1, {"plane", {mate}, carrying(mate.moving.complement(), mate.fixed, slack)[0]}, slack);
    }
  }
}

}  // namespace

Matches matches_between(const Party& base, const Party& part, const Slack& slack, bool wants_planes) {
  Best best;
  std::set<const Family*> done;
  for (const bool is_last_resort : {false, true}) {
    if (is_last_resort && !best.matches.found.empty()) break;
    for (const Compound& each : part.catalogue->compounds) {
      if (each.family->is_last_resort == is_last_resort && done.insert(each.family).second)
        FamilySearch({base, part, each.family, slack}, {part, base, each.family, slack}, slack, best).run();
    }
  }
  if (wants_planes && best.matches.found.empty() && best.matches.are_all)
    match_planes(*base.catalogue, *part.catalogue, slack, best);
  if (best.nearest.first <= best.matches.degree && !best.matches.found.empty() && best.matches.found[0].kind != "plane")
    best.matches.near_miss.clear();
  const auto features_of = [](const Match& match) {
    std::set<std::size_t> fixed;
    for (const Mate& mate : match.mates) fixed.insert(mate.features.first);
    return fixed;
  };
  std::ranges::stable_sort(best.matches.found, {}, features_of);
  return std::move(best.matches);
}

}  // namespace solidspec::symmetry
