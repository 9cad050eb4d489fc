#pragma once

#include <alveole/mesh/coarse_mesh.h>
#include <alveole/output/output.h>

namespace alveole {

/// Shows a mesh in the report with its boundaries and regions by name. Collective; one rank `holds_cells`.
void draw_mesh(const CoarseMesh &mesh, bool holds_cells, Output &output);

} // namespace alveole
