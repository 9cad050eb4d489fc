#include <alveole/core/sort_unique.h>
#include <alveole/lattice/point_search.h>

#include <Eigen/LU>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>

namespace alveole {
namespace {

using Bin = std::array<std::int64_t, 3>;

struct BinHash {
  std::size_t operator()(const Bin &bin) const {
    std::size_t hash = 0;
    for (const std::int64_t index : bin)
      hash = (hash + static_cast<std::size_t>(index)) * 0x9E3779B97F4A7C15U;
    return hash;
  }
};

} // namespace

double Periodicity::volume() const { return std::abs(vectors.determinant()); }

void visit_close_points(const std::vector<Eigen::Vector3d> &points, const Periodicity &periodicity, double distance,
                        const std::function<void(std::size_t, std::size_t, const Shift &)> &visit) {
  const Eigen::Matrix3d to_fractions = periodicity.vectors.inverse();
  const Eigen::Array3d reach = distance * to_fractions.rowwise().norm();
  // Bins are much wider than the reach, so that most points look into one.
  const Eigen::Array3d bins = (0.125 / reach).min(1e12).floor().max(1);
  const auto wrapped = [&](Bin bin) {
    for (int d = 0; d < periodicity.directions; ++d) {
      const auto count = static_cast<std::int64_t>(bins[d]);
      bin[d] = (bin[d] % count + count) % count;
    }
    return bin;
  };
  const auto bin_of = [&](const Eigen::Array3d &fractions) {
    const Eigen::Array<std::int64_t, 3, 1> bin =
        (fractions * bins + 0.5).floor().min(1e18).max(-1e18).cast<std::int64_t>();
    return Bin{bin[0], bin[1], bin[2]};
  };

  std::unordered_map<Bin, std::vector<std::size_t>, BinHash> content;
  std::vector<std::size_t> candidates;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Eigen::Array3d fractions = to_fractions * (points[i] - points[0]);
    const Bin low = bin_of(fractions - reach), high = bin_of(fractions + reach);
    candidates.clear();
    for (Bin bin = low; bin[0] <= high[0]; ++bin[0])
      for (bin[1] = low[1]; bin[1] <= high[1]; ++bin[1])
        for (bin[2] = low[2]; bin[2] <= high[2]; ++bin[2])
          if (const auto found = content.find(wrapped(bin)); found != content.end())
            candidates.insert(candidates.end(), found->second.begin(), found->second.end());
    sort_unique(candidates);
    for (const std::size_t j : candidates) {
      const Eigen::Vector3d apart = points[i] - points[j];
      Shift shift = Shift::Zero();
      for (int d = 0; d < periodicity.directions; ++d)
        shift[d] = static_cast<int>(std::lround(to_fractions.row(d).dot(apart)));
      if ((apart - periodicity.translation(shift)).norm() <= distance)
        visit(i, j, shift);
    }
    content[wrapped(bin_of(fractions))].push_back(i);
  }
}

MergedPoints merge_points(const std::vector<Eigen::Vector3d> &points, const Periodicity &periodicity,
                          double tolerance) {
  // A forest in which each point is the image of an earlier one, or of itself.
  std::vector<NodeImage> parents(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
    parents[i].node = i;
  const auto root_of = [&](std::size_t point) {
    NodeImage &image = parents[point];
    while (parents[image.node].node != image.node)
      image = {parents[image.node].node, image.shift + parents[image.node].shift};
    return image;
  };
  visit_close_points(points, periodicity, tolerance, [&](std::size_t i, std::size_t j, const Shift &shift) {
    const NodeImage first = root_of(i), second = root_of(j);
    const Shift between_roots = shift + second.shift - first.shift;
    if (first.node > second.node)
      parents[first.node] = {second.node, between_roots};
    else if (first.node < second.node)
      parents[second.node] = {first.node, -between_roots};
  });

  MergedPoints merged;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const NodeImage root = root_of(i);
    merged.images.push_back({root.node == i ? merged.nodes.size() : merged.images[root.node].node, root.shift});
    if (root.node == i)
      merged.nodes.push_back(points[i]);
  }
  return merged;
}

} // namespace alveole
