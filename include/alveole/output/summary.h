#pragma once

#include <alveole/core/log.h>
#include <alveole/output/output.h>

#include <map>
#include <string>
#include <vector>

namespace alveole {

/// How a run stands: what summary.json and report.html are made from.
struct Summary {
  const Output::Run &run;
  const Results &results;
  std::string status;
  std::string message;
  std::map<std::string, double> timings; ///< s
  std::vector<Log::Remark> remarks;
  int ranks = 1;
};

/// The text of summary.json.
std::string summary_json(const Summary &summary);

} // namespace alveole
