#pragma once

#include "spec/symmetry/theorems.hpp"

// The generators that Liu and Popplestone's Table 2 prints, held against the membership test that the program uses.

namespace solidspec::symmetry {

/// trans(x, y, z) rot(k, θ) rot(i, n π), where `sign` is the cosine of n π.
template <class Number>
struct AxialGenerator {
  BOOST_HANA_DEFINE_STRUCT(AxialGenerator, (Xyz<Number>, trans), (Number, cosine), (Number, sine), (Number, sign));

  product::Placement<Number> motion() const {
    using Row = Triple<Number>;
    const RotationMatrix<Number> about_k{{Row{cosine, -sine, 0}, Row{sine, cosine, 0}, Row{0, 0, 1}}};
    const RotationMatrix<Number> about_i{{Row{1, 0, 0}, Row{0, sign, 0}, Row{0, 0, sign}}};
    return {about_k * about_i, triple(trans)};
  }
};

/// The parameters that range freely in a row. The others are 0.
struct PrintedRow {
  CanonicalGroup group;
  std::string_view free;
};

constexpr std::array<PrintedRow, 10> axial_rows{{{CanonicalGroup::identity, ""},
                                                 {CanonicalGroup::t1, "z"},
                                                 {CanonicalGroup::t2, "x y"},
                                                 {CanonicalGroup::t3, "x y z"},
                                                 {CanonicalGroup::so2, "θ"},
                                                 {CanonicalGroup::o2, "θ n"},
                                                 {CanonicalGroup::cylinder, "z θ n"},
                                                 {CanonicalGroup::directed_cylinder, "z θ"},
                                                 {CanonicalGroup::plane, "x y θ"},
                                                 {CanonicalGroup::t1_c2, "z n"}}};

inline auto table_2() {
  return vdm::theorem(
             as_printed("group.table-2", "liu:Table-2", "4.2",
                        "in the ten groups that keep the direction of z and do not limit the angle to steps or "
                        "tie it to the rise, a motion trans(x, y, z) rot(k, θ) rot(i, n π) is a member exactly "
                        "when it uses only the parameters that the table's row has",
                        "g(x, y, z, θ, n) ∈ G ⇔ each parameter that is not in the row of G is 0"))
      .given("the sign is 1 or -1", [](const auto& x) { return x.sign == 1 || x.sign == -1; })
      .then([](const auto& x) {
        const auto g = x.motion();
        decltype(x.sign == 1) all(true);
        for (const PrintedRow& row : axial_rows) {
          const auto has = [&](std::string_view parameter) {
            return row.free.find(parameter) != std::string_view::npos;
          };
          const auto is_printed = (has("x") || x.trans[0] == 0) && (has("y") || x.trans[1] == 0) &&
                                  (has("z") || x.trans[2] == 0) && (has("θ") || (x.cosine == 1 && x.sine == 0)) &&
                                  (has("n") || x.sign == 1);
          all = all && vdm::iff(is_member(row.group, g), is_printed);
        }
        return all;
      });
}

}  // namespace solidspec::symmetry
