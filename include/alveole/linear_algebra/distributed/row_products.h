#pragma once

#include <alveole/linear_algebra/distributed/node_partition.h>

namespace alveole {

/// The rows of one node, laid out as in a NodeMatrix, times a field. `columns` are the rows' nodes in that field, and
/// `gathered` is scratch for its values there.
using RowProducts = void (*)(const double *rows, const Nodes &columns, const double *field, double *gathered,
                             double *products);

/// Unrolled for nodes with `width` unknowns, up to 12, and for the widest vectors that this processor has.
RowProducts row_products(int width);

} // namespace alveole
