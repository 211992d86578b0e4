// interpixel for C++17: owners and ranges over the C API, with no exceptions.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef INTERPIXEL_HPP
#define INTERPIXEL_HPP

#include "interpixel/blob.hpp"
#include "interpixel/core.hpp"
#include "interpixel/drt.hpp"
#include "interpixel/pyramid.hpp"
#include "interpixel/gmap.hpp"
#include "interpixel/markers.hpp"
#include "interpixel/shape.hpp"
#include "interpixel/topomap.hpp"

#endif
