#include "geometry/wall/thinnest.hpp"

#include <algorithm>

#include "geometry/wall/obstacles.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

constexpr double step = 0x1p-30;
/// Where in a step the round numbers lie: away from its ends.
constexpr double step_offset = 0.37;
/// Between flat sheets, thicknesses that differ by about this many roundings count as equal.
constexpr double roundings_per_flat_step = 16;
/// No two points of a skin are so far apart.
constexpr double any_length = 8;
/// A chord at a rim is tried this far in from it.
constexpr double inset = 0x1p-19;

double length_of(const Chord<double>& chord) { return std::sqrt(chord.squared()); }

std::array<Vec3, 3> sorted_corners(const Skin& skin, TriangleId t) {
  std::array corners{skin.point(skin.from(3 * t)), skin.point(skin.from(3 * t + 1)), skin.point(skin.from(3 * t + 2))};
  std::ranges::sort(corners);
  return corners;
}

}  // namespace

Thinnest::Thinnest(const Skin& skin, const Demand& demand)
    : skin_(skin),
      demand_(demand),
      limit_(demand.least - demand.rounding),
      rounding_(demand.rounding * skin.scale()),
      flat_steps_(1 / unit_scale(std::max(1.0, roundings_per_flat_step * rounding_ / step))),
      best_(skin.sheet_count()) {
  if (!demand.allowances.empty()) limit_ += 2 * std::ranges::max(demand.allowances);
  limit_ = std::min(limit_ * skin.scale(), any_length);
}

double Thinnest::limit_of(const Candidate& candidate) const {
  if (demand_.allowances.empty()) return limit_;
  const auto& [a, b] = candidate.triangles;
  const double limit = demand_.least - demand_.rounding + demand_.allowances[a] + demand_.allowances[b];
  return std::clamp(limit * skin_.scale(), 0.0, any_length);
}

double Thinnest::steps_of(double length, SheetId a, SheetId b) const {
  const double steps = std::ceil(length / step - step_offset);
  if (!skin_.sheet(a).is_flat || !skin_.sheet(b).is_flat) return steps;
  return (std::ceil(steps / flat_steps_ - step_offset) + step_offset) * flat_steps_;
}

/// `record` writes these in the other order, so that what is read meanwhile is never better than the truth.
Standing Thinnest::standing_on(SheetId sheet) const {
  if (!best_[sheet].is_open) return {-Box::far, -Box::far};
  const double steps = best_[sheet].steps.load(std::memory_order_acquire);
  return {steps, best_[sheet].rank.load(std::memory_order_relaxed)};
}

double Thinnest::reach_of(SheetId sheet) const {
  return std::min(limit_, (standing_on(sheet).steps + step_offset) * step) + 2 * slack;
}

bool Thinnest::can_improve(SheetId a, SheetId b, double length, double rank) const {
  const Standing least{steps_of(length - slack, a, b), rank - 4 * slack};
  return length < limit_ + slack && (least <= standing_on(a) || least <= standing_on(b));
}

bool Thinnest::improves(const Candidate& candidate, double by_rank) const {
  const Standing standing{candidate.standing.steps, candidate.standing.rank + by_rank};
  return std::ranges::any_of(candidate.triangles,
                             [&](TriangleId t) { return standing <= standing_on(skin_.sheet_of(t)); });
}

bool Thinnest::comes_before(const Candidate& a, const Candidate& b) const {
  if (a.standing != b.standing) return a.standing < b.standing;
  const auto shape = [&](const Candidate& c) {
    return std::tuple(c.chord.from, c.chord.to, c.thickness, sorted_corners(skin_, c.triangles[0]),
                      sorted_corners(skin_, c.triangles[1]));
  };
  if (shape(a) != shape(b)) return shape(a) < shape(b);
  // The same chord between other pieces may fare otherwise when it is tried.
  const auto name = [&](Piece piece) {
    const VertexId end = piece.kind == Piece::Kind::vertex ? skin_.from(piece.at) : skin_.to(piece.at);
    return std::tuple(piece.kind, skin_.point(skin_.from(piece.at)), skin_.point(end));
  };
  return std::pair(name(a.pieces[0]), name(a.pieces[1])) < std::pair(name(b.pieces[0]), name(b.pieces[1]));
}

TriangleId Thinnest::most_square(Piece piece, const Vec3& way) const {
  TriangleId best = triangle_of(piece.at);
  if (piece.kind == Piece::Kind::face) return best;
  // Tilted, so that rounding does not choose between the two sides of a groove.
  const Vec3 direction = (max_norm(way) > 0 ? unit(way) : way) + first_direction * 1e-3;
  skin_.for_each_face(piece, [&](HalfEdge h) {
    const TriangleId t = triangle_of(h);
    const double gain = dot(skin_.normal(t), direction) - dot(skin_.normal(best), direction);
    if (gain > 0 || (gain == 0 && t != best && sorted_corners(skin_, t) < sorted_corners(skin_, best))) best = t;
  });
  return best;
}

