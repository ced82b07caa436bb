#include "tests/support/cgal_referee.hpp"

// Exits with 0 if CGAL finds the STL file valid.
int main(int argc, char** argv) { return argc == 2 && solidspec::testing::cgal::is_valid_file(argv[1]) ? 0 : 1; }
