#pragma once

#include <STEPControl_Reader.hxx>

#include "model/kernels/curved/kernel.hpp"
#include "spec/brep/boundary.hpp"

namespace solidspec::curved::occt {

/// The boundary of each shape that the reader has transferred.
std::vector<brep::Boundary> as_written(const STEPControl_Reader& reader, const std::vector<Shape>& shapes);

/// That of a solid of which the reader has made no shape.
brep::Boundary as_written(const STEPControl_Reader& reader, const Handle(Standard_Transient) & solid);

}  // namespace solidspec::curved::occt