Thinnest::Candidate Thinnest::at(Candidate candidate, const Chord<double>& chord) const {
  const auto& [a, b] = candidate.triangles;
  candidate.chord = chord;
  candidate.thickness = length_of(chord);
  candidate.standing = {steps_of(candidate.thickness, skin_.sheet_of(a), skin_.sheet_of(b)), rank_of(chord)};
  return candidate;
}

void Thinnest::offer_feather(HalfEdge h) {
  const auto [a, b] = std::minmax({h, skin_.twin(h)}, [&](HalfEdge f, HalfEdge g) {
    return skin_.examination().mesh.vertices.is_before(skin_.from(f), skin_.from(g));
  });
  const Piece first = skin_.canonical({Piece::Kind::face, a});
  const Piece second = skin_.canonical({Piece::Kind::face, b});
  if (dot(skin_.normal(triangle_of(a)), skin_.normal(triangle_of(b))) > 0 || !skin_.are_sides(first, second) ||
      skin_.bend(h) < 0)
    return;
  const Bundle bundle = bundle_between(skin_, first, second, slack);
  if (bundle.count == 0 || skims_a_ledge(skin_, first, second, bundle, rounding_)) return;
  const Vec3 end = std::min(skin_.point(skin_.from(a)), skin_.point(skin_.from(b)));
  const Candidate candidate = at({{first, second}, {triangle_of(a), triangle_of(b)}}, {end, end});
  if (limit_of(candidate) > 0) record(candidate);
}

void Thinnest::find_feather_edges() {
  for_each_index(3 * skin_.size(), [&](std::size_t i) {
    const auto h = static_cast<HalfEdge>(i);
    if (skin_.is_crease(h) && h < skin_.twin(h)) offer_feather(h);
  });
  for (Best& best : best_) {
    if (best.place != UINT32_MAX) best.steps = -Box::far;
  }
}

bool Thinnest::reopen_blocked_sheets() {
  tries_chords_ = true;
  first_doubts_ = std::exchange(doubts_, {});
  const auto try_place = [&](std::size_t sheet) {
    Best& best = best_[sheet];
    best.is_open = false;
    if (best.place == UINT32_MAX || best.steps == -Box::far) return;
    Candidate& place = places_[best.place];
    if (const auto found = confirmed(place); found && found->standing == place.standing) return;
    best.is_open = true;
    best.steps = best.rank = place.standing.steps = Box::far;
  };
  for_each_index(best_.size(), try_place, 64);
  return std::ranges::any_of(best_, &Best::is_open);
}

/// By the one chord that there can be, without going round the vertex: a cone's apex has as many faces as chords.
bool Thinnest::can_improve_at_vertex(Piece a, Piece vertex) const {
  const bool is_from_vertex = a.kind == Piece::Kind::vertex;
  if (!skin_.is_within_a_sheet(vertex.at) || (is_from_vertex && !skin_.is_within_a_sheet(a.at))) return true;
  Chord<double> chord{skin_.point(skin_.from(a.at)), skin_.point(skin_.from(vertex.at))};
  if (a.kind == Piece::Kind::face) {
    const Vec3& n = skin_.normal(triangle_of(a.at));
    chord.from = chord.to - n * dot(chord.to - chord.from, n);
  } else if (a.kind == Piece::Kind::edge) {
    const Vec3 t = skin_.along(a.at);
    chord.from = chord.from + t * dot(chord.to - chord.from, t);
  }
  const auto from_sheet_of = [&](HalfEdge h) {
    return can_improve(skin_.sheet_of(triangle_of(h)), skin_.sheet_of(triangle_of(vertex.at)), length_of(chord),
                       rank_of(chord));
  };
  return is_from_vertex ? from_sheet_of(a.at) : skin_.any_face(a, from_sheet_of);
}

void Thinnest::offer(Piece a, Piece b) {
  if (b.kind == Piece::Kind::vertex && !can_improve_at_vertex(a, b)) return;
  a = skin_.canonical(a);
  b = skin_.canonical(b);
  const Bundle loose = bundle_between(skin_, a, b, slack);
  if (loose.count == 0) return;
  const Chord<double> shortest = std::ranges::min(loose.chords(), {}, &Chord<double>::squared);
  if (length_of(shortest) >= limit_ + slack) return;
  const Chord<double> centre = loose.centre();
  const Vec3 way = centre.to - centre.from;
  Candidate candidate = at({{a, b}, {most_square(a, -way), most_square(b, way)}}, shortest);
  for (const Chord<double>& each : loose.chords())
    candidate.standing.rank = std::min(candidate.standing.rank, rank_of(each));
  if (candidate.thickness >= limit_of(candidate) + slack || !improves(candidate, -slack) ||
      skims_a_ledge(skin_, a, b, loose, rounding_))
    return;
  if (const auto found = confirmed(candidate)) return record(*found);
  const std::scoped_lock lock(mutex_);
  doubts_.push_back(candidate);
}

