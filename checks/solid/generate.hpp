#pragma once

#include <cstdint>
#include <string>

#include "formats/solid/mesh_file.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct GenerateOptions {
  std::string folder;
  std::uint64_t count = 100;
  std::uint64_t seed = 1;
  formats::MeshFormat format = formats::MeshFormat::off;
};

/// Writes the solids of the `solids` suite, named by seed and number. A file of that name with other content is an
/// error, and is kept. `on_done` is called after each.
vdm::Result generate_solids(const GenerateOptions& options, FunctionRef<void()> on_done);

}  // namespace solidspec::checks
