#include <alveole/solvers/crushing/history.h>

#include <algorithm>
#include <limits>

namespace alveole::crushing {
namespace {

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
constexpr double rounding = 1e-9; // of a strain

} // namespace

History::History(double height, double area, double final_strain, std::vector<Bin> bins)
    : height_(height), area_(area), final_strain_(final_strain), bins_(std::move(bins)) {}

double History::next_end() const {
  const double whole = (std::floor((strain() + rounding) / bin_width) + 1) / (1 / bin_width);
  return whole < final_strain_ - rounding ? whole : final_strain_;
}

void History::add(const Reading &reading, bool stopped) {
  while (!is_complete() && reading.travel >= next_travel())
    close_bin(next_end(), reading);
  if (stopped && !is_complete() && reading.travel / height_ > strain())
    close_bin(reading.travel / height_, reading);
}

void History::close_bin(double end, const Reading &reading) {
  const Bin last = bins_.empty() ? Bin() : bins_.back();
  const double overshoot = reading.travel - end * height_;
  const double work = reading.ledger.work - reading.ledger.mean_force * overshoot;
  const double support_work = reading.ledger.support_work - reading.ledger.mean_support_force * overshoot;
  const double volume = area_ * height_ * (end - last.end);
  bins_.push_back({last.end, end, (work - last.work) / volume, (support_work - last.support_work) / volume, work,
                   support_work, reading});
}

double History::mean(double Bin::*stress, double from, double to) const {
  double integral = 0;
  auto bin = std::partition_point(bins_.begin(), bins_.end(), [&](const Bin &other) { return other.end <= from; });
  for (; bin != bins_.end() && bin->start < to; ++bin)
    integral += (*bin).*stress * (std::min(to, bin->end) - std::max(from, bin->start));
  return strain() + rounding >= to ? integral / (to - from) : undefined;
}

double History::peak_stress() const {
  double peak = undefined;
  for (const Bin &bin : bins_)
    if (bin.middle() < 0.1)
      peak = std::fmax(peak, bin.stress);
  return peak;
}

double History::initial_modulus() const {
  const double half_peak = peak_stress() / 2;
  for (const Bin &bin : bins_)
    if (bin.stress >= half_peak)
      return bin.stress / bin.middle();
  return undefined;
}

double History::plateau(double Bin::*stress) const { return mean(stress, 0.2, 0.6); }

/// Where the efficiency, absorbed energy over stress, is greatest.
double History::densification_strain() const {
  double best_strain = undefined;
  double best_efficiency = 0;
  for (const Bin &bin : bins_) {
    if (bin.end < 0.3 - rounding)
      continue;
    const double stress = mean(&Bin::stress, bin.end - 0.01, bin.end + 0.01);
    if (stress > 0 && bin.work / stress > best_efficiency) {
      best_efficiency = bin.work / stress;
      best_strain = bin.end;
    }
  }
  return best_strain;
}

double History::energy_error() const {
  double largest = 0;
  for (const Bin &bin : bins_)
    largest = std::max(largest, std::abs(bin.reading.ledger.imbalance()));
  return bins_.empty() ? undefined : largest / bins_.back().work;
}

double History::largest_share(double Ledger::*energy, double from_strain) const {
  double largest = undefined;
  for (const Bin &bin : bins_)
    if (bin.end >= std::min(from_strain, strain()))
      largest = std::fmax(largest, bin.reading.ledger.*energy / bin.reading.ledger.internal);
  return largest;
}

} // namespace alveole::crushing
