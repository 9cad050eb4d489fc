#pragma once

#include <alveole/core/log.h>
#include <alveole/core/parameter.h>
#include <alveole/lattice/network.h>

#include <filesystem>

namespace alveole {

/// A CSV table of struts: by the coordinates of their ends, or by the names of joints in a second table.
/// Joints are not merged; see read_network().
Network read_network_table(const Parameter<std::filesystem::path> &struts_file,
                           const Parameter<std::filesystem::path> &joints_file, Log &log);

} // namespace alveole
