#include "checks/shrinking/search.hpp"

#include "checks/shrinking/passes.hpp"

namespace solidspec::shrinking {
namespace {

/// Candidates that never reach the subject cost no attempt, but time. A pass ends after so many in a row, or so many
/// facets of them, whichever is more.
constexpr std::size_t most_refused = 40;
constexpr std::size_t most_refused_facets = 200'000;
/// A pass may use half of the attempts that are left, but always this many.
constexpr std::size_t least_share = 16;

std::pair<std::size_t, double> size_of_numbers(const Bodies& bodies) {
  std::pair<std::size_t, double> size;
  for (const solid::Mesh& body : bodies) {
    for (const Vec3& p : body.vertices.rounded()) {
      for (const double x : p.at) size.first += printed_length(x);
      size.second += sum_norm(p);
    }
  }
  return size;
}

bool is_simpler(const Bodies& a, const Bodies& b) {
  const auto counts = [](const Bodies& each) { return std::pair(each.size(), facets_in(each)); };
  return counts(a) == counts(b) ? size_of_numbers(a) < size_of_numbers(b) : counts(a) < counts(b);
}

std::uint64_t fingerprint(const Bodies& bodies) {
  std::uint64_t hash = 0;
  for (const solid::Mesh& body : bodies) {
    for (const VertexId v : body.corners) hash = std::rotl(hash, 23) * 0x9E3779B97F4A7C15U + hash_of(body.vertices[v]);
    ++hash;
  }
  return hash;
}

std::ptrdiff_t empty_ones(const Bodies& bodies) { return std::ranges::count(bodies, 0U, &solid::Mesh::facet_count); }

}  // namespace

Search::Search(Bodies bodies, Failure failure, Numbers numbers, Oracle oracle)
    : best_(std::move(bodies)),
      failure_(std::move(failure)),
      numbers_(numbers),
      oracle_(std::move(oracle)),
      seen_{fingerprint(best_)} {}

void Search::run() {
  std::size_t before = 0;
  std::size_t left = 0;
  // A pass that was cut short gets further in the next round, since nothing is asked twice.
  while (before != gains_ || left != oracle_.attempts_left()) {
    before = gains_;
    left = oracle_.attempts_left();
    for (const auto pass : {drop_operands, simplify_on_grid, drop_shells, keep_near_focus, merge_flat_facets,
                            remove_twin_vertices, remove_vertices, remove_corners, cut_away, change_frame,
                            shorten_many_numbers, change_frame, simplify_on_grid, shorten_single_numbers})
      run_pass(pass);
  }
}

void Search::run_pass(void (*pass)(Search&)) {
  const std::size_t left = oracle_.attempts_left();
  reserve_ = std::min(left / 2, left - std::min(left, least_share));
  refused_ = 0;
  if (is_open() && facets_in(best_) > 0) pass(*this);
}

Vec3 Search::focus() const {
  if (failure_.place) return *failure_.place;
  // The middle of what the bodies' boxes have in common, or of the gap between them.
  Box common = bounds_of(best_);
  for (const solid::Mesh& body : best_) {
    for (std::size_t axis = 0; axis < 3 && body.facet_count() > 0; ++axis) {
      common.low[axis] = std::max(common.low[axis], body.vertices.bounds().low[axis]);
      common.high[axis] = std::min(common.high[axis], body.vertices.bounds().high[axis]);
    }
  }
  return common.centre();
}

bool Search::is_open() const {
  return oracle_.attempts_left() > reserve_ &&
         (refused_ < most_refused || refused_ * facets_in(best_) < most_refused_facets);
}

bool Search::offer(Bodies candidate) {
  if (is_simpler(candidate, best_)) return offer_as_simpler(std::move(candidate));
  ++refused_;
  return false;
}

bool Search::offer(std::size_t body, solid::Mesh replacement) {
  Bodies candidate = best_;
  candidate[body] = std::move(replacement);
  return offer(std::move(candidate));
}

bool Search::offer_as_simpler(Bodies candidate) {
  if (!is_open()) return false;
  ++refused_;
  // Empty operands are a trouble of their own, into which no other finding may shrink.
  if (empty_ones(candidate) > empty_ones(best_) || numbers_in(candidate) > numbers_) return false;
  if (!seen_.insert(fingerprint(candidate)).second) return false;
  const std::size_t left = oracle_.attempts_left();
  std::optional<Failure> failure = oracle_.ask(candidate);
  if (failure || oracle_.attempts_left() < left) refused_ = 0;
  if (!failure) return false;
  best_ = std::move(candidate);
  failure_ = std::move(*failure);
  ++gains_;
  return true;
}

}  // namespace solidspec::shrinking
