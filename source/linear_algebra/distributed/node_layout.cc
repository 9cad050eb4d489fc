#include <alveole/linear_algebra/distributed/node_layout.h>

#include <Epetra_BlockMap.h>
#include <Epetra_Import.h>
#include <Epetra_MpiComm.h>
#include <Epetra_Vector.h>

#include <algorithm>
#include <numeric>

namespace alveole {

struct NodeLayout::Exchange {
  Epetra_MpiComm ranks;
  Epetra_BlockMap owned;
  Epetra_BlockMap seen;
  Epetra_Import import;

  Exchange(const NodeLayout &layout, const std::vector<int> &numbers, int width)
      : ranks(layout.communicator().handle()),
        owned(-1, static_cast<int>(layout.owned_count()), numbers.data() + layout.first_owned(), width, 0, ranks),
        seen(-1, static_cast<int>(numbers.size()), numbers.data(), width, 0, ranks), import(seen, owned) {}
};

NodeLayout::NodeLayout(const Communicator &communicator, std::vector<std::uint32_t> global_numbers,
                       std::size_t first_owned, std::size_t owned_count)
    : communicator_(communicator), global_numbers_(std::move(global_numbers)), first_owned_(first_owned),
      owned_count_(owned_count),
      global_size_(static_cast<std::size_t>(communicator.sum(static_cast<double>(owned_count)))) {}

NodeLayout::~NodeLayout() = default;

std::uint32_t NodeLayout::local(std::uint32_t global_number) const {
  if (owned_count_ > 0 && global_number - global_numbers_[first_owned_] < owned_count_)
    return first_owned_ + global_number - global_numbers_[first_owned_];
  return std::lower_bound(global_numbers_.begin(), global_numbers_.end(), global_number) - global_numbers_.begin();
}

const NodeLayout::Exchange &NodeLayout::exchange(int width) const {
  exchanges_.resize(std::max<std::size_t>(exchanges_.size(), width + 1));
  if (!exchanges_[width])
    exchanges_[width] =
        std::make_unique<Exchange>(*this, std::vector<int>(global_numbers_.begin(), global_numbers_.end()), width);
  return *exchanges_[width];
}

void NodeLayout::update_ghosts(NodalValues &values, int width) const {
  if (communicator_.size() == 1)
    return;
  const Exchange &plan = exchange(width);
  const Epetra_Vector owned(Copy, plan.owned, values.data() + first_owned_ * width);
  Epetra_Vector(View, plan.seen, values.data()).Import(owned, plan.import, Insert);
}

void NodeLayout::sum_shares(NodalValues &values, int width) const {
  if (communicator_.size() == 1)
    return;
  const Exchange &plan = exchange(width);
  Epetra_Vector seen(View, plan.seen, values.data());
  Epetra_Vector owned(plan.owned);
  owned.Export(seen, plan.import, Add);
  seen.Import(owned, plan.import, Insert);
}

double NodeLayout::dot(const NodalValues &first, const NodalValues &second, int width) const {
  const double *begin = first.data() + first_owned_ * width;
  return communicator_.sum(
      std::inner_product(begin, begin + owned_count_ * width, second.data() + first_owned_ * width, 0.0));
}

} // namespace alveole
