#pragma once

#include "spec/assembly/abstract_object.hpp"

namespace solidspec::assembly::abstract {

/// The reference model of the operations on objects in the thesis's types.
ObjectOperations reference_object_operations();

}  // namespace solidspec::assembly::abstract
