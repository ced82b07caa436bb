#include "geometry/search/morton.hpp"

#include <algorithm>

#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec {
namespace {

constexpr unsigned digit_bits = 10;
constexpr std::size_t digit_values = std::size_t{1} << digit_bits;
using Counts = std::array<std::uint32_t, digit_values>;

/// Entry i has the bits of i with two zeros after each.
constexpr auto spread = [] {
  std::array<std::uint32_t, 1024> table{};
  for (std::uint32_t i = 0; i < table.size(); ++i) {
    for (unsigned bit = 0; bit < 10; ++bit) table[i] |= ((i >> bit) & 1U) << (3 * bit);
  }
  return table;
}();

class Curve {
 public:
  explicit Curve(const Box& box) : low_(box.low), cells_(1023.99 / std::max(max_norm(box.size()), 0x1p-900)) {}

  std::uint32_t code(const Vec3& p) const {
    const Vec3 cell = (p - low_) * cells_;
    const auto bits = [&](std::size_t axis) { return spread[static_cast<std::uint32_t>(std::max(cell[axis], 0.0))]; };
    return (bits(0) << 2U) | (bits(1) << 1U) | bits(2);
  }

 private:
  Vec3 low_;
  double cells_;
};

std::size_t digit(const CodedTriangle& item, unsigned place) {
  return (item.code >> (place * digit_bits)) & (digit_values - 1);
}

void sort_by_low_digits(std::span<CodedTriangle> items, std::span<CodedTriangle> spare) {
  std::array<Counts, 2> next{};
  for (const CodedTriangle& item : items) {
    ++next[0][digit(item, 0)];
    ++next[1][digit(item, 1)];
  }
  for (Counts& counts : next) std::exclusive_scan(counts.begin(), counts.end(), counts.begin(), 0U);
  for (const CodedTriangle item : items) spare[next[0][digit(item, 0)]++] = item;
  for (const CodedTriangle item : spare) items[next[1][digit(item, 1)]++] = item;
}

void order_crowded_cells(const TriangleScene& scene, std::span<CodedTriangle> sorted, int levels_left) {
  constexpr std::size_t crowd = 48;
  bool may_have_crowd = false;
  for (std::size_t i = crowd / 2; i < sorted.size(); i += crowd / 2)
    may_have_crowd |= sorted[i].code == sorted[i - crowd / 2].code;
  if (!may_have_crowd) return;
  for_each_run(sorted, &CodedTriangle::code, [&](std::span<const CodedTriangle> run) {
    if (run.size() < crowd || levels_left == 0) return;
    const auto cell = sorted.subspan(static_cast<std::size_t>(run.data() - sorted.data()), run.size());
    const std::uint32_t code = cell[0].code;
    const auto centre = [&](const CodedTriangle& item) { return scene.box(scene.triangle(item.triangle)).centre(); };
    Box box;
    for (const CodedTriangle& item : cell) box.add(centre(item));
    if (box.low == box.high) return;
    const Curve finer(box);
    for (CodedTriangle& item : cell) item.code = finer.code(centre(item));
    std::ranges::stable_sort(cell, {}, &CodedTriangle::code);
    order_crowded_cells(scene, cell, levels_left - 1);
    for (CodedTriangle& item : cell) item.code = code;
  });
}

}  // namespace

Buffer<CodedTriangle> morton_order(const TriangleScene& scene) {
  constexpr std::size_t chunk_size = 65536;
  const Box bounds = scene.vertices().bounds();
  const Curve curve({bounds.low * scene.scale(), bounds.high * scene.scale()});

  // The top digit first, so that the other two are sorted within the cache.
  Buffer<CodedTriangle> unsorted(scene.size());
  std::vector<Counts> next(chunk_count(scene.size(), chunk_size));
  for_chunks(scene.size(), chunk_size, [&](Chunk chunk) {
    for (std::size_t t = chunk.begin; t < chunk.end; ++t) {
      unsorted[t] = {curve.code(scene.box(scene.triangle(t)).centre()), static_cast<TriangleId>(t)};
      ++next[chunk.index][digit(unsorted[t], 2)];
    }
  });
  std::array<std::uint32_t, digit_values + 1> starts{};
  for (std::size_t value = 0; value < digit_values; ++value) {
    starts[value + 1] = starts[value];
    for (Counts& counts : next) starts[value + 1] += std::exchange(counts[value], starts[value + 1]);
  }
  Buffer<CodedTriangle> sorted(scene.size());
  for_chunks(scene.size(), chunk_size, [&](Chunk chunk) {
    for (std::size_t t = chunk.begin; t < chunk.end; ++t)
      sorted[next[chunk.index][digit(unsorted[t], 2)]++] = unsorted[t];
  });

  const auto sort_bucket = [&](std::size_t value) {
    const auto bucket = std::span(sorted).subspan(starts[value], starts[value + 1] - starts[value]);
    const auto spare = std::span(unsorted).subspan(starts[value], bucket.size());
    if (bucket.size() < 64) {
      std::ranges::sort(bucket, {}, [](const CodedTriangle& item) { return std::pair(item.code, item.triangle); });
    } else {
      sort_by_low_digits(bucket, spare);
    }
    order_crowded_cells(scene, bucket, 4);
  };
  for_each_index(digit_values, sort_bucket, scene.size() < chunk_size ? digit_values : 4);
  return sorted;
}

}  // namespace solidspec
