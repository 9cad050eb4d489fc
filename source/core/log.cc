#include <alveole/core/log.h>

#include <algorithm>

namespace alveole {
namespace {
constexpr const char *erase_line = "\r\033[K";
}

void Log::copy_to(const std::filesystem::path &file, bool append) {
  file_.open(file, append ? std::ios::app : std::ios::trunc);
  file_ << backlog_ << std::flush;
  backlog_.clear();
}

void Log::record(const std::string &line) {
  if (file_.is_open())
    file_ << line << std::endl;
  else
    backlog_ += line + "\n";
}

void Log::info(const std::string &line) {
  record(line);
  if (screen_ != nullptr)
    *screen_ << (status_.empty() ? "" : erase_line) << line << '\n' << status_ << std::flush;
}

void Log::remark(const Remark &remark) {
  if (std::any_of(remarks_.begin(), remarks_.end(), [&](const Remark &other) { return other.text == remark.text; }))
    return;
  remarks_.push_back(remark);
  info((remark.is_warning ? "warning: " : "note: ") + remark.text);
}

void Log::status(const std::string &line) {
  if (screen_ == nullptr || !is_terminal_)
    return;
  status_ = line;
  *screen_ << erase_line << status_ << std::flush;
}

} // namespace alveole
