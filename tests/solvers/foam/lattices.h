#pragma once

#include <support/run.h>
#include <support/settings.h>

#include <cmath>

namespace alveole::testing {

/// A lattice with struts of length 1 and radius 0.05, of a solid with the modulus 1.
inline RunResult run_lattice(const std::string &lattice, const Settings &settings = {}, int ranks = 1) {
  return run_text("set Solver = foam\n",
                  Settings{"Solid/Young modulus=1", "Foam/Strut/Size=0.05", "Foam/Lattice=" + lattice} + settings,
                  ranks);
}

/// The same for a table with these rows.
inline RunResult run_table(const std::string &rows, const Settings &settings = {}, int ranks = 1) {
  const Scratch scratch;
  const std::string file = scratch.write("struts.csv", (rows[0] == 'x' ? "" : "x1,y1,z1,x2,y2,z2\n") + rows);
  return run_lattice("file", Settings{"Foam/File=" + file} + settings, ranks);
}

inline const std::string slender = "Foam/Strut/Theory=euler bernoulli";
inline const std::string three_edges = "0,0,0,1,0,0\n0,0,0,0,1,0\n0,0,0,0,0,1\n";

#define EXPECT_CLOSE(value, reference, tolerance) EXPECT_NEAR(value, reference, (tolerance)*std::abs(reference))

} // namespace alveole::testing
