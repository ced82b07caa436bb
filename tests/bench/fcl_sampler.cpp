#include "tests/bench/fcl_sampler.hpp"

#include <fcl/narrowphase/collision.h>

namespace solidspec::bench {
namespace {

std::shared_ptr<fcl::CollisionGeometryd> geometry_of(const collision::Shape& shape) {
  using Form = collision::Primitive::Form;
  if (const auto& primitive = shape.primitive()) {
    const Vec3& half = primitive->half;
    if (primitive->form == Form::box) return std::make_shared<fcl::Boxd>(2 * half[0], 2 * half[1], 2 * half[2]);
    if (primitive->form == Form::cylinder) return std::make_shared<fcl::Cylinderd>(half[0], 2 * half[2]);
    if (primitive->form == Form::capsule) return std::make_shared<fcl::Capsuled>(half[0], 2 * half[2]);
    return std::make_shared<fcl::Sphered>(half[0]);
  }
  std::vector<fcl::Vector3d> points;
  std::vector<fcl::Triangle> triangles;
  for (const Vec3& p : shape.points()) points.emplace_back(p[0], p[1], p[2]);
  for (const Triangle& t : shape.triangles()) triangles.emplace_back(t[0], t[1], t[2]);
  auto model = std::make_shared<fcl::BVHModel<fcl::OBBRSSd>>();
  model->beginModel();
  model->addSubModel(points, triangles);
  model->endModel();
  return model;
}

/// Gives a box round the object in its new place. FCL's own would be that of a ball, which spares fewer tests.
Box place(fcl::CollisionObjectd& object, const Box& own, const collision::Frame& frame) {
  const auto& [x, y, z] = frame.rotation.rows;
  fcl::Matrix3d rotation;
  rotation << x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2];
  object.setTransform(rotation, {frame.translation[0], frame.translation[1], frame.translation[2]});
  const Vec3 half = Vec3{dot(abs(x), own.size()), dot(abs(y), own.size()), dot(abs(z), own.size())} / 2.0;
  return {frame(own.centre()) - half, frame(own.centre()) + half};
}

}  // namespace

struct FclSampler::Objects {
  std::vector<fcl::CollisionObjectd> all;
};

FclSampler::FclSampler(const collision::Scene& scene) : objects_(std::make_unique<Objects>()) {
  for (const collision::Body& body : scene.bodies) objects_->all.emplace_back(geometry_of(*body.shape));
}

FclSampler::~FclSampler() = default;

bool FclSampler::finds_collision(const collision::Scene& scene, std::span<const collision::Pair> pairs,
                                 const collision::Configuration& from, const collision::Configuration& to,
                                 double step) {
  double farthest = step;
  for (std::size_t i = 0; i < from.size(); ++i) farthest = std::max(farthest, std::abs(to[i] - from[i]));
  const int steps = static_cast<int>(std::ceil(farthest / step - 1e-9));
  std::vector<fcl::CollisionObjectd>& objects = objects_->all;
  std::vector<Box> boxes(objects.size());
  const fcl::CollisionRequestd request;  // It stops at the first contact, and computes no details.
  fcl::CollisionResultd result;
  for (int i = 0; i <= steps; ++i) {
    const auto frames = link_frames(scene, collision::between(from, to, static_cast<double>(i) / steps));
    for (std::size_t b = 0; b < objects.size(); ++b) {
      const collision::Body& body = scene.bodies[b];
      if (i == 0 || body.link != 0) boxes[b] = place(objects[b], body.shape->bounds(), frames[body.link] * body.pose);
    }
    for (const collision::Pair& pair : pairs) {
      if (!boxes[pair.first].meets(boxes[pair.second])) continue;
      if (fcl::collide(&objects[pair.first], &objects[pair.second], request, result) > 0) return true;
    }
  }
  return false;
}

}  // namespace solidspec::bench
