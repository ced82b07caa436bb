#include "model/assembly/excerpts.hpp"

#include <numeric>

#include "model/product/planar.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::assembly {
namespace {

using Shared = std::shared_ptr<const Excerpt>;

constexpr std::size_t simple_face_count = 24;

std::size_t size_of(const Prototype& part) {
  return part.shape ? part.shape->face_count() : part.solid.surface().size() / 4;
}

/// The whole, if the kernel's result is in doubt.
Shared cut_from(const Shared& whole, const Box& wanted) try {
  // The margin is no round number, so that the cut is unlikely to graze a face.
  const Box box = grown(wanted, 0.0437 * max_norm(wanted.size()));
  const Vec3 size = box.size();
  const product::Primitive<double> block{product::Form::block,
                                         {.width = size[0], .depth = size[1], .height = size[2], .top = size[0]},
                                         {.translation = box.centre()}};
  Prototype cut = *whole->component.prototype;
  if (cut.shape) {
    const curved::Kernel& kernel = curved::kernel();
    cut.shape = kernel.combine(solid::Operation::intersect, {kernel.placed(cut.shape, {}), kernel.primitive(block)});
    if (!cut.shape || !cut.shape->is_sound()) return whole;
  } else {
    const product::Primitive<Rational> exact_block{
        product::Form::block,
        {.width = Rational(size[0]), .depth = Rational(size[1]), .height = Rational(size[2]), .top = Rational(size[0])},
        {.translation = exact(box.centre())}};
    const product::Part part{"", {{"", exact_block, block}}, {{product::Sign::symbol}}};
    cut.solid =
        product::exact_boolean(solid::Operation::intersect, cut.solid, evaluate_planar(part, product::exact_boolean));
    cut.part.reset();
    if (cut.solid.is_empty()) return whole;
  }
  return std::make_shared<const Excerpt>(
      Excerpt{{std::make_shared<const Prototype>(std::move(cut)), whole->component.object}, wanted});
} catch (const Undecided&) {
  return whole;
}

void share_out(Shared excerpt, std::span<std::size_t> members, const std::vector<Box>& boxes,
               std::vector<Shared>& given) {
  Box all;
  Box centres;
  for (const std::size_t i : members) {
    all.add(boxes[i]);
    centres.add(boxes[i].centre());
  }
  const auto has_work = [&] {
    return members.size() > 2 && size_of(*excerpt->component.prototype) > simple_face_count;
  };
  if (has_work()) {
    const Box own = excerpt->component.prototype->bounds();
    double share = 1;
    for (std::size_t axis = 0; axis < 3; ++axis)
      share *= std::max(0.0, std::min(all.high[axis], own.high[axis]) - std::max(all.low[axis], own.low[axis])) /
               own.size()[axis];
    if (share < 0.7) excerpt = cut_from(excerpt, all);
  }
  if (!has_work() || members.size() < 8) {
    for (const std::size_t i : members) given[i] = excerpt;
    return;
  }
  const std::size_t axis = dominant_axis(centres.size());
  std::ranges::stable_sort(members, {}, [&](std::size_t i) { return boxes[i].centre()[axis]; });
  in_parallel([&] { share_out(excerpt, members.first(members.size() / 2), boxes, given); },
              [&] { share_out(excerpt, members.subspan(members.size() / 2), boxes, given); });
}

}  // namespace

bool Excerpt::covers(const Box& other) const {
  Box both = box;
  both.add(other);
  return both.low == box.low && both.high == box.high;
}

std::vector<Shared> excerpts_of(const Component& part, const std::vector<Box>& boxes) {
  std::vector<Shared> given(boxes.size());
  std::vector<std::size_t> members(boxes.size());
  std::iota(members.begin(), members.end(), 0);
  share_out(std::make_shared<const Excerpt>(Excerpt{part, grown({{}, {}}, Box::far)}), members, boxes, given);
  return given;
}

}  // namespace solidspec::assembly
