#pragma once

#include <string>

namespace alveole {

/// What --list prints.
std::string plugin_list();

/// What --template prints.
std::string solver_template(const std::string &solver);

/// What --reference prints: a page of the manual, for a solver, for "general" or for "study".
std::string reference_page(const std::string &topic);

} // namespace alveole
