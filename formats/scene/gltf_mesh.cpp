#include "formats/scene/gltf_mesh.hpp"

namespace solidspec::formats::gltf {
namespace {

constexpr std::uint64_t triangles_mode = 4;
constexpr std::uint64_t strip_mode = 5;
constexpr std::uint64_t fan_mode = 6;

bool is_finite_point(const Vec3& p) { return std::isfinite(p[0]) && std::isfinite(p[1]) && std::isfinite(p[2]); }

}  // namespace

MeshPlan::MeshPlan(const Field& mesh, const Field& weights, bool is_skinned, Accessors& accessors, Allowance& allowance,
                   std::vector<std::string>& notes) {
  const std::vector<double> shares = weights.numbers();
  const Field all = mesh["primitives"];
  allowance.spend(shares.size() + all.size(), mesh);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Field field = all.at(i);
    const Field attributes = field["attributes"];
    const std::uint64_t mode = field["mode"].whole_or(triangles_mode);
    if (mode > fan_mode) field["mode"].fail(fmt::format("{} is no mode of glTF 2.0", mode));
    if (mode < triangles_mode || !attributes["POSITION"]) {
      add_note(notes, mode < triangles_mode ? "points and lines are passed over"
                                            : "a primitive without positions is passed over");
      continue;
    }
    Primitive primitive{mode, &accessors.get(attributes["POSITION"], "VEC3"),
                        field["indices"] ? &accessors.get(field["indices"], "SCALAR") : nullptr};
    const bool has_data = primitive.positions->has_data() && (!field["indices"] || primitive.indices->has_data());
    if (!has_data && field.extension("KHR_draco_mesh_compression")) field.fail(draco_refusal);
    if (field["indices"] && !primitive.indices->is_unsigned()) field["indices"].fail("must be unsigned integers");
    const std::size_t length = primitive.length();
    if (mode == triangles_mode && length % 3 != 0)
      field.fail(fmt::format("triangles need a multiple of 3 corners, but there are {}", length));

    const std::size_t vertices = primitive.positions->count();
    const Field targets = field["targets"];
    if (!shares.empty() && targets.size() > 0 && targets.size() != shares.size())
      weights.fail(fmt::format("there are {}, but {} has {}", shares.size(), targets.path(), targets.size()));
    allowance.spend(targets.size(), field);
    for (std::size_t t = 0; t < std::min(shares.size(), targets.size()); ++t) {
      if (shares[t] == 0 || !targets.at(t)["POSITION"]) continue;
      primitive.targets.push_back({&accessors.get(targets.at(t)["POSITION"], "VEC3", vertices), shares[t]});
      add_note(notes, "a mesh with morph targets is judged at its default weights, worked out in doubles");
    }
    for (std::size_t set = 0; is_skinned && (set == 0 || attributes[fmt::format("JOINTS_{}", set)]); ++set) {
      const Field joints = attributes[fmt::format("JOINTS_{}", set)];
      primitive.bindings.push_back({&accessors.get(joints, "VEC4", vertices),
                                    &accessors.get(attributes[fmt::format("WEIGHTS_{}", set)], "VEC4", vertices)});
      if (!primitive.bindings.back().joints->is_unsigned()) joints.fail("must be unsigned integers");
    }

    const std::uint64_t triangles = mode == triangles_mode ? length / 3 : std::max<std::size_t>(length, 2) - 2;
    MeshDraft::require_within(triangle_count_ += triangles, most_facets, "facets", field);
    MeshDraft::require_within(point_count_ += primitive.point_count(), most_vertices, "vertices", field);
    allowance.spend(
        3 * triangles + primitive.point_count() * (primitive.targets.size() + 4 * primitive.bindings.size()), field);
    if (triangles > 0) primitives_.push_back(std::move(primitive));
  }
  const auto divisor_of = [](const Primitive& each) { return each.positions->divisor(); };
  if (!primitives_.empty() && std::ranges::all_of(primitives_, [&](const Primitive& each) {
        return divisor_of(each) == divisor_of(primitives_[0]);
      }))
    divisor_ = divisor_of(primitives_[0]);
}

