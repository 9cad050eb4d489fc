#pragma once

#include <alveole/homogenization/cell_model.h>
#include <alveole/linear_algebra/schwarz.h>

namespace alveole {

/// For a frame of beams: boxes of about a hundred joints with one layer of overlap, and the rigid motions of boxes of
/// about ten. Joints that a short strut ties together are never parted, since it is stiffer by orders of magnitude.
Decomposition decompose_frame(const PeriodicMesh &mesh, const Unknowns &unknowns);

} // namespace alveole
