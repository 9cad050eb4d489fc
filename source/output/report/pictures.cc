#include <alveole/output/encoding.h>
#include <alveole/output/grid_shapes.h>
#include <alveole/output/report/packing.h>
#include <alveole/output/report/pictures.h>
#include <alveole/output/report/reduction.h>
#include <alveole/output/stored_form.h>

#include <algorithm>
#include <optional>
#include <set>

namespace alveole::report {
namespace {

using namespace stored;

constexpr std::size_t budget = 8'000'000;        // bytes of the page
constexpr std::size_t largest_frame = 3'800'000; // with its mesh
constexpr std::size_t most_frames = 400;
constexpr double most_points = 400'000; // what the page draws at a tolerable rate
constexpr double most_values = 2'000'000;

/// For a rank without cells, a grid with the others' shape and fields.
std::optional<Grid> stand_in(const Grid &share, const Communicator &communicator) {
  const bool is_empty = share.connectivity.empty();
  const auto first = static_cast<int>(communicator.min(is_empty ? communicator.size() : communicator.rank()));
  ByteWriter sent;
  sent << share.shape;
  for (const auto *group : {&share.point_fields, &share.cell_fields})
    put_each(sent, *group, [&](const Grid::Field &field) { put(sent, field.quantity); });
  const std::string received = communicator.broadcast(sent.bytes(), first);
  if (!is_empty)
    return std::nullopt;
  Grid layout;
  ByteReader bytes(received);
  bytes >> layout.shape;
  for (auto *group : {&layout.point_fields, &layout.cell_fields})
    get_each(bytes, [&] { get(bytes, group->emplace_back().quantity); });
  return layout;
}

std::vector<Extremes> field_extremes(const Grid &share, const Communicator &communicator) {
  std::vector<double> lows, highs;
  for (const auto *group : {&share.point_fields, &share.cell_fields})
    for (const Grid::Field &field : *group) {
      Extremes own;
      for (const double value : field.values)
        own.add(value);
      lows.push_back(own.low);
      highs.push_back(own.high);
    }
  lows = communicator.min(lows);
  highs = communicator.max(highs);
  std::vector<Extremes> all;
  for (std::size_t i = 0; i < lows.size(); ++i)
    all.push_back({lows[i], highs[i]});
  return all;
}

struct Drawing {
  Grid grid;
  bool is_simplified = false;
};

Drawing reduced(const Grid &share, double detail, const Communicator &communicator) {
  if (share.shape == Grid::Shape::hex27)
    return reduced(skin(share, communicator), detail, communicator);
  const auto arrays = static_cast<double>(3 + share.point_fields.size() + share.cell_fields.size());
  const double limit = detail * std::min(most_points, most_values / arrays);
  if (communicator.sum(static_cast<double>(std::max(share.points.size(), cell_count(share) / 2))) <= limit)
    return {gathered(share, communicator)};
  if (share.shape == Grid::Shape::quad9)
    return reduced(corners(share), detail, communicator);
  // What must be simplified anyway leaves room for more frames.
  return {clustered(share, static_cast<std::size_t>(limit / 2) + 8, communicator), true};
}

} // namespace

Json quantity_json(const Quantity &quantity, const Units &units) {
  return Json::object(
      {{"name", quantity.name}, {"unit", units.label(quantity.unit)}, {"description", quantity.description}});
}

Pictures::Film &Pictures::film_of(const Scene &scene) {
  const auto found =
      std::find_if(films_.begin(), films_.end(), [&](const Film &film) { return film.scene.name == scene.name; });
  Film &film = found == films_.end() ? films_.emplace_back() : *found;
  film.scene = scene;
  return film;
}

void Pictures::add(const Scene &scene, double time, const std::string &label, const Grid &own_share,
                   const Communicator &communicator) {
  if (!communicator.any(!own_share.connectivity.empty()))
    return;
  const std::optional<Grid> empty_share = stand_in(own_share, communicator);
  const Grid &share = empty_share ? *empty_share : own_share;
  const std::vector<Extremes> extremes = field_extremes(share, communicator);

  Film &film = film_of(scene);
  Frame frame{film.recorded++, "", ""};
  for (bool too_large = true; too_large; film.detail *= too_large ? 0.7 : 1) {
    const Drawing drawing = reduced(share, film.detail, communicator);
    communicator.on_root([&] {
      const PackedMesh mesh(drawing.grid);
      frame.mesh = mesh.key();
      if (meshes_.count(frame.mesh) == 0)
        meshes_[frame.mesh] = mesh.json();
      Json::Members members = packed_values(drawing.grid, extremes);
      members.insert(members.begin(),
                     {{"time", time}, {"label", label}, {"mesh", frame.mesh}, {"simplified", drawing.is_simplified}});
      frame.json = Json::object(members).text();
    });
    too_large = communicator.any(communicator.is_root() && film.detail > 0.01 &&
                                 frame.json.size() + meshes_[frame.mesh].size() > largest_frame);
  }
  if (!communicator.is_root())
    return;

  for (const auto *group : {&share.point_fields, &share.cell_fields})
    for (const Grid::Field &field : *group)
      if (std::none_of(film.fields.begin(), film.fields.end(),
                       [&](const Quantity &known) { return known.name == field.quantity.name; }))
        film.fields.push_back(field.quantity);
  if (!film.frames.empty() && film.frames.back().number % film.stride != 0)
    film.frames.pop_back();
  film.frames.push_back(std::move(frame));
  keep_within_budget();
}

std::size_t Pictures::size_of(const Film &film) const {
  std::size_t size = 0;
  std::set<std::string> counted;
  for (const Frame &frame : film.frames)
    size += frame.json.size() + (counted.insert(frame.mesh).second ? meshes_.at(frame.mesh).size() : 0);
  return size;
}

void Pictures::keep_within_budget() {
  for (;;) {
    std::size_t size = 0;
    std::map<std::string, std::string> used;
    for (const Film &film : films_)
      for (const Frame &frame : film.frames) {
        size += frame.json.size();
        if (auto mesh = meshes_.extract(frame.mesh))
          size += used.insert(std::move(mesh)).position->second.size();
      }
    meshes_ = std::move(used);

    const auto burden = [&](const Film &film) {
      return std::tuple(film.frames.size() > most_frames, film.frames.size() > 1, size_of(film));
    };
    Film &film = *std::max_element(films_.begin(), films_.end(),
                                   [&](const Film &a, const Film &b) { return burden(a) < burden(b); });
    if (size <= budget && film.frames.size() <= most_frames)
      return;
    if (film.frames.size() <= 2) {
      film.frames.erase(film.frames.begin());
      continue;
    }
    film.stride *= 2;
    const auto latest = film.frames.end() - 1;
    film.frames.erase(std::remove_if(film.frames.begin(), latest,
                                     [&](const Frame &frame) { return frame.number % film.stride != 0; }),
                      latest);
  }
}

Json::Members Pictures::json(const Units &units) const {
  Json::Members meshes;
  for (const auto &[key, mesh] : meshes_)
    meshes.emplace_back(key, Json::from_text(mesh));
  const auto scene_json = [&](const Film &film) {
    return Json::object(
        {{"name", film.scene.name},
         {"file", encoding::file_name(film.scene.name) + ".pvd"},
         {"title", film.scene.title},
         {"firstField", film.scene.first_field},
         {"trueScale", film.scene.true_scale},
         {"recorded", static_cast<double>(film.recorded)},
         {"fields", Json::array(film.fields, [&](const Quantity &field) { return quantity_json(field, units); })},
         {"frames", Json::array(film.frames, [](const Frame &frame) { return Json::from_text(frame.json); })}});
  };
  return {{"meshes", Json::object(meshes)}, {"scenes", Json::array(films_, scene_json)}};
}

void Pictures::save(ByteWriter &bytes) const {
  put_each(bytes, meshes_, [&](const auto &mesh) { bytes << mesh.first << mesh.second; });
  put_each(bytes, films_, [&](const Film &film) {
    bytes << film.scene.name << film.scene.title << film.scene.first_field << film.scene.true_scale;
    bytes << film.recorded << film.stride << film.detail;
    put_each(bytes, film.fields, [&](const Quantity &field) { put(bytes, field); });
    put_each(bytes, film.frames, [&](const Frame &frame) { bytes << frame.number << frame.mesh << frame.json; });
  });
}

void Pictures::load(ByteReader &bytes) {
  get_each(bytes, [&] { bytes >> meshes_[bytes.read<std::string>()]; });
  get_each(bytes, [&] {
    Film &film = films_.emplace_back();
    bytes >> film.scene.name >> film.scene.title >> film.scene.first_field >> film.scene.true_scale;
    bytes >> film.recorded >> film.stride >> film.detail;
    get_each(bytes, [&] { get(bytes, film.fields.emplace_back()); });
    get_each(bytes, [&] {
      Frame &frame = film.frames.emplace_back();
      bytes >> frame.number >> frame.mesh >> frame.json;
    });
  });
}

} // namespace alveole::report
