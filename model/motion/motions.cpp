#include "model/motion/motions.hpp"

namespace solidspec::motion {

Implementation reference() { return {model::image, model::translate, model::circle_pt_axis, model::rotate}; }

}  // namespace solidspec::motion
