#include "proofs/primer/lines.hpp"
#include "proofs/solid/sign_steps.hpp"
#include "proofs/solid/triangle_scripts.hpp"
#include "spec/solid/triangle_lemmas.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;

/// Each step ties some of the signs that the test reads to the order of positions along the planes' line.
class TwoPlanes {
 public:
  TwoPlanes(Proof& proof, const Constellation<Term>& x)
      : proof_(proof),
        x_(x),
        line_(x),
        normals_{line_.points.normal(0, 1, 2), line_.points.normal(3, 4, 5)},
        square_(line_.direction.dot(line_.direction)) {}

  void conclude() {
    Facts facts{proof_.premises_and_claims()};
    for (const Vector<Term>& n : normals_) facts.push_back(square_is_positive(proof_, n));
    for (const VertexId v : six_corners) {
      facts.insert(facts.end(), {proof_.have(turn_at(v) == signed_square(v), {}, {naming(other_normal(v))}),
                                 side_of_edge(v), order_round_corner(v)});
    }
    facts.insert(facts.end(),
                 {weights_balance(0), weights_balance(3), parallel_planes_are_level(), second_is_not_level()});
    for (const VertexId a : two_triangles[0]) {
      for (const VertexId b : two_triangles[1]) facts.push_back(order_of_crossings(a, b));
    }
    by_signs_of(
        proof_, std::span(line_.height).first(1), proof_.conclusion(), facts,
        {naming(line_.height, line_.crossing, line_.residue, line_.position[any_point], square_, line_.place[0].across,
                line_.place[1].across, line_.place[0].height, line_.place[1].height, volumes_)});
  }

 private:
  const Vector<Term>& own_normal(VertexId v) const { return normals_.at(v / 3); }
  const Vector<Term>& other_normal(VertexId v) const { return normals_.at(1 - v / 3); }
  Vector<Term> edge(VertexId v) const { return x_.points[next_corner(v)] - x_.points[v]; }
  Term rise(VertexId v) const { return line_.height.at(next_corner(v)) - line_.height.at(v); }
  Term advance(VertexId v) const { return line_.position.at(next_corner(v)) - line_.position.at(v); }
  /// Twice the triangle's area in the coordinates height and position.
  Term turn_at(VertexId v) const { return rise(v) * advance(next_corner(v)) - advance(v) * rise(next_corner(v)); }
  Term signed_square(VertexId v) const { return v < 3 ? square_ : -square_; }
  Formula passes(VertexId v) const { return line_.residue.at(v) == 0; }

  /// A point of the line is on the inner side of an edge on one side of its crossing.
  Formula side_of_edge(VertexId v) {
    return proof_.assuming(line_.is_on_the_line() && passes(v), [&] {
      const Vector<Term>& n = own_normal(v);
      const Barycentric<Term>& own = line_.place.at(v / 3);
      const Vector<Term> offset = x_.points[any_point] - x_.points[v];
      const Vector<Term> slant = n.cross(other_normal(v).cross(line_.direction));
      const Formula in_plane = proof_.have(n.dot(offset) == own.height && n.dot(edge(v)) == 0);
      proof_.have(n.dot(offset) == 0, {in_plane, own.height == 0});
      const Products equation{{rise(v), line_.position[any_point] - line_.crossing.at(v), n.dot(n)},
                              {own.across.at(v % 3), signed_square(v)}};
      by_multiples(proof_, product_of(equation.left), product_of(equation.right),
                   {{n.dot(offset), edge(v).dot(slant)},
                    {n.dot(edge(v)), -offset.dot(slant)},
                    {line_.place.at(1 - v / 3).height, advance(v) * n.dot(n)},
                    {line_.residue.at(v), -advance(v) * n.dot(n)}},
                   {naming(normals_)});
      return signs_agree(proof_, {equation});
    });
  }

  /// The height of the corner between two edges orders their crossings.
  Formula order_round_corner(VertexId v) {
    const VertexId w = next_corner(v);
    return proof_.assuming(passes(v) && passes(w), [&] {
      const Products equation{{line_.crossing.at(v) - line_.crossing.at(w), rise(v), rise(w)},
                              {line_.height.at(w), turn_at(v)}};
      by_multiples(proof_, product_of(equation.left), product_of(equation.right),
                   {{line_.residue.at(v), advance(v) * rise(w)}, {line_.residue.at(w), -advance(w) * rise(v)}},
                   {naming(line_.height, line_.position)});
      return signs_agree(proof_, {equation});
    });
  }

