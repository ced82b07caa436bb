#include "cli/operations.hpp"

#include <memory>

#include <fmt/format.h>

#include "cli/domains.hpp"
#include "cli/known_faults.hpp"
#include "formats/format_table.hpp"
#include "formats/solid/mesh_file.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli {
namespace {

/// An option means something only once the operation is known, so its text waits here.
struct OperationRequest {
  std::string operation;
  std::vector<std::string> files;
  std::string result;
  std::vector<std::pair<std::string, std::string>> options;
  KnownFaultOptions known;
};

std::vector<std::string> names_of(const std::vector<Family>& families) {
  std::vector<std::string> names;
  for (const Family& family : families) names.insert(names.end(), family.operations.begin(), family.operations.end());
  return names;
}

vdm::Result carried_out(const std::vector<Family>& families, const OperationRequest& request, const Outputs& outputs) {
  const auto family = std::ranges::find_if(
      families, [&](const Family& each) { return std::ranges::count(each.operations, request.operation) > 0; });
  if (!family->takes_any_number && request.files.size() != family->files.size()) {
    throw UsageError(fmt::format("{} takes {}, but {} given", request.operation, fmt::join(family->files, " and "),
                                 counted(request.files.size(), "file is", "files are")));
  }
  for (const auto& [name, text] : request.options) {
    const auto option = std::ranges::find(family->options, name, &Argument::name);
    if (option == family->options.end()) throw UsageError(fmt::format("{} does not take {}", request.operation, name));
    option->accept(text);
  }
  for (const std::string& input : request.files) outputs.protect(input);
  outputs.protect(request.result);
  return family->carry_out(request.operation, request.files, request.result, outputs);
}

Command command_of(Command command, bool is_verifying) {
  std::vector<Family> families;
  for (const Domain& domain : domains()) {
    if (domain.families) std::ranges::move(domain.families(is_verifying), std::back_inserter(families));
  }
  const auto request = std::make_shared<OperationRequest>();
  const std::vector<std::string> names = names_of(families);
  command.arguments = {
      {"OPERATION", "NAME", fmt::format("{}", fmt::join(names, ", ")),
       [=](const std::string& text) { request->operation = names[require_one_of(names, text)]; }, Argument::Count::one,
       [=] { return std::vector(names); }},
      {"FILE", "PATH", "What the operation takes: files, or else an expression, an equation or a domain",
       [=](const std::string& text) { request->files.push_back(text); }, Argument::Count::some}};
  if (is_verifying) {
    command.arguments.push_back(
        {"--result", "FILE",
         "What to judge: a mesh, an assembly, an expression, bittings, or a CSV table with a column for "
         "each joint, and for forward and inverse x y z qx qy qz qw",
         [=](const std::string& text) { request->result = text; }, Argument::Count::one});
    std::ranges::move(known_fault_arguments({request, &request->known}), std::back_inserter(command.arguments));
  }
  for (const Family& family : families) {
    for (Argument option : family.options) {
      option.take = [request, name = option.name](const std::string& text) {
        request->options.emplace_back(name, text);
      };
      if (std::ranges::count(command.arguments, option.name, &Argument::name) == 0)
        command.arguments.push_back(std::move(option));
    }
  }
  command.run = [=, name = command.name](const Outputs& outputs) {
    if (!is_verifying) return Report{name, {}, {carried_out(families, *request, outputs)}};
    const checks::KnownFaults known = prepared(request->known, {}, false, outputs);
    for (const Family& family : families) {
      if (family.mind) family.mind(known);
    }
    Report report{name};
    excuse(known, report.results.emplace_back(carried_out(families, *request, outputs)));
    conclude(known, report);
    return report;
  };
  return command;
}

}  // namespace

Argument output_option(std::function<void(const std::string&)> take) {
  return {"-o,--output", "FILE",
          "Write the solid as .stl, .obj, .off, .ply, .3mf or .exact, or a product's as .step; a design as .dot",
          std::move(take)};
}

Argument deflection_option(const std::function<void(double)>& take) {
  return {"--deflection", "DISTANCE", "How far facets may be from curved surfaces (default: 1e-3 of a part's diagonal)",
          [=](const std::string& text) { take(parse_distance(text)); }};
}

void require_usable_output(const std::string& path, const std::vector<std::string>& inputs, const Outputs& outputs) {
  if (!formats::format_by_extension(path) && formats::kind_by_extension(path) != formats::FileKind::step)
    throw UsageError(path + ": the output must end in .stl, .obj, .off, .ply, .3mf, .exact or .step");
  for (const std::string& input : inputs) {
    if (std::error_code ignored; std::filesystem::equivalent(path, input, ignored))
      throw UsageError(path + ": the result would overwrite this operand");
  }
  outputs.protect(path);
  formats::require_writable(path);
  formats::OutputGuard::reserve(path);
}

void require_usable_mesh(const std::string& path, const std::vector<std::string>& inputs, const Outputs& outputs) {
  if (!formats::format_by_extension(path))
    throw UsageError(path + ": the output must end in .stl, .obj, .off, .ply, .3mf or .exact");
  require_usable_output(path, inputs, outputs);
}

Command run_command() {
  return command_of(
      {"run",
       "Carry out an operation with the reference model, and check its contract",
       {"solidspec run difference block.off bar.off -o notched.stl",
        "solidspec run inverse arm.urdf --pose=0,0.6,0.5,0,0,1,1",
        "solidspec run evaluate nut_and_bolt.product -o fastening.step", "solidspec run contacts fastening.step",
        "solidspec run assemble plate.step pin.step --mate cylinder-1=cylinder-1",
        "solidspec run mate pin.step plate.step --html fits.html",
        "solidspec run clearance block.off --radius 1 --path probe.csv",
        "solidspec run offset bracket.stl --radius 2 -o grown.stl",
        "solidspec run offset-surface 'x^2 + y^2 = z' --radius 1",
        "solidspec run synthesize keys.lsd --all -o keys.stl", "solidspec run masterkey building.csv --levels 4,4,4",
        "solidspec run design robot --html classes.html"},
       {},
       {}},
      false);
}

Command verify_command() {
  return command_of(
      {"verify",
       "Judge somebody else's result by the contract of its operation",
       {"solidspec verify union a.stl b.stl --result theirs.stl",
        "solidspec verify difference plate.stl hole1.stl hole2.stl --result drilled.stl --profile winding",
        "solidspec verify same full.stl --result decimated.stl --tolerance 0.1",
        "solidspec verify inverse arm.urdf --result answers.csv",
        "solidspec verify trajectory arm.urdf --result sweep.csv --obstacle post.off --srdf arm.srdf",
        "solidspec verify offset bracket.stl --radius 2 --result grown.stl"},
       {},
       {}},
      true);
}

}  // namespace solidspec::cli
