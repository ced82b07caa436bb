#include "spec/motion/schema.hpp"

#include "spec/motion/image.hpp"
#include "spec/motion/rotation.hpp"
#include "spec/motion/structure.hpp"
#include "spec/motion/translation.hpp"

namespace solidspec::design {
namespace {

struct Space {
  BOOST_HANA_DEFINE_STRUCT(Space, (motion::Structure, solid), (Axis<Rational>, axis), (Angle<Rational>, angle));
};

}  // namespace

Schema motion_schema() {
  return Schema::of<Space>()
      .operation(motion::translate.reads({"axis"}).writes({"solid.frame.shift"}))
      .operation(motion::rotate.reads({"axis", "angle"}).writes({"solid.frame.shift", "solid.frame.turn"}))
      .operation(motion::circle_pt_axis, "axis")
      .operation(motion::image, "solid");
}

}  // namespace solidspec::design
