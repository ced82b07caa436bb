#include "model/kernels/curved/kernel.hpp"

#include <atomic>
#include <mutex>

#include <fmt/core.h>

#include "model/kernels/curved/protocol.hpp"
#include "model/kernels/curved/worker.hpp"
#include "solidspec/files/input_error.hpp"

// The kernel's interfaces, as calls to workers.

namespace solidspec::curved {
namespace {

/// Gathers the shapes that it is given.
struct CallArchive : cereal::BinaryOutputArchive {
  CallArchive(std::ostream& stream, Request& request) : BinaryOutputArchive(stream), shapes(request.shapes) {}

  void add(const std::shared_ptr<const StoredShape>& shape) {
    (*this)(shape ? shape->id : ShapeId{0});
    if (shape) shapes.push_back(shape);
  }

  std::vector<std::shared_ptr<const StoredShape>>& shapes;
};

template <class Method>
std::size_t number_of(Method wanted) {
  std::size_t number = 0;
  const auto is_wanted = [&](auto each) {
    if constexpr (std::same_as<decltype(each), Method>) {
      if (each == wanted) return true;
    }
    ++number;
    return false;
  };
  std::apply([&](auto... each) { return (is_wanted(each) || ...); }, methods);
  return number;
}

/// `request` has the shape whose method it is, if it is a body's.
template <class Result, class Owner, class... Arguments>
Result call(Request request, Result (Owner::*method)(Arguments...) const,
            const std::remove_cvref_t<Arguments>&... arguments) {
  std::ostringstream text;
  CallArchive out(text, request);
  out(number_of(method));
  if constexpr (std::same_as<Owner, Body>) out(request.shapes.at(0)->id);
  (out(arguments), ...);
  request.call = std::move(text).str();
  std::istringstream answer(ask_a_worker(request));
  Result result{};
  cereal::BinaryInputArchive{answer}(result);
  return result;
}

[[noreturn]] void refuse_mesh(const Meshing& wanted, double count) {
  throw formats::InputError(fmt::format(
      "facets within {:.3g} would be {} triangles, past the limit of {}; give a greater --deflection or --tolerance",
      wanted.foci.empty() ? wanted.deflection : wanted.fine,
      count > Meshing::most_triangles ? fmt::format("about {:.1f} million", count / 1e6) : "too many",
      Meshing::most_triangles));
}

class RemoteBody : public Body {
 public:
  explicit RemoteBody(std::string bytes) {
    static std::atomic<ShapeId> last_id = 0;
    stored = std::make_shared<const StoredShape>(StoredShape{++last_id, std::move(bytes)});
  }

  std::size_t solid_count() const override { return call(own(), &Body::solid_count); }
  std::size_t face_count() const override { return call(own(), &Body::face_count); }
  double volume() const override { return call(own(), &Body::volume); }
  double area() const override { return call(own(), &Body::area); }
  Box bounds() const override {
    if (const std::scoped_lock lock(guard_); bounds_) return *bounds_;
    const Box box = call(own(), &Body::bounds);
    const std::scoped_lock lock(guard_);
    return bounds_.emplace(box);
  }
  std::vector<double> reaches(const std::vector<Vec3>& directions) const override {
    return call(own(), &Body::reaches, directions);
  }
  bool is_sound() const override { return call(own(), &Body::is_sound); }
  std::optional<bool> contains(const Vec3& p) const override { return call(own(), &Body::contains, p); }
  Tessellation mesh(const Meshing& wanted) const override {
    const bool is_plain = !wanted.with_faces && wanted.resolution == 0 && wanted.foci.empty();
    if (const std::scoped_lock lock(guard_); is_plain && last_mesh_ && last_deflection_ == wanted.deflection)
      return *last_mesh_;
    // The limit on triangles bounds the work, which the shape's size does not tell.
    Request request = own();
    request.effort = 5;
    Tessellation made = call(request, &Body::mesh, wanted);
    if (made.too_many > 0) refuse_mesh(wanted, made.too_many);
    if (const std::scoped_lock lock(guard_); is_plain && made.triangles.size() <= most_remembered) {
      last_mesh_ = made;
      last_deflection_ = wanted.deflection;
    }
    return made;
  }
  std::vector<Shape> pieces() const override { return call(own(), &Body::pieces); }
  std::vector<assembly::Face> faces(double deflection) const override { return call(own(), &Body::faces, deflection); }
  std::vector<assembly::Sample> surface_points() const override { return call(own(), &Body::surface_points); }
  double distance_to_boundary(const Vec3& p) const override { return call(own(), &Body::distance_to_boundary, p); }
  std::optional<Touch> touch(std::size_t face, const Shape& other, std::size_t other_face,
                             double tolerance) const override {
    return call(own(), &Body::touch, face, other, other_face, tolerance);
  }

  std::shared_ptr<const StoredShape> stored;

 private:
  Request own() const { return {.shapes = {stored}}; }

  // Whoever judges a part's facets also asks what they stand for, and that must not mesh it again.
  static constexpr std::size_t most_remembered = 200'000;
  mutable std::mutex guard_;
  mutable std::optional<Tessellation> last_mesh_;
  mutable double last_deflection_ = 0;
  mutable std::optional<Box> bounds_;
};

class RemoteKernel : public Kernel {
 public:
  std::string name() const override { return name_; }
  Shape primitive(const product::Primitive<double>& primitive) const override {
    return call({}, &Kernel::primitive, primitive);
  }
  Shape combine(solid::Operation operation, const std::vector<Shape>& operands) const override {
    return call({}, &Kernel::combine, operation, operands);
  }
  Shape tidied(const Shape& shape) const override try {
    return call({}, &Kernel::tidied, shape);
  } catch (const Undecided&) {
    return shape;  // Merging is only a nicety.
  }
  Shape placed(const Shape& shape, const assembly::Placement& placement) const override {
    return call({}, &Kernel::placed, shape, placement);
  }
  Shape bounded_by(const Tessellation& triangles) const override {
    // Sewing takes far longer than the few bytes of a triangle suggest.
    const double effort = 1 + static_cast<double>(triangles.triangles.size()) / 2000;
    return tidied(call({.effort = effort}, &Kernel::bounded_by, triangles));
  }
  StepFile read_step(const std::string& text) const override {
    return call({.is_for_step = true}, &Kernel::read_step, text);
  }
  std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const override {
    return call({.is_for_step = true}, &Kernel::as_step, name, parts);
  }

 private:
  std::string name_ = call({}, &Kernel::name);
};

}  // namespace

void save(cereal::BinaryOutputArchive& archive, const Shape& shape) {
  static_cast<CallArchive&>(archive).add(shape ? static_cast<const RemoteBody&>(*shape).stored : nullptr);
}

void load(cereal::BinaryInputArchive& archive, Shape& shape) {
  std::string bytes;
  archive(bytes);
  shape = bytes.empty() ? nullptr : std::make_shared<const RemoteBody>(std::move(bytes));
}

const Kernel& kernel() {
  static const RemoteKernel remote;
  return remote;
}

}  // namespace solidspec::curved
