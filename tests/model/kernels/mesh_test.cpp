#include <numbers>

#include <catch2/catch.hpp>

#include "formats/product/expand.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::testing {
namespace {

product::Part meshed_part(const std::string& body) {
  const std::string text = "main part { " + body + R"( }
      box { form = BLOCK width = 10 depth = 10 height = 10 }  rod { form = CYLINDER radius = 4 height = 12 }
      ball { form = SPHERE radius = 4 }  stub { form = CYLINDER radius = 4 height = 6 translate_z = 3 }
      bore { form = CYLINDER radius = 3.8 height = 20 translate_x = 0.12 translate_y = 0.16 }
      liner { form = CYLINDER radius = 3.999 height = 20 rotate_z = 17 }
      aside { translate_y = 1 }  across { rotate_x = 90 translate_z = 1.5 })";
  return product::expanded(formats::parse_product(text)).parts.at(0);
}

TEST_CASE("a mesh is valid, and no point of it is farther from the surface than it says") {
  const std::string body =
      GENERATE(as<std::string>(), "EQUATION: ball", "EQUATION: rod", "form = CONE radius = 3 height = 5",
               "form = TORUS major_radius = 5 minor_radius = 1", "EQUATION: ( + rod rod;across )",
               "EQUATION: ( & box ( ~ rod;aside ) )", "EQUATION: ( & stub ( ~ ball ) )",
               "EQUATION: ( & rod ( ~ bore ) )", "EQUATION: ( & rod ( ~ liner ) )");
  CAPTURE(body);
  const double deflection = 0.01;
  const product::Part part = meshed_part(body);
  const curved::Shape shape = product::evaluate_curved(part);
  const curved::Tessellation mesh = shape->tessellation(deflection, false);
  const solid::Solid made(product::mesh_of(mesh));
  REQUIRE(mesh.is_whole);
  REQUIRE(made.is_valid());
  CHECK(mesh.crossings.empty());
  CHECK(mesh.deviation <= 1.001 * deflection);
  CHECK(made.examination().volume.value_or(0).nearest() == Approx(shape->volume()).margin(shape->area() * deflection));
  double excess = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const auto [a, b, c] = mesh.triangles[t];
    for (const Vec3& w : {Vec3{0.4, 0.35, 0.25}, Vec3{0.1, 0.5, 0.4}, Vec3{0.45, 0, 0.55}}) {
      const Vec3 p = mesh.points[a] * w[0] + mesh.points[b] * w[1] + mesh.points[c] * w[2];
      excess = std::max(excess, std::abs(part.depth(part.depths_at(p))) - mesh.deviations[t].total());
    }
  }
  CHECK(excess < 1e-6);
}

TEST_CASE("a mesh is fine in its foci, and stays rough elsewhere") {
  const curved::Shape ball = product::evaluate_curved(meshed_part("EQUATION: ball"));
  const Box focus{{-0.2, 3.8, -0.2}, {0.2, 4.2, 0.2}};
  const curved::Tessellation mesh = ball->mesh({.deflection = 0.02, .foci = {focus}, .fine = 2e-5});
  CHECK(solid::Solid(product::mesh_of(mesh)).is_valid());
  CHECK(mesh.triangles.size() < 10'000);
  double within = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Vec3& corner = mesh.points[mesh.triangles[t][0]];
    if (focus.meets({corner, corner})) within = std::max(within, mesh.deviations[t].total());
  }
  CHECK(within > 0);
  CHECK(within <= 2.001e-5);
}

TEST_CASE("too fine a mesh is refused by an estimate of its triangles") {
  const curved::Shape ball = product::evaluate_curved(meshed_part("EQUATION: ball"));
  CHECK_THROWS_AS(ball->tessellation(1e-5, false), formats::InputError);
  CHECK_THROWS_WITH(ball->tessellation(1e-5, false), Catch::Contains("million triangles"));
}

}  // namespace
}  // namespace solidspec::testing
