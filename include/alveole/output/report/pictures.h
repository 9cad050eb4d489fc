#pragma once

#include <alveole/core/bytes.h>
#include <alveole/output/json.h>
#include <alveole/output/output.h>

#include <map>
#include <string>
#include <vector>

namespace alveole::report {

/// The frames of all scenes, packed for the page and held on the root. They never take more than a fixed number of
/// bytes: large frames are simplified, and of too many every second one is dropped. The latest goes last.
class Pictures {
public:
  /// Collective.
  void add(const Scene &scene, double time, const std::string &label, const Grid &share,
           const Communicator &communicator);

  /// The page's "meshes" and "scenes".
  Json::Members json(const Units &units) const;

  void save(ByteWriter &bytes) const;
  void load(ByteReader &bytes);

private:
  struct Frame {
    std::uint64_t number = 0;
    std::string mesh; ///< a key of meshes_
    std::string json;
  };

  struct Film {
    Scene scene;
    std::vector<Quantity> fields = {};
    std::vector<Frame> frames = {};
    std::uint64_t recorded = 0;
    std::uint64_t stride = 1;
    double detail = 1; ///< the share of the most points that a frame may have
  };

  Film &film_of(const Scene &scene);
  std::size_t size_of(const Film &film) const;
  void keep_within_budget();

  std::vector<Film> films_;
  std::map<std::string, std::string> meshes_;
};

/// A quantity for the page, with its unit's label.
Json quantity_json(const Quantity &quantity, const Units &units);

} // namespace alveole::report
