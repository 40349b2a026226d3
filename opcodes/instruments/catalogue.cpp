#include "instruments/catalogue.hpp"

#include <stdexcept>

#include "instruments/dynconvolver/dynconvolver.hpp"
#include "instruments/hybridverb/hybridverb.hpp"
#include "instruments/laivconv/laivconv.hpp"
#include "instruments/liveconvolver/liveconvolver.hpp"
#include "instruments/mimic/mimic.hpp"
#include "instruments/tvconvolver/tvconvolver.hpp"

namespace crossconv {
namespace {

template <class Class>
Model modelOf() {
  return {Class::describe(), [](const Window& window, Host& host) -> std::unique_ptr<Instrument> {
            return std::make_unique<Class>(window, host);
          }};
}

}  // namespace

const std::vector<Model>& catalogue() {
  static const std::vector<Model> models{modelOf<DynConvolver>(),  modelOf<HybridVerb>(),
                                         modelOf<LaivConvolver>(), modelOf<LiveConvolver>(),
                                         modelOf<Mimic>(),         modelOf<TvConvolver>()};
  return models;
}

const Model& modelNamed(std::string_view name) {
  std::string names;
  for (const Model& model : catalogue()) {
    if (model.window.name == name) return model;
    names += (names.empty() ? "" : ", ") + model.window.name;
  }
  throw std::invalid_argument("there is no instrument \"" + std::string(name) + "\"; choose from " +
                              names);
}

}  // namespace crossconv
