#pragma once

#include "spec/product/primitive.hpp"
#include "spec/schema.hpp"

BOOST_HANA_ADAPT_ADT(solidspec::product::Placement<double>, (rows, SOLIDSPEC_MEMBER(rotation.rows)),
                     (shift, SOLIDSPEC_MEMBER(translation)));

template <>
inline constexpr std::string_view solidspec::design::class_name<solidspec::product::Placement<double>> = "Placement";