/// In floating point: that a chord next to the best of the pair is a true one, thin, and clear.
std::optional<Thinnest::Candidate> Thinnest::confirmed(const Candidate& candidate) const {
  const auto [a, b] = candidate.pieces;
  const Bundle tight = bundle_between(skin_, a, b, -slack);
  if (tight.count == 0) return std::nullopt;
  const Bundle plain = bundle_between(skin_, a, b, 0);
  std::optional<Candidate> best;
  for (const Chord<double>& each : plain.chords()) {
    if (const Candidate next = at(candidate, each); !best || next.standing < best->standing) best = next;
  }
  if (!best) return std::nullopt;
  const auto passes = [&, a = a, b = b](const Chord<double>& chord) {
    return length_of(chord) + slack < limit_of(candidate) &&
           (tries_chords_ ? is_plainly_clear(skin_, a, b, chord) : max_norm(chord.to - chord.from) > 4 * slack);
  };
  const auto from_best = [&](const Chord<double>& chord) { return max_norm(chord.to - best->chord.to); };
  const Chord<double> near = std::ranges::min(tight.chords(), {}, from_best);
  const Chord<double> centre = tight.centre();
  const double room = max_norm(centre.to - near.to);
  if (from_best(near) < inset && passes(near.towards(centre, room > inset ? inset / room : 1))) return best;
  // The side of a plate may lean over its rim, and the plate is then as thin further in.
  const Candidate inner = at(candidate, centre);
  return inner.standing.steps <= best->standing.steps && passes(centre) ? std::optional(inner) : std::nullopt;
}

std::optional<Thinnest::Candidate> Thinnest::decided(const Candidate& candidate) const {
  const auto [a, b] = candidate.pieces;
  const Rational limit(limit_of(candidate));
  // Most doubts are between pieces that only touch in projection, and those need no search for obstacles.
  if (b.kind == Piece::Kind::face ? !shortest_clear_chord(skin_, a, b, limit, {}) : !ribbon_between(skin_, a, b))
    return std::nullopt;
  const auto chord = shortest_clear_chord(skin_, a, b, limit, obstacles_to(skin_, bundle_between(skin_, a, b, slack)));
  if (!chord) return std::nullopt;
  Candidate found = at(candidate, {nearest(chord->from), nearest(chord->to)});
  found.thickness = approximate_root(chord->squared());
  return found;
}

void Thinnest::record(const Candidate& candidate) {
  const std::scoped_lock lock(mutex_);
  for (const TriangleId t : candidate.triangles) {
    Best& best = best_[skin_.sheet_of(t)];
    if (!best.is_open) continue;
    if (best.place == UINT32_MAX) {
      best.place = static_cast<std::uint32_t>(places_.size());
      places_.push_back(candidate);
    } else if (best.steps > -Box::far && comes_before(candidate, places_[best.place])) {
      places_[best.place] = candidate;
    } else {
      continue;
    }
    records_.fetch_add(1, std::memory_order_relaxed);
    best.rank.store(candidate.standing.rank, std::memory_order_relaxed);
    best.steps.store(candidate.standing.steps, std::memory_order_release);
  }
}

void Thinnest::decide_doubts() {
  // A doubt that would only move a place by a hair is not worth deciding.
  const auto matters = [&](const Candidate& doubt) { return improves(doubt, inset); };
  const auto in_order = [&](const Candidate& a, const Candidate& b) { return comes_before(a, b); };
  std::erase_if(doubts_, std::not_fn(matters));
  std::ranges::sort(doubts_, in_order);
  for (std::size_t begin = 0; begin < doubts_.size();) {
    // In growing batches, between which the lesser doubts drop out. The outcome is as if they came one by one.
    std::vector<std::optional<Candidate>> found(std::min(1 + begin / 8, doubts_.size() - begin));
    const auto decide = [&](std::size_t i) {
      if (matters(doubts_[begin + i])) found[i] = decided(doubts_[begin + i]);
    };
    for_each_index(found.size(), decide, 4);
    for (const auto& each : found) {
      if (each && matters(doubts_[begin])) record(*each);
      ++begin;
    }
  }
  doubts_.clear();
}

std::vector<ThinPlace> Thinnest::finish() {
  decide_doubts();
  for (Best& best : best_) best.is_open = true;
  doubts_ = std::move(first_doubts_);
  decide_doubts();
  std::erase_if(places_, [](const Candidate& each) { return each.standing.steps == Box::far; });
  std::ranges::sort(places_, [&](const Candidate& a, const Candidate& b) {
    return a.thickness != b.thickness ? a.thickness < b.thickness : comes_before(a, b);
  });
  std::vector<ThinPlace> places;
  for (const Candidate& each : places_) {
    ThinPlace place{{each.chord.from / skin_.scale() + Vec3{}, each.chord.to / skin_.scale() + Vec3{}},
                    each.triangles,
                    each.thickness / skin_.scale()};
    if (rank_of({place.ends[1] - place.ends[0], {}}) < 0) {
      std::ranges::reverse(place.ends);
      std::ranges::reverse(place.triangles);
    }
    if (places.empty() || places.back().ends != place.ends || places.back().triangles != place.triangles)
      places.push_back(place);
  }
  return places;
}

}  // namespace solidspec::solid::wall
