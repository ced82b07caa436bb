#include "geometry/deviation/piece.hpp"

namespace solidspec::deviation {

Vec3 unit_along(const Vec3& v) {
  const double size = max_norm(v);
  if (size > 0x1p-400) return v / norm(v);
  return size > 0x1p-1000 ? v / size / norm(v / size) : Vec3{};
}

Vec3 perpendicular_to(const Vec3& v) {
  Vec3 axis{};
  axis[next(dominant_axis(v))] = 1;
  const Vec3 across = unit_along(cross(v, axis));
  return across == Vec3{} ? axis : across;
}

Vec3 Piece::centre() const {
  Vec3 sum{};
  for (const Vec3& corner : corners()) sum = sum + (corner - corners_[0]);
  return corners_[0] + sum / static_cast<double>(size_);
}

Vec3 Piece::odd_point() const {
  const Vec3 middle = centre();
  return middle + (corners_[0] - middle) * 0.1372549 + (corners_[size_ / 2] - middle) * 0.0591716;
}

Vec3 Piece::span() const {
  const auto farthest_from = [&](const Vec3& p) {
    return *std::ranges::max_element(corners(), {}, [&](const Vec3& q) { return dot(q - p, q - p); });
  };
  const Vec3 end = farthest_from(corners_[0]);
  return farthest_from(end) - end;
}

Piece Piece::moved(const Vec3& by) const {
  Piece copy = *this;
  for (std::size_t i = 0; i < size_; ++i) copy.corners_[i] = corners_[i] + by;
  return copy;
}

/// None if rounding makes the outline cross the plane more than twice. There must be room for one more corner.
std::optional<std::array<Piece, 2>> Piece::parted(const Heights& heights) const {
  std::optional<std::array<Piece, 2>> parts(std::in_place);
  int crossings = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    const std::size_t j = i + 1 == size_ ? 0 : i + 1;
    (*parts)[heights[i] > 0 ? 1 : 0].add(corners_[i]);
    if ((heights[i] > 0) == (heights[j] > 0) || (size_ == 2 && i == 1)) continue;
    if (++crossings > 2) return std::nullopt;
    const Vec3 crossing = corners_[i] + (corners_[j] - corners_[i]) * (heights[i] / (heights[i] - heights[j]));
    for (Piece& part : *parts) part.add(crossing);
  }
  for (Piece& part : *parts) part.cuts_ = cuts_ + 1;
  return parts;
}

std::array<Piece, 2> Piece::parted_by_diagonal() const {
  std::array parts{Piece(corners().first(size_ / 2 + 1)), Piece(corners().subspan(size_ / 2))};
  parts[1].add(corners_[0]);
  for (Piece& part : parts) part.cuts_ = cuts_ + 1;
  return parts;
}

std::optional<std::array<Piece, 2>> Piece::split(const Cut& cut) const {
  Heights heights{};
  for (std::size_t i = 0; i < size_; ++i) heights[i] = cut.height(corners_[i]);
  const auto [least, most] = std::ranges::minmax(std::span(heights).first(size_));
  const double noise = cut_error * sum_norm(cut.normal);
  if (!(least < -noise && most > noise)) return std::nullopt;
  if (size_ == capacity) return parted_by_diagonal();
  return parted(heights);
}

std::optional<std::array<Piece, 2>> Piece::halves() const {
  const Vec3 along = unit_along(span());
  const auto [low, high] = std::ranges::minmax(corners(), {}, [&](const Vec3& p) { return dot(along, p); });
  return split({along, (low + high) / 2.0});
}

bool Piece::clip(const Cut& cut) {
  Heights heights{};
  std::size_t above = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    heights[i] = cut.height(corners_[i]);
    above += heights[i] > 0 ? 1U : 0U;
  }
  if (above == size_) return false;
  if (above == 0 || size_ == capacity) return true;
  if (const auto parts = parted(heights)) *this = (*parts)[0];
  return true;
}

}  // namespace solidspec::deviation
