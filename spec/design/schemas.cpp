#include <boost/hana/adapt_struct.hpp>

#include "solidspec/spec/assembly/object.hpp"
#include "solidspec/spec/clearance/path.hpp"
#include "solidspec/spec/clearance/simple_surface.hpp"
#include "solidspec/spec/design/design.hpp"
#include "solidspec/spec/design/library.hpp"
#include "solidspec/spec/motion/rotation.hpp"
#include "solidspec/spec/motion/translation.hpp"
#include "solidspec/spec/primer/address_book.hpp"
#include "solidspec/spec/product/part.hpp"
#include "solidspec/spec/robot/robot.hpp"
#include "solidspec/spec/solid/boolean/edge_contracts.hpp"
#include "solidspec/spec/symmetry/surface.hpp"
#include "solidspec/spec/synthesis/masterkey.hpp"

// The state of each domain, with the frames of those operations whose contracts have none of their own.

// Plain data elsewhere, where its reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Dimensions<double>, width, depth, height, radius, top, minor);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Placement<double>, rows, shift);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Primitive<double>, form, size, placement);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Leaf, name, rough, properties);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Part::Node, sign, operands, leaf);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Part, name, leaves, nodes, properties);
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Carrier, kind, point, axis, radius, slope, is_concave);
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Border, edge, points);
BOOST_HANA_ADAPT_STRUCT(solidspec::assembly::Feature, name, carrier, borders, area);
BOOST_HANA_ADAPT_STRUCT(solidspec::symmetry::Group, canon, at, order, pitch, twist);
BOOST_HANA_ADAPT_STRUCT(solidspec::symmetry::Piece, group, through);
BOOST_HANA_ADAPT_STRUCT(solidspec::symmetry::Surface, shape, at, radius, slope, pitch, teeth, is_concave);
BOOST_HANA_ADAPT_STRUCT(solidspec::clearance::Path, points);
BOOST_HANA_ADAPT_STRUCT(solidspec::clearance::SimpleSurface, kind, point, axis, radius, major, slope, sense);
BOOST_HANA_ADAPT_STRUCT(solidspec::synthesis::Masterkeying, matrix, levels, master);
BOOST_HANA_ADAPT_STRUCT(solidspec::synthesis::Implementation, keys, locks);

