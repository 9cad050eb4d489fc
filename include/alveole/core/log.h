#pragma once

#include <filesystem>
#include <fstream>
#include <ostream>
#include <string>
#include <vector>

namespace alveole {

/// What the screen shows, and its copy in log.txt. Every rank may call it; only the root's has a screen and a file.
class Log {
public:
  struct Remark {
    bool is_warning = false;
    std::string text;
  };

  /// A null `screen` shows nothing. A terminal can redraw its last line.
  explicit Log(std::ostream *screen = nullptr, bool is_terminal = false) : screen_(screen), is_terminal_(is_terminal) {}

  /// From here on lines go to `file` too, those so far included.
  void copy_to(const std::filesystem::path &file, bool append);

  void info(const std::string &line);

  /// Notes and warnings also reach the report. One that was given already is not repeated.
  void note(const std::string &text) { remark({false, text}); }
  void warning(const std::string &text) { remark({true, text}); }
  const std::vector<Remark> &remarks() const { return remarks_; }

  /// To the file alone.
  void record(const std::string &line);

  bool is_terminal() const { return is_terminal_; }

  /// A line at the foot of a terminal, which the next one replaces. Empty text removes it.
  void status(const std::string &line);

private:
  void remark(const Remark &remark);

  std::ostream *screen_;
  bool is_terminal_;
  std::string status_;
  std::string backlog_;
  std::ofstream file_;
  std::vector<Remark> remarks_;
};

} // namespace alveole
