#pragma once

#include "solidspec/spec/solid/examine/surface.hpp"
#include "solidspec/spec/solid/object.hpp"

namespace solidspec::solid {

/// The surface as the thesis sees it: maximal faces with loops of directed edges. A face's id is that of its
/// first triangle; edges are numbered from 1.
Object<Rational> lift(const Surface& surface);

}  // namespace solidspec::solid