namespace solidspec::design {
namespace {

using std::vector;
using vdm::operation;

struct Primer {
  BOOST_HANA_DEFINE_STRUCT(Primer, (primer::Book, book), (vector<primer::Segment<Rational>>, segments));
};

struct Modeller {
  BOOST_HANA_DEFINE_STRUCT(Modeller, (vector<solid::Object<Rational>>, objects));
};

struct Space {
  BOOST_HANA_DEFINE_STRUCT(Space, (motion::RigidSolid<Rational>, solid), (Axis<Rational>, axis),
                           (Angle<Rational>, angle));
};

struct Product {
  BOOST_HANA_DEFINE_STRUCT(Product, (vector<product::Part>, parts));
};

struct Assembly {
  BOOST_HANA_DEFINE_STRUCT(Assembly, (vector<assembly::Feature>, features), (assembly::Placement, placement));
};

struct Mating {
  BOOST_HANA_DEFINE_STRUCT(Mating, (vector<symmetry::Surface>, surfaces), (symmetry::Coset, configurations));
};

struct Workspace {
  BOOST_HANA_DEFINE_STRUCT(Workspace, (solid::Object<Rational>, part), (double, radius), (clearance::Path, path),
                           (vector<clearance::SimpleSurface>, patches));
};

struct KeySystem {
  BOOST_HANA_DEFINE_STRUCT(KeySystem, (synthesis::Masterkeying, problem), (synthesis::Implementation, answer));
};

struct Book {
  BOOST_HANA_DEFINE_STRUCT(Book, (std::string, title), (std::string, status), (int, due));
};

struct Faculty {
  BOOST_HANA_DEFINE_STRUCT(Faculty, (std::string, name), (std::string, department));
};

struct Student {
  BOOST_HANA_DEFINE_STRUCT(Student, (std::string, name), (int, year));
};

struct Borrower : std::variant<Faculty, Student> {};

struct Queue {
  BOOST_HANA_DEFINE_STRUCT(Queue, (vector<std::string>, titles));
};

struct LibrarySystem {
  BOOST_HANA_DEFINE_STRUCT(LibrarySystem, (vector<Book>, collection), (vector<Borrower>, users), (Queue, reserved));
};

struct Library {
  BOOST_HANA_DEFINE_STRUCT(Library, (LibrarySystem, system));
};

Schema of_primer() {
  using namespace primer;
  return Schema::of<Primer>()
      .operation(init, "book")
      .operation(add, "book")
      .operation(primer::remove, "book")
      .operation(get_phone, "book")
      .operation(line_length, "segments")
      .operation(convex_comb, "segments")
      .operation(intersect, "segments")
      .invariant("book.sorted", {"book.pages", "book.pages.name"})
      .invariant("segment.distinct-ends", {"segments.from", "segments.to"});
}

Schema of_solids() {
  return Schema::of<Modeller>()
      .invariant("thesis.inv-edgetype", {"objects.faces.loops.vertices"})
      .invariant("thesis.inv-facetype", {"objects.faces.normal", "objects.faces.loops.vertices"})
      .invariant("thesis.inv-object", {"objects.type", "objects.faces.loops"});
}

Schema of_booleans() {
  return of_solids()
      .operation(operation("boolean").writes({"objects.type", "objects.faces.loops"}))
      .operation(solid::part_of, "objects.faces.loops")
      .operation(solid::extension_of, "objects.faces.loops")
      .operation(solid::in_between, "objects.faces.loops");
}

Schema of_motion() {
  return Schema::of<Space>()
      .operation(motion::translate.reads({"axis"}).writes({"solid.frame.shift"}))
      .operation(motion::rotate.reads({"axis", "angle"}).writes({"solid.frame.shift", "solid.frame.turn"}))
      .operation(motion::circle_pt_axis, "axis")
      .operation(motion::image, "solid");
}

}  // namespace

std::map<std::string, Schema> schemas() {
  return {
      {"primer", of_primer()},
      {"solid", of_solids()},
      {"boolean", of_booleans()},
      {"motion", of_motion()},
      {"robot", robot::schema()},
      {"product", Schema::of<Product>()
                      .operation(operation("evaluate").reads({"parts.nodes", "parts.leaves.rough"}))
                      .operation(operation("simplify").writes({"parts.nodes"}))
                      .invariant("product.not-null", {"parts.nodes", "parts.leaves"})},
      {"assembly", Schema::of<Assembly>()
                       .operation(operation("contacts").reads({"features.carrier", "features.borders", "placement"}))
                       .operation(operation("assemble").writes({"features", "placement"}))
                       .invariant("assembly.closed", {"features", "features.borders.edge"})},
      {"symmetry",
       Schema::of<Mating>()
           .operation(operation("mate").reads({"surfaces"}).writes({"configurations.group", "configurations.through"}))
           .invariant("mate.freedom", {"surfaces", "configurations"})},
      {"clearance", Schema::of<Workspace>()
                        .operation(operation("clearance").reads({"part", "radius", "path.points"}))
                        .operation(operation("offset").reads({"part.faces.loops", "radius"}).writes({"patches"}))},
      {"synthesis", Schema::of<KeySystem>()
                        .operation(operation("masterkey").reads({"problem"}).writes({"answer.keys", "answer.locks"}))
                        .invariant("masterkey.in-range", {"problem.levels", "answer.keys", "answer.locks"})},
      {"library",
       Schema::of<Library>().operation(borrow_book()).operation(faculty_borrow()).operation(student_borrow())}};
}

}  // namespace solidspec::design
