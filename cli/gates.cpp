#include "cli/gates.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include <fmt/core.h>

#include "checks/robot/select_robots.hpp"
#include "cli/config.hpp"
#include "cli/file_options.hpp"
#include "formats/format_table.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::cli {
namespace {

struct ConfiguredInput {
  checks::Input input;
  std::shared_ptr<const Config> config;
};

template <class T>
void extend(std::vector<T>& list, const std::vector<T>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

/// A file that is named is judged in any case.
std::vector<ConfiguredInput> configured(const std::vector<std::string>& paths, const GateRequest& request) {
  if (request.config && request.has_no_config) throw UsageError("give --config or --no-config, but not both");
  const auto named = request.config ? std::make_shared<const Config>(*request.config) : nullptr;
  ConfigSearch search;
  const auto config_in = [&](const std::filesystem::path& folder) {
    return named || request.has_no_config ? named : search.config_for(folder);
  };
  std::vector<ConfiguredInput> all;
  for (const std::string& path : paths) {
    const std::size_t before = all.size();
    std::vector<vdm::Skipped> skipped;
    for (checks::Input& input : checks::list_inputs({path})) {
      extend(skipped, std::exchange(input.skipped, {}));
      const bool was_found = input.path != path;
      const auto excludes_it = [&](const auto& config) { return was_found && config && config->excludes(input.path); };
      // What the searched folder excludes stays out, even if it brings a configuration of its own.
      std::shared_ptr<const Config> config = was_found ? config_in(path) : nullptr;
      if (!excludes_it(config)) {
        if (auto own = config_in(std::filesystem::path(input.path).parent_path())) config = std::move(own);
        if (!config) config = config_in(".");
      }
      if (excludes_it(config)) {
        skipped.push_back({input.path, "excluded by " + config->path()});
      } else {
        all.push_back({std::move(input), config});
      }
    }
    if (all.size() == before) all.push_back({{path, "every file in the folder is excluded"}, nullptr});
    all.back().input.skipped = std::move(skipped);
  }
  return all;
}

checks::Gate gate_of(const ConfiguredInput& file, const GateRequest& request, const checks::KnownFaults& known) {
  checks::Gate gate = file.config ? file.config->gate_for(file.input.path) : checks::Gate();
  // The folders of the command line are searched first.
  const std::vector<std::string> package_paths = std::exchange(gate.options.package_paths, {});
  const std::vector<Argument> options = file_options(gate.options);
  for (const auto& [name, text] : request.options) std::ranges::find(options, name, &Argument::name)->accept(text);
  extend(gate.options.package_paths, package_paths);
  extend(gate.requirements, request.requirements);

  const checks::KnownFaults own = std::exchange(gate.known, known);
  if (known.only.empty() && !own.only.empty()) {
    gate.known.only = own.only;
    // A configuration's list could not foresee what the command line asks for.
    const auto add = [&](const std::string& id) {
      if (std::ranges::none_of(own.only, [&](const std::string& each) { return checks::names_clause(each, id); }))
        gate.known.only.push_back(id);
    };
    for (const checks::Requirement& each : request.requirements) add(each.id);
    for (const auto& [name, text] : request.options) {
      if (name == "--min-wall") add("solid.wall-thickness");
      if (name == "--srdf") add("srdf");
    }
  }
  extend(gate.known.skip, own.skip);
  gate.known.waivers = own.waivers;
  if (file.config && file.config->has_waivers()) {
    gate.waivers_for_mesh = [config = file.config, robot = file.input.path](const std::string& mesh) {
      return config->waivers_for_mesh(mesh, robot);
    };
  }
  return gate;
}

void require_a_robot_for_srdf(const std::vector<ConfiguredInput>& files, const GateRequest& request) {
  const auto may_be_robot = [](const ConfiguredInput& each) {
    return formats::kind_by_extension(each.input.path).value_or(formats::FileKind::robot) == formats::FileKind::robot;
  };
  const auto is_srdf = [](const auto& option) { return option.first == "--srdf"; };
  if (std::ranges::any_of(request.options, is_srdf) && std::ranges::none_of(files, may_be_robot))
    throw UsageError("--srdf: no input is a robot");
}

/// The profile simulation leaves a folder's parts alone, but for those that are named or have demands of their own.
std::vector<std::string> named_or_asked_for(std::vector<std::string> named, const std::vector<ConfiguredInput>& files) {
  std::map<const Config*, std::vector<std::string>> inputs;
  for (const auto& [input, config] : files) {
    if (config) inputs[config.get()].push_back(input.path);
  }
  for (const auto& [config, own] : inputs) extend(named, config->asked_as_parts(own));
  return named;
}

}  // namespace

std::vector<Argument> gate_arguments(const std::shared_ptr<GateRequest>& request) {
  // Each value is tried at once, and kept to be laid over every file's own.
  const auto trial = std::make_shared<checks::CheckOptions>();
  std::vector<Argument> all = file_options(*trial);
  for (Argument& option : all) {
    option.take = [request, trial, name = option.name, take = option.take](const std::string& text) {
      take(text);
      request->options.emplace_back(name, text);
    };
  }
  all.push_back({"--require", "EXPRESSION",
                 "A VDM-SL expression over the facts, such as 'shells = 1 and size(3) <= 250'",
                 [=](const std::string& text) {
                   const std::string number = std::to_string(request->requirements.size() + 1);
                   try {
                     request->requirements.push_back(checks::parse_requirement(number, text));
                   } catch (const formats::InputError& error) {
                     throw UsageError(error.what());
                   }
                 },
                 Argument::Count::repeated});
  extend(all, known_fault_arguments({request, &request->known}));
  all.push_back({"--config", "FILE", "Use this in place of the solidspec.toml nearest to each file",
                 [=](const std::string& text) { request->config = text; }});
  all.push_back({"--no-config", "", "Use no solidspec.toml",
                 [=](const std::string& /*text*/) { request->has_no_config = true; }, Argument::Count::flag});
  return all;
}

GatedInputs gated_inputs(const std::vector<std::string>& paths, const GateRequest& request, const Outputs& outputs) {
  std::vector<ConfiguredInput> files = configured(paths, request);
  require_a_robot_for_srdf(files, request);
  GatedInputs gated;
  std::vector<std::string> names;
  std::vector<std::string> own_ids(request.requirements.size());
  std::ranges::transform(request.requirements, own_ids.begin(), &checks::Requirement::id);
  bool has_waivers = false;
  std::set<const Config*> in_use;
  for (const auto& [input, config] : files) {
    outputs.protect(input.path);
    names.push_back(input.path);
    if (!config || !in_use.insert(config.get()).second) continue;
    outputs.protect(config->path());
    extend(own_ids, config->requirement_ids());
    has_waivers = has_waivers || config->has_waivers();
    gated.digests += fmt::format("{:x} ", config->digest());
  }
  gated.known = prepared(request.known, own_ids, has_waivers, outputs);
  const std::vector<std::string> wanted = named_or_asked_for(paths, files);

  for (ConfiguredInput& file : files) {
    checks::Gate gate = gate_of(file, request, gated.known);
    // What concerns a configuration as a whole is said once, with its first file.
    if (in_use.erase(file.config.get()) > 0) gate.notes = file.config->idle_patterns(names, paths);
    file.input.gate = std::make_shared<checks::Gate>(std::move(gate));
    gated.inputs.push_back(std::move(file.input));
    if (const auto& srdf = gated.inputs.back().gate->options.srdf) outputs.protect(*srdf);
  }
  checks::select_robots(gated.inputs, wanted);
  return gated;
}

}  // namespace solidspec::cli
