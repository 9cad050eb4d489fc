#include <alveole/solvers/crushing/partition.h>

#include <zoltan.h>

#include <array>

namespace alveole::crushing {
namespace {

using Blocks = std::vector<WeightedBlock>;

void describe_blocks(Zoltan_Struct *zoltan, Blocks &blocks) {
  Zoltan_Set_Num_Obj_Fn(
      zoltan,
      [](void *data, int *error) { return *error = ZOLTAN_OK, static_cast<int>(static_cast<Blocks *>(data)->size()); },
      &blocks);
  Zoltan_Set_Obj_List_Fn(
      zoltan,
      [](void *data, int, int, ZOLTAN_ID_PTR ids, ZOLTAN_ID_PTR places, int, float *weights, int *error) {
        const Blocks &own = *static_cast<Blocks *>(data);
        for (Index i = 0; i < own.size(); ++i) {
          ids[i] = own[i].id;
          places[i] = i;
          weights[i] = static_cast<float>(own[i].cost);
        }
        *error = ZOLTAN_OK;
      },
      &blocks);
  Zoltan_Set_Num_Geom_Fn(
      zoltan, [](void *, int *error) { return *error = ZOLTAN_OK, 2; }, nullptr);
  Zoltan_Set_Geom_Fn(
      zoltan,
      [](void *data, int, int, ZOLTAN_ID_PTR, ZOLTAN_ID_PTR place, double *coordinates, int *error) {
        const Vec2 centre = (*static_cast<Blocks *>(data))[*place].centre;
        coordinates[0] = centre.x;
        coordinates[1] = centre.y;
        *error = ZOLTAN_OK;
      },
      &blocks);
}

struct BlockList {
  int count = 0;
  ZOLTAN_ID_PTR ids = nullptr;
  ZOLTAN_ID_PTR places = nullptr;
  int *ranks = nullptr;
  int *parts = nullptr;

  ~BlockList() { Zoltan_LB_Free_Part(&ids, &places, &ranks, &parts); }
};

} // namespace

std::optional<std::vector<int>> partition(const Blocks &own_blocks, const Communicator &communicator) {
  float version = 0;
  Zoltan_Initialize(0, nullptr, &version);
  const std::shared_ptr<Zoltan_Struct> zoltan(Zoltan_Create(communicator.handle()),
                                              [](Zoltan_Struct *made) { Zoltan_Destroy(&made); });
  for (const auto &[name, value] : {std::pair{"DEBUG_LEVEL", "0"},
                                    {"LB_METHOD", "RCB"},
                                    {"OBJ_WEIGHT_DIM", "1"},
                                    {"RETURN_LISTS", "PARTS"},
                                    {"RCB_RECOMPUTE_BOX", "1"},
                                    {"CHECK_GEOM", "0"},
                                    {"IMBALANCE_TOL", "1e9"}}) // a few blocks on many ranks are no error
    Zoltan_Set_Param(zoltan.get(), name, value);
  Blocks blocks = own_blocks;
  describe_blocks(zoltan.get(), blocks);

  int changed = 0;
  int id_size = 0;
  int place_size = 0;
  BlockList in, out;
  const int status =
      Zoltan_LB_Partition(zoltan.get(), &changed, &id_size, &place_size, &in.count, &in.ids, &in.places, &in.ranks,
                          &in.parts, &out.count, &out.ids, &out.places, &out.ranks, &out.parts);
  if (communicator.any(status != ZOLTAN_OK && status != ZOLTAN_WARN))
    return std::nullopt;

  std::vector<std::array<int, 2>> assigned;
  for (int i = 0; i < out.count; ++i)
    assigned.push_back({static_cast<int>(out.ids[i]), out.parts[i]});
  assigned = communicator.concatenate(assigned);
  std::vector<int> owners(assigned.size());
  for (const auto &[block, rank] : assigned)
    owners.at(block) = rank;
  return owners;
}

} // namespace alveole::crushing
