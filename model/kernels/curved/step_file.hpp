#pragma once

#include "model/kernels/curved/kernel.hpp"
#include "spec/brep/boundary.hpp"

namespace solidspec::curved {

/// What the kernel makes of a STEP file's shape representations. It looks at no product and no placement.
struct StepFile {
  struct Fault {
    std::uint64_t entity;
    std::string cause;
  };

  std::vector<Shape> shapes;               ///< In millimetres. Each is one solid, or else a surface that bounds none.
  std::vector<brep::Boundary> boundaries;  ///< Of each shape.
  std::vector<std::size_t> items;          ///< For each shape, its representation's place among those of the file.
  std::vector<std::uint64_t> slips;        ///< Entities with a wrong value in a parameter that only describes.
  // With either of these, nothing is built.
  std::vector<std::uint64_t> unknown;  ///< Entities of types that the kernel does not know.
  std::optional<Fault> fault;
};

}  // namespace solidspec::curved
