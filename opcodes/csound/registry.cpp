#include "csound/registry.hpp"

#include <cstdlib>
#include <string_view>

namespace crossconv {
namespace {

const Registration* firstRegistration = nullptr;

bool userKeepsBuiltins() {
  const char* variable = std::getenv("CROSSCONV_KEEP_BUILTINS");
  return variable != nullptr && std::string_view(variable) == "1";
}

}  // namespace

Registration::Registration(const compat::Entry& entry, const char* stockArguments) noexcept
    : entry_(entry), stockArguments_(stockArguments), next_(firstRegistration) {
  firstRegistration = this;
}

int Registration::installAll(CSOUND* csound) {
  constexpr const char* kMark = "crossconv.registered";
  const bool isFirstTime = csound->QueryGlobalVariable(csound, kMark) == nullptr;
  if (isFirstTime) csound->CreateGlobalVariable(csound, kMark, 1);
  for (const Registration* each = firstRegistration; each != nullptr; each = each->next_) {
    if (each->stockArguments_ != nullptr) {
      each->takeOver(csound);
    } else if (isFirstTime && compat::append(csound, each->entry_) != OK) {
      return NOTOK;
    }
  }
  return OK;
}

bool Registration::hasTakenOver(CSOUND* csound, const char* name) {
  for (const Registration* each = firstRegistration; each != nullptr; each = each->next_) {
    if (each->stockArguments_ == nullptr || std::string_view(name) != each->entry_.name) continue;
    const OENTRY* stock = each->findStock(csound);
    return stock != nullptr && compat::passesOf(*stock).init == each->entry_.init;
  }
  return false;
}

OENTRY* Registration::findStock(CSOUND* csound) const {
  return compat::find(csound, entry_.name, entry_.outputs, stockArguments_);
}

// Of two opcodes with one name Csound takes the first, so ours must replace a stock entry that is
// there, and be appended if the stock one is still to come.
void Registration::takeOver(CSOUND* csound) const {
  if (userKeepsBuiltins()) return;
  OENTRY* stock = findStock(csound);
  if (stock == nullptr) {
    compat::append(csound, entry_);
  } else if (std::string_view(stock->intypes) == entry_.inputs &&
             std::string_view(stock->outypes) == entry_.outputs) {
    compat::overwrite(*stock, entry_);
  }
}

}  // namespace crossconv
