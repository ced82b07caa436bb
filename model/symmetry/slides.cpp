#include "model/symmetry/slides.hpp"

#include <set>

#include "spec/symmetry/tolerances.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Walks from face to face round the profile of a prism.
class ProfileWalk {
 public:
  explicit ProfileWalk(const Features& features) : features_(features), connectives_(connectives_of(features)) {}

  std::vector<Slide> run() {
    for (std::size_t i = 0; i < features_.size(); ++i) {
      for (const Connective& edge : connectives_[i]) {
        along_ = direction_of(edge);
        if (is_flat(i) && along_ != Vec3{} && runs_along(edge)) start_at(i, edge.neighbour);
      }
    }
    return std::move(found_);
  }

 private:
  static constexpr std::size_t most_between = 3;
  /// Flanks that are closer in direction are the facets of a curve.
  static constexpr double greatest_cosine = 0.95;
  /// A face with more neighbours is no part of a profile, but what it stands on.
  static constexpr std::size_t most_neighbours = 64;

  static Vec3 direction_of(const Connective& edge) { return unit(edge.border->points.back() - edge.border->points[0]); }
  bool is_flat(std::size_t i) const { return features_[i].carrier.kind == Kind::plane; }
  Vec3 normal(std::size_t i) const { return features_[i].carrier.axis; }
  double height_over(std::size_t plane, std::size_t i) const {
    return features_[plane].carrier.height_of(features_[i].centre);
  }

  bool runs_along(const Connective& edge) const {
    const Carrier& face = features_[edge.neighbour].carrier;
    const double sine = face.kind == Kind::plane ? std::abs(dot(face.axis, along_)) : length(cross(face.axis, along_));
    return (face.kind == Kind::plane || face.kind == Kind::cylinder) && sine < 100 * FitTolerances::negligible_sine &&
           std::abs(dot(direction_of(edge), along_)) > 1 - FitTolerances::negligible_sine;
  }

  /// The face on the far side of `face`, for one who comes from `before`.
  std::optional<std::size_t> after(std::size_t before, std::size_t face) const {
    const auto entry = std::ranges::find(connectives_[face], before, &Connective::neighbour);
    if (connectives_[face].size() > most_neighbours || entry == connectives_[face].end()) return std::nullopt;
    std::optional<std::size_t> found;
    double widest = 0;
    for (const Connective& edge : connectives_[face]) {
      const double width = length(cross(edge.border->points[0] - entry->border->points[0], along_));
      if (edge.neighbour == before || !runs_along(edge) || width <= widest) continue;
      found = edge.neighbour;
      widest = width;
    }
    return found;
  }

  /// The planes beyond a flank: the next face, and the one after if that is only a bevel.
  std::vector<std::size_t> shoulders_of(std::size_t before, std::size_t flank) const {
    std::vector<std::size_t> faces;
    if (const auto beside = after(before, flank)) {
      faces.push_back(*beside);
      if (const auto beyond = after(flank, *beside); beyond && features_[*beside].area < features_[flank].area)
        faces.push_back(*beyond);
    }
    std::erase_if(faces, [&](std::size_t i) { return !is_flat(i); });
    return faces;
  }

  bool is_sunk(const std::vector<std::size_t>& chain) const {
    const auto is_under = [&](std::size_t shoulder, std::size_t flank) {
      return height_over(shoulder, flank) < 0 && dot(normal(shoulder), normal(flank)) < greatest_cosine;
    };
    for (const std::size_t left : shoulders_of(chain[1], chain[0])) {
      for (const std::size_t right : shoulders_of(chain.end()[-2], chain.back())) {
        if (dot(normal(left), normal(right)) > 1 - FitTolerances::negligible_sine && is_under(left, chain[0]) &&
            is_under(right, chain.back()))
          return true;
      }
    }
    return false;
  }

  void consider(const std::vector<std::size_t>& chain) {
    const std::size_t first = chain[0];
    const std::size_t last = chain.back();
    const double cosine = dot(normal(first), normal(last));
    if (last < first || !is_flat(last) || cosine > greatest_cosine || cosine < FitTolerances::negligible_sine - 1)
      return;
    // The chamfers at the mouth of a slot are no flanks.
    if (chain.size() > 3 &&
        (features_[first].area < features_[chain[1]].area || features_[last].area < features_[chain.end()[-2]].area))
      return;
    const bool is_hollow = height_over(first, last) > 0;
    if (is_hollow != (height_over(last, first) > 0) || (is_hollow && !is_sunk(chain))) return;
    std::vector faces{first, last};
    faces.insert(faces.end(), chain.begin() + 1, chain.end() - 1);
    if (seen_.insert(faces).second) found_.push_back({is_hollow, faces});
  }

  void start_at(std::size_t flank, std::size_t second) {
    std::vector chain{flank, second};
    while (true) {
      consider(chain);
      const auto more = after(chain.end()[-2], chain.back());
      if (chain.size() == most_between + 2 || !more || std::ranges::count(chain, *more) > 0) return;
      chain.push_back(*more);
    }
  }

  const Features& features_;
  std::vector<std::vector<Connective>> connectives_;
  Vec3 along_{};
  std::set<std::vector<std::size_t>> seen_;
  std::vector<Slide> found_;
};

}  // namespace

std::vector<Slide> slides_of(const Features& features) { return ProfileWalk(features).run(); }

}  // namespace solidspec::symmetry
