#include "spec/design/schema.hpp"

#include "spec/design/library.hpp"

namespace solidspec::design {
namespace {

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
  BOOST_HANA_DEFINE_STRUCT(Queue, (std::vector<std::string>, titles));
};

struct LibrarySystem {
  BOOST_HANA_DEFINE_STRUCT(LibrarySystem, (std::vector<Book>, collection), (std::vector<Borrower>, users),
                           (Queue, reserved));
};

struct Library {
  BOOST_HANA_DEFINE_STRUCT(Library, (LibrarySystem, system));
};

}  // namespace

Schema library_schema() {
  return Schema::of<Library>().operation(borrow_book()).operation(faculty_borrow()).operation(student_borrow());
}

}  // namespace solidspec::design
