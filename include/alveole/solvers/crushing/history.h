#pragma once

#include <alveole/solvers/crushing/ledger.h>

#include <vector>

namespace alveole::crushing {

/// The platens' mean stresses over a short stretch of strain, from the force of every step.
struct Bin {
  double start = 0; ///< strain
  double end = 0;
  double stress = 0;
  double support_stress = 0;
  double work = 0; ///< up to its end
  double support_work = 0;
  Reading reading; ///< at the first step past its end

  double middle() const { return (start + end) / 2; }
};

/// The stress-strain curve, and the figures that are read from it. One that the curve does not define is NaN.
class History {
public:
  static constexpr double bin_width = 0.001;

  History(double height, double area, double final_strain, std::vector<Bin> bins = {});

  const std::vector<Bin> &bins() const { return bins_; }
  double strain() const { return bins_.empty() ? 0 : bins_.back().end; }
  bool is_complete() const { return strain() >= final_strain_; }

  /// The platen's travel at which the open bin ends.
  double next_travel() const { return height_ * next_end(); }

  /// Closes the bins that the platen has passed; if it has `stopped`, the one that it is in too.
  void add(const Reading &reading, bool stopped);

  double peak_stress() const;
  double initial_modulus() const;
  double plateau(double Bin::*stress) const;
  double densification_strain() const;

  /// The largest imbalance over the last work.
  double energy_error() const;

  /// The largest ratio of an energy to the internal one, once the start has died away.
  double largest_share(double Ledger::*energy, double from_strain) const;

private:
  double next_end() const;
  void close_bin(double end, const Reading &reading);
  double mean(double Bin::*stress, double from, double to) const;

  double height_, area_, final_strain_;
  std::vector<Bin> bins_;
};

} // namespace alveole::crushing
