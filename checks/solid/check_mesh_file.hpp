#pragma once

#include <memory>
#include <string>

#include "checks/check_options.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// `input` is that path's open file, which is closed as early as can be. Throws InputError.
vdm::Result check_mesh_file(const std::string& path, std::unique_ptr<formats::InputFile> input,
                            const CheckOptions& options);

}  // namespace solidspec::checks