  /// The corners' heights, weighted as for a point of the line, cancel.
  Formula weights_balance(VertexId first) {
    const Barycentric<Term>& own = line_.place.at(first / 3);
    const Vector<Term>& n = own_normal(first);
    std::vector<Terms> products;
    Term sum = 0;
    for (const VertexId v : own_triangle(first)) {
      products.push_back({own.across.at(next(v % 3)), line_.height.at(v)});
      sum += product_of(products.back());
    }
    const Formula cancel = proof_.assuming(line_.is_on_the_line(), [&] {
      return by_multiples(proof_, sum, 0,
                          {{line_.place.at(1 - first / 3).height, n.dot(n)}, {own.height, -n.dot(other_normal(first))}},
                          {naming(other_normal(first))});
    });
    const Formula whole = proof_.have(own.across[0] + own.across[1] + own.across[2] == n.dot(n));
    return cancel && whole && signs_of_products(proof_, products);
  }

  Formula parallel_planes_are_level() {
    const Vector<Term>& n = normals_[0];
    const Vector<Term>& d = line_.direction;
    const Formula is_parallel = d.x() == 0 && d.y() == 0 && d.z() == 0;
    const Formula level = proof_.assuming(is_parallel, [&] {
      std::vector<Products> equations;
      for (const VertexId v : {0U, 1U}) {
        const Vector<Term> inward = n.cross(edge(v));
        by_multiples(proof_, rise(v) * n.dot(n), 0, {{d.x(), inward.x()}, {d.y(), inward.y()}, {d.z(), inward.z()}},
                     {naming(normals_[1])});
        equations.push_back({{rise(v), n.dot(n)}, {0}});
      }
      return signs_agree(proof_, equations);
    });
    return level && proof_.have(is_parallel || square_ > 0, {}, {naming(d)});
  }

  Formula second_is_not_level() {
    return proof_.assuming(rise(3) == 0 && rise(4) == 0, [&] {
      return by_multiples(proof_, turn_at(3), 0, {{rise(3), advance(4)}, {rise(4), -advance(3)}},
                          {naming(line_.height, line_.position)});
    });
  }

  /// The volume that two edges span, times that of the normals and the line, is a determinant with three zeros.
  Formula order_of_crossings(VertexId a, VertexId b) {
    const auto& [n, m] = normals_;
    const Vector<Term>& d = line_.direction;
    const Vector<Term> e = edge(a);
    const Vector<Term> f = edge(b);
    const Vector<Term> gap =
        x_.between(b, next_corner(b), x_.weights[b]) - x_.between(a, next_corner(a), x_.weights[a]);
    const Products equation{{e.cross(gap).dot(f), square_}, {e.dot(m), gap.dot(d), f.dot(n)}};
    Formula same = equation.right[0] == rise(a) && equation.right[1] == line_.crossing.at(b) - line_.crossing.at(a) &&
                   equation.right[2] == rise(b);
    for (const auto& [i, j] : {std::pair(a, next_corner(a)), std::pair(next_corner(a), a)}) {
      for (const auto& [k, l] : {std::pair(b, next_corner(b)), std::pair(next_corner(b), b)}) {
        volumes_.push_back(line_.points.volume(i, j, k, l));
        same = same && volumes_.back() == ((i == a) == (k == b) ? equation.left[0] : -equation.left[0]);
      }
    }
    const Formula heights = e.dot(n) == 0 && gap.dot(n) == line_.residue.at(b) && gap.dot(m) == -line_.residue.at(a);
    proof_.have(same && heights, {}, {naming(d)});
    const Formula signs = proof_.assuming(passes(a) && passes(b), [&, &n = n, &m = m] {
      proof_.have(gap.dot(n) == 0 && gap.dot(m) == 0, {heights, passes(a), passes(b)});
      by_multiples(proof_, product_of(equation.left), product_of(equation.right),
                   {{e.dot(n), gap.dot(m) * f.dot(d) - gap.dot(d) * f.dot(m)},
                    {gap.dot(n), e.dot(d) * f.dot(m) - e.dot(m) * f.dot(d)},
                    {gap.dot(m), -e.dot(d) * f.dot(n)}},
                   {naming(e, f, gap, normals_)});
      return signs_agree(proof_, {equation});
    });
    return same && signs;
  }

  Proof& proof_;
  const Constellation<Term>& x_;
  AlongThePlanes<Term> line_;
  std::array<Vector<Term>, 2> normals_;
  Term square_;
  Terms volumes_;
};

}  // namespace

void in_two_planes(Proof& proof, const Constellation<Term>& x) { TwoPlanes(proof, x).conclude(); }

}  // namespace solidspec::proofs