Vec3 MeshPlan::point_of(const Primitive& primitive, std::size_t vertex) const {
  Vec3 point = primitive.positions->stored_vector(vertex);
  if (primitive.positions->divisor() != divisor_) point = point / primitive.positions->divisor();
  for (const auto& [shifts, weight] : primitive.targets)
    point = point + shifts->stored_vector(vertex) * (weight * divisor_ / shifts->divisor());
  return point;
}

void MeshPlan::bind(const Primitive& primitive, std::size_t vertex, VertexId point, std::size_t joint_count,
                    std::vector<Influence>& influences) {
  const std::size_t before = influences.size();
  const auto add = [&](const Accessor& joints, std::size_t slot, double weight) {
    const auto joint = static_cast<std::uint32_t>(joints.stored(vertex, slot));
    if (joint >= joint_count)
      joints.field().fail(fmt::format("vertex {} has the joint {}, but the skin has {}", vertex, joint, joint_count));
    influences.push_back({point, joint, weight});
  };
  for (const Binding& binding : primitive.bindings) {
    std::array<double, 4> weights{};
    binding.weights->read(vertex, weights);
    for (std::size_t slot = 0; slot < weights.size(); ++slot) {
      if (weights[slot] != 0) add(*binding.joints, slot, weights[slot]);
    }
  }
  if (influences.size() == before) add(*primitive.bindings[0].joints, 0, 1);
}

void MeshPlan::append(const Primitive& primitive, MeshDraft& draft, std::size_t joint_count,
                      std::vector<Influence>& influences) const {
  const std::size_t vertices = primitive.positions->count();
  const std::size_t length = primitive.length();
  const std::size_t first = draft.points.size();
  bool are_finite = true;
  const auto add_point = [&](std::size_t vertex) {
    const auto point = static_cast<VertexId>(draft.points.size());
    draft.points.push_back(point_of(primitive, vertex));
    are_finite = are_finite && is_finite_point(draft.points.back());
    if (!primitive.bindings.empty()) bind(primitive, vertex, point, joint_count, influences);
    return point;
  };
  const auto vertex_at = [&](std::size_t i) {
    return primitive.indices == nullptr ? i : static_cast<std::size_t>(primitive.indices->stored(i));
  };

  const bool takes_all = primitive.takes_all_vertices();
  for (std::size_t vertex = 0; takes_all && vertex < vertices; ++vertex) add_point(vertex);
  Buffer<VertexId> run;
  Buffer<VertexId>& corners = primitive.mode == triangles_mode ? draft.mesh.corners : run;
  const std::size_t start = corners.size();
  corners.resize(start + length);
  for (std::size_t i = 0; i < length; ++i) {
    const std::size_t vertex = vertex_at(i);
    if (vertex >= vertices) {
      primitive.indices->field().fail(fmt::format(
          "element {} is the vertex index {}, but there are {} vertices, counted from 0", i, vertex, vertices));
    }
    corners[start + i] = takes_all ? static_cast<VertexId>(first + vertex) : add_point(vertex);
  }
  if (!are_finite) {
    for (std::size_t i = 0; i < length; ++i) {
      if (!is_finite_point(draft.points[corners[start + i]]))
        primitive.positions->field().fail(
            fmt::format("vertex {} has a coordinate that is NaN or infinite", vertex_at(i)));
    }
    // No triangle uses them.
    std::ranges::replace_if(
        std::span(draft.points).subspan(first), [](const Vec3& p) { return !is_finite_point(p); }, Vec3{});
  }
  const auto add = [&](const Triangle& t) { draft.mesh.add_facet(t); };
  if (primitive.mode == strip_mode) for_each_in_strip(run, draft.points, add);
  if (primitive.mode == fan_mode) for_each_in_fan(run, add);
}

MeshDraft MeshPlan::read(std::size_t joint_count, std::vector<Influence>& influences) const {
  MeshDraft draft;
  draft.points.reserve(point_count_);
  draft.mesh.corners.reserve(3 * triangle_count_);
  for (const Primitive& primitive : primitives_) append(primitive, draft, joint_count, influences);
  return draft;
}

std::string geometry_key(const Field& mesh) {
  std::string key;
  const Field all = mesh["primitives"];
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Field each = all.at(i);
    for (const Field& part : {each["mode"], each["attributes"]["POSITION"], each["indices"], each["targets"]})
      key.append(part.spelling()).push_back(' ');
  }
  return key + mesh["weights"].spelling();
}

}  // namespace solidspec::formats::gltf
