#include "spec/publications.hpp"

namespace solidspec {

std::vector<vdm::Publication> publications() {
  return {
      {"periyasamy:", "Periyasamy",
       "K. Periyasamy, Robotic Agents and Assembly Process: A Formal Specification Case Study (1991)"},
      {"bcapp:", "Product Modelling", "\"Product Modelling\", chapter 8 of the thesis on the BCAPP process planner"},
      {"liu:", "Liu and Popplestone",
       "Y. Liu and R. Popplestone, Assembly Feature-mating Inference from Solid Models Using Symmetry Groups "
       "(1990)"},
      {"bajaj:", "Bajaj and Kim",
       "C. Bajaj and M.-S. Kim, Generation of Configuration Space Obstacles: The Case of a Moving Sphere"},
      {"banyasad:", "Banyasad and Cox",
       "O. Banyasad and P. Cox, Integrating design synthesis and assembly of structured objects in a visual "
       "design language"}};
}

}  // namespace solidspec
