#pragma once

#include <alveole/core/catalogue.h>
#include <alveole/core/section.h>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace alveole {

/// The plugins that implement `Interface`, which names its family in `static constexpr const char *family`.
///
/// A plugin has an aggregate `Input`, whose first member is the Section in which the plugin is chosen and whose other
/// members declare its parameters. Its constructor takes `(const Input &, Arguments...)`. It registers itself with
///
///     const bool registered = HardeningLaws::add<Voce>("voce", "A sum of saturating exponentials.");
template <class Interface, class... Arguments> class Registry {
public:
  using Create = std::function<std::unique_ptr<Interface>(Arguments...)>;
  using Declare = std::function<Create(const Section &)>;

  /// The plugin that the user chose, with its parameters read.
  struct Choice {
    Parameter<std::string> name;
    Create build;

    std::unique_ptr<Interface> create(Arguments... arguments) const {
      static_cast<void>(*name); // reports a choice that is required and missing
      return build(std::forward<Arguments>(arguments)...);
    }
  };

  template <class Plugin> static bool add(const std::string &name, const std::string &description) {
    const Declare declare_plugin = [](const Section &section) -> Create {
      const std::shared_ptr<const typename Plugin::Input> input(new typename Plugin::Input{section});
      return [input](Arguments... arguments) -> std::unique_ptr<Interface> {
        return std::make_unique<Plugin>(*input, std::forward<Arguments>(arguments)...);
      };
    };
    add_to_catalogue(Interface::family, name, {description, declare_plugin});
    return true;
  }

  static std::vector<std::string> names() {
    std::vector<std::string> result;
    for (const auto &plugin : plugins_of(Interface::family))
      result.push_back(plugin.first);
    return result;
  }

  /// Declares the parameters of one plugin.
  static Create declare(const std::string &name, const Section &section) {
    return std::any_cast<const Declare &>(plugins_of(Interface::family).at(name).declare)(section);
  }

  /// Declares the parameter that chooses among the plugins, and then the parameters of each of them.
  static Choice choose(const Section &section, const std::string &parameter, const std::optional<std::string> &fallback,
                       const std::string &description) {
    std::vector<std::string> descriptions;
    for (const auto &plugin : plugins_of(Interface::family))
      descriptions.push_back(plugin.second.description);
    Choice choice{section.choice(parameter, fallback, names(), description, descriptions), {}};
    if (choice.name.has_value())
      choice.build = declare(*choice.name, section);
    for (const std::string &name : names())
      if (name != choice.name.value_or(""))
        declare(name, section.unused());
    return choice;
  }
};

} // namespace alveole
