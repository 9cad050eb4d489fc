#pragma once

#include <support/run.h>
#include <support/settings.h>

#include <fmt/core.h>

namespace alveole::testing {

inline std::string loading(const std::string &assignment) { return "Micromorphic/Loading/" + assignment; }

inline RunResult run_hole(const Settings &settings = {}, int ranks = 1) {
  return run_file(example("micromorphic/hole.prm"), settings, ranks);
}

/// An isotropic elastic box, in one step, with G = 100 and λ = 150.
inline const Settings elastic_box = {"Solver=micromorphic",
                                     "Mesh/Source=box",
                                     "Mesh/Box/Size=1, 1, 1",
                                     "Micromorphic/Steps/Largest step=1",
                                     "Material/Isotropic/Young modulus=260",
                                     "Material/Isotropic/Poisson ratio=0.3",
                                     "Material/Microdeformation/Length=0.3",
                                     "Material/Microdeformation/Mu=100",
                                     "Material/Microdeformation/Relative mu=100",
                                     "Material/Microdeformation/Relative couple modulus=100"};

/// With these a bar has no lateral strain, elastic or plastic, and its equivalent stress is √1.5 times its stress.
inline const Settings one_dimensional_law = {"Material/Isotropic/Poisson ratio=0",
                                             "Material/Yield criterion=anisotropic elliptic",
                                             "Material/Anisotropic elliptic/C=1",
                                             "Material/Anisotropic elliptic/F=0.5",
                                             "Material/Anisotropic elliptic/H=1, 1, 1, 1, 1, 1",
                                             "Material/Anisotropic elliptic/P=1, 1, 1"};

/// For cracked_panel.prm: a panel that remeshes often and passes its peak within seconds.
inline const Settings small_panel = {"Mesh/Cracked panel/Half width=7",
                                     "Mesh/Cracked panel/Half height=5",
                                     "Mesh/Cracked panel/Half crack length=2",
                                     "Mesh/Cracked panel/Cell size=0.7",
                                     "Mesh/Adaptivity/Levels=2",
                                     "Material/Microdeformation/Length=0.04",
                                     "Micromorphic/Probes/Points=ahead: 2.6, 0.2",
                                     "Micromorphic/Probes/Lines=across: 3, 0 to 3, 2",
                                     "Micromorphic/Probes/Points per line=9",
                                     loading("Displacements=top y: 0.32*t")};

} // namespace alveole::testing
