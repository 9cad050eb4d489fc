#pragma once

namespace alveole::testing {

extern const char *const project_folder;
extern const char *const program_file;

} // namespace alveole::testing
