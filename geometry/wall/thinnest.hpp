#pragma once

#include <atomic>
#include <mutex>

#include "geometry/wall/chords.hpp"
#include "geometry/wall/thin_places.hpp"

namespace solidspec::solid::wall {

/// The order of thin places. Thickness is counted in steps, so that rounding does not choose between equal ones.
struct Standing {
  double steps = Box::far;
  double rank = Box::far;

  auto operator<=>(const Standing&) const = default;
};

/// The thinnest place so far on each sheet. Any thread may offer pairs of pieces, and the outcome does not depend on
/// their order.
class Thinnest {
 public:
  Thinnest(const Skin& skin, const Demand& demand);

  /// In the skin's scale, as all lengths here: no thin chord is as long.
  double limit() const { return limit_; }
  /// No chord that is longer can improve the sheet.
  double reach_of(SheetId sheet) const;
  /// Whether a chord of at least this length and rank can improve either sheet.
  bool can_improve(SheetId a, SheetId b, double length, double rank) const;

  /// How often a sheet has been improved.
  std::size_t records() const { return records_.load(std::memory_order_relaxed); }

  /// Call it first. Nothing is thinner, so the sheets that have one need no search.
  void find_feather_edges();
  /// The first is a face if either is, and else an edge if either is.
  void offer(Piece a, Piece b);

  /// Chords are at first taken to be clear, as the thinnest nearly always is. This tries them, and returns whether a
  /// sheet lost its place. Only those sheets are then open, and every pair must be offered again.
  bool reopen_blocked_sheets();

  /// Decides exactly what floating point left in doubt, as far as it still matters.
  std::vector<ThinPlace> finish();

 private:
  struct Candidate {
    std::array<Piece, 2> pieces;
    std::array<TriangleId, 2> triangles;  ///< At each end, the one that is most nearly square to the chord.
    Chord<double> chord = {};
    double thickness = 0;
    Standing standing = {};
  };

  struct Best {
    std::atomic<double> steps = Box::far;
    std::atomic<double> rank = Box::far;
    std::uint32_t place = UINT32_MAX;
    bool is_open = true;
  };

  void offer_feather(HalfEdge h);
  bool can_improve_at_vertex(Piece a, Piece vertex) const;
  double steps_of(double length, SheetId a, SheetId b) const;
  Standing standing_on(SheetId sheet) const;
  bool improves(const Candidate& candidate, double by_rank) const;
  bool comes_before(const Candidate& a, const Candidate& b) const;
  double limit_of(const Candidate& candidate) const;
  TriangleId most_square(Piece piece, const Vec3& way) const;
  Candidate at(Candidate candidate, const Chord<double>& chord) const;
  std::optional<Candidate> confirmed(const Candidate& candidate) const;
  std::optional<Candidate> decided(const Candidate& candidate) const;
  void decide_doubts();
  void record(const Candidate& candidate);

  const Skin& skin_;
  Demand demand_;
  double limit_;
  double rounding_;
  double flat_steps_;
  std::vector<Best> best_;
  bool tries_chords_ = false;
  std::atomic<std::size_t> records_ = 0;
  std::mutex mutex_;
  std::vector<Candidate> places_;
  std::vector<Candidate> doubts_;
  std::vector<Candidate> first_doubts_;  ///< From before any sheet was closed.
};

}  // namespace solidspec::solid::wall
