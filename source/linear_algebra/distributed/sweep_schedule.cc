#include <alveole/linear_algebra/distributed/sweep_schedule.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace alveole {
namespace {

using Phases = std::uint64_t;   // a bit for each
constexpr int most_phases = 52; // that a double carries

/// For each task, whether it reads a node that another rank writes.
std::vector<bool> find_border_tasks(const NodeLayout &layout, std::size_t tasks, const TaskNodes &nodes) {
  NodalValues own(layout.size());
  for (std::size_t task = 0; task < tasks; ++task)
    for (const std::uint32_t node : nodes.written(task))
      own[node] = 1;
  NodalValues writers = own;
  layout.sum_shares(writers, 1);
  std::vector<bool> on_border(tasks);
  for (std::size_t task = 0; task < tasks && layout.communicator().size() > 1; ++task)
    for (const std::uint32_t node : nodes.read(task))
      on_border[task] = on_border[task] || writers[node] > own[node];
  return on_border;
}

int first_free_phase(const Nodes &read, const std::vector<Phases> &taken) {
  Phases forbidden = 0;
  for (const std::uint32_t node : read)
    forbidden |= taken[node];
  int phase = 0;
  while ((forbidden >> phase & 1U) != 0)
    ++phase;
  if (phase >= most_phases)
    throw std::logic_error("too many ranks meet at one patch of the smoother");
  return phase;
}

/// Rank after rank gives each of its tasks on the border the first phase that the earlier ranks have left free.
std::vector<int> phases_on_border(const NodeLayout &layout, const std::vector<bool> &on_border,
                                  const TaskNodes &nodes) {
  std::vector<int> phase_of(on_border.size(), -1);
  std::vector<Phases> taken(layout.size());
  for (int turn = 0; turn < layout.communicator().size(); ++turn) {
    std::vector<Phases> claimed(layout.size());
    for (std::size_t task = 0; task < on_border.size() && turn == layout.communicator().rank(); ++task)
      if (on_border[task]) {
        phase_of[task] = first_free_phase(nodes.read(task), taken);
        for (const std::uint32_t node : nodes.written(task))
          claimed[node] |= Phases{1} << phase_of[task];
      }
    NodalValues news(claimed.begin(), claimed.end());
    layout.sum_shares(news, 1);
    for (std::size_t node = 0; node < news.size(); ++node)
      taken[node] |= static_cast<Phases>(news[node]);
  }
  return phase_of;
}

} // namespace

std::vector<std::vector<std::size_t>> sweep_schedule(const NodeLayout &layout, std::size_t tasks,
                                                     const TaskNodes &nodes) {
  const Communicator &communicator = layout.communicator();
  std::vector<int> phase_of = phases_on_border(layout, find_border_tasks(layout, tasks, nodes), nodes);
  const int last = std::accumulate(phase_of.begin(), phase_of.end(), 0, [](int a, int b) { return std::max(a, b); });
  std::vector<double> work(static_cast<std::size_t>(communicator.max(last)) + 1);
  const auto work_of = [&](std::size_t task) { return static_cast<double>(nodes.written(task).size()); };
  for (std::size_t task = 0; task < tasks; ++task)
    if (phase_of[task] >= 0)
      work[phase_of[task]] += work_of(task);

  // The inner tasks fill the time in which this rank would wait for others; what is left goes to the last phase.
  std::vector<double> idle = communicator.max(work);
  for (std::size_t phase = 0; phase < idle.size(); ++phase)
    idle[phase] -= work[phase];
  std::vector<std::vector<std::size_t>> phases(work.size());
  for (std::size_t task = 0, filling = 0; task < tasks; ++task) {
    if (phase_of[task] < 0) {
      while (filling + 1 < idle.size() && idle[filling] <= 0)
        ++filling;
      idle[filling] -= work_of(task);
    }
    phases[phase_of[task] < 0 ? filling : phase_of[task]].push_back(task);
  }
  return phases;
}

} // namespace alveole
