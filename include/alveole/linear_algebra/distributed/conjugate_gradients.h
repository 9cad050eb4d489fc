#pragma once

#include <functional>
#include <optional>

namespace alveole {

class NodeMatrix;

using Preconditioner = std::function<void(const double *residual, double *correction)>;

/// Starts from zero, and ends when the preconditioned residual norm has fallen by `tolerance`. Returns the number of
/// iterations, or nothing as soon as it is clear that `most_iterations` will not do.
std::optional<int> conjugate_gradients(const NodeMatrix &matrix, const Preconditioner &preconditioner,
                                       const double *right_side, double *solution, double tolerance,
                                       int most_iterations);

} // namespace alveole
