#include <alveole/linear_algebra/distributed/node_matrix.h>
#include <alveole/linear_algebra/distributed/row_products.h>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>

#include <algorithm>
#include <array>

namespace alveole {
namespace {

using Message = NodePartition::Message;

Message packed(const NodeMatrix::Rows &rows) {
  Message message;
  message.reserve(rows.columns.size() + rows.values.size());
  message.assign(rows.columns.begin(), rows.columns.end());
  message.insert(message.end(), rows.values.begin(), rows.values.end());
  return message;
}

NodeMatrix::Rows unpacked(const Message &message, int components) {
  const auto values = message.begin() + static_cast<std::ptrdiff_t>(message.size()) / (1 + components * components);
  return {Nodes(message.begin(), values), {values, message.end()}};
}

template <int width>
void add_block(double *__restrict target, std::size_t target_stride, double factor, const double *__restrict source,
               std::size_t source_stride) {
  for (int i = 0; i < width; ++i, target += target_stride, source += source_stride)
#pragma GCC unroll 12
    for (int j = 0; j < width; ++j)
      target[j] += factor * source[j];
}

template <int... lower> AddBlock block_adder(int width, std::integer_sequence<int, lower...>) {
  return std::array<AddBlock, sizeof...(lower)>{add_block<lower + 1>...}.at(width - 1);
}

} // namespace

AddBlock block_adder(int width) { return block_adder(width, std::make_integer_sequence<int, 12>()); }

/// The nodes in the owned rows, by their local indices.
struct NodeMatrix::Columns {
  std::unique_ptr<NodeLayout> layout;
  Epetra_Map row_map;
  std::vector<Nodes> of_node = {};
  NodalValues values = {};
  std::vector<double> gathered = {};
};

struct NodeMatrix::View {
  std::vector<std::vector<int>> columns; ///< by node
  std::unique_ptr<Epetra_CrsMatrix> matrix;
};

NodeMatrix::NodeMatrix(const NodePartition &partition, int components, std::map<std::uint32_t, Nodes> couplings)
    : eliminated(static_cast<std::size_t>(partition.owned_count()) * components), partition_(partition),
      components_(components), owned_(partition.owned_count()) {
  NodePartition::Mail mail;
  for (auto &[node, columns] : couplings) {
    if (!partition.owns(node))
      mail.emplace_back(node, Message(columns.begin(), columns.end()));
    (partition.owns(node) ? rows(node) : shares_[node]).columns = std::move(columns);
  }
  for (const auto &[node, columns] : partition.deliver(std::move(mail)))
    rows(node).columns.insert(rows(node).columns.end(), columns.begin(), columns.end());

  const auto allocate = [&](std::uint32_t node, Rows &its_rows) {
    its_rows.columns.push_back(node);
    sort_unique(its_rows.columns);
    its_rows.columns.shrink_to_fit();
    its_rows.values.resize(its_rows.columns.size() * components * components);
  };
  for (std::uint32_t i = 0; i < owned_.size(); ++i)
    allocate(partition.first() + i, owned_[i]);
  for (auto &[node, share] : shares_)
    allocate(node, share);

  const Epetra_MpiComm ranks(partition.communicator().handle());
  columns_.reset(new Columns{partition.layout_with(ghost_columns()),
                             Epetra_Map(-1, static_cast<int>(eliminated.size()), 0, ranks)});
  for (const Rows &node : owned_) {
    for (std::uint32_t &column : columns_->of_node.emplace_back(node.columns))
      column = columns_->layout->local(column);
    columns_->gathered.resize(std::max(columns_->gathered.size(), node.columns.size() * components));
  }
}

NodeMatrix::~NodeMatrix() = default;

Nodes NodeMatrix::ghost_columns() const {
  Nodes ghosts;
  for (const Rows &node : owned_)
    partition_.add_ghosts(node.columns, ghosts);
  sort_unique(ghosts);
  return ghosts;
}

double &NodeMatrix::diagonal(std::uint32_t node, int component) {
  Rows &own = rows(node);
  return own.values[(component * own.columns.size() + place_of(node, own.columns)) * components_ + component];
}

void NodeMatrix::compress() {
  NodePartition::Mail mail;
  for (auto &[node, share] : shares_) {
    mail.emplace_back(node, packed(share));
    std::fill(share.values.begin(), share.values.end(), 0.0);
  }
  const AddBlock add = block_adder(components_);
  const std::size_t width = components_;
  for (const auto &[node, message] : partition_.deliver(std::move(mail))) {
    const Rows share = unpacked(message, components_);
    Rows &sum = rows(node);
    for (std::size_t k = 0; k < share.columns.size(); ++k)
      add(&sum.values[place_of(share.columns[k], sum.columns) * width], sum.columns.size() * width, 1,
          &share.values[k * width], share.columns.size() * width);
  }
}

std::vector<NodeMatrix::Rows> NodeMatrix::fetch(const Nodes &nodes) const {
  std::vector<Rows> copies;
  for (Message &message :
       partition_.ask(nodes, [&](std::uint32_t node) { return packed(owned_[node - partition_.first()]); })) {
    copies.push_back(unpacked(message, components_));
    message = Message();
  }
  return copies;
}

void NodeMatrix::multiply(const double *values, double *product) const {
  auto &[layout, row_map, of_node, seen, gathered] = *columns_;
  seen.resize(layout->size() * components_);
  std::copy_n(values, eliminated.size(), seen.data() + layout->first_owned() * components_);
  layout->update_ghosts(seen, components_);
  const RowProducts multiply_rows = row_products(components_);
  for (std::size_t node = 0; node < owned_.size(); ++node)
    multiply_rows(owned_[node].values.data(), of_node[node], seen.data(), gathered.data(),
                  product + node * components_);
}

const Epetra_Map &NodeMatrix::row_map() const { return columns_->row_map; }

const Epetra_CrsMatrix &NodeMatrix::epetra() const {
  if (view_)
    return *view_->matrix;
  const NodeLayout &layout = *columns_->layout;
  const auto append_unknowns = [&](std::size_t node, std::vector<int> &unknowns) {
    for (int component = 0; component < components_; ++component)
      unknowns.push_back(static_cast<int>(node) * components_ + component);
  };
  std::vector<int> seen;
  for (const std::uint32_t node : layout.global_numbers())
    append_unknowns(node, seen);

  view_ = std::make_unique<View>();
  view_->matrix = std::make_unique<Epetra_CrsMatrix>(
      ::View, row_map(), Epetra_Map(-1, static_cast<int>(seen.size()), seen.data(), 0, row_map().Comm()), 0);
  int row = 0;
  for (const Rows &node : owned_) {
    std::vector<int> &columns = view_->columns.emplace_back();
    columns.reserve(node.columns.size() * components_);
    for (const std::uint32_t column : node.columns)
      append_unknowns(layout.local(column), columns);
    for (int i = 0; i < components_; ++i)
      view_->matrix->InsertMyValues(row++, static_cast<int>(columns.size()),
                                    const_cast<double *>(&node.values[i * columns.size()]), columns.data());
  }
  view_->matrix->FillComplete(row_map(), row_map(), false); // optimising the storage would copy it
  return *view_->matrix;
}

} // namespace alveole
