#include "csound/opcode.hpp"

#include <exception>

#include "background/residency.hpp"
#include "csound/hosted_task.hpp"

namespace crossconv {
namespace {

int deleteResidency(CSOUND* /*csound*/, void* residency) {
  delete static_cast<Residency*>(residency);
  return OK;
}

Residency& residencyOf(CSOUND* csound) {
  Residency*& residency = instanceVariable<Residency>(csound, "crossconv::residency");
  if (residency == nullptr) {
    residency = new Residency;
    csound->RegisterResetCallback(csound, residency, deleteResidency);
  }
  return *residency;
}

}  // namespace

void allocateResident(CSOUND* csound, AUXCH& memory, std::size_t bytes,
                      const Arena::Pieces& pieces) {
  // AuxAlloc would zero it all. Csound frees a block that is put in its place just the same.
  csound->AuxAlloc(csound, 1, &memory);
  compat::replaceBlock(csound, memory.auxp, bytes);
  memory.endp = static_cast<char*>(memory.auxp) + bytes;
  memory.size = bytes;
  try {
    residencyOf(csound).provide(memory.auxp, bytes, pieces);
  } catch (const std::exception& failure) {
    csound->Warning(csound, "crossconv: cannot prepare memory ahead: %s", failure.what());
  }
}

}  // namespace crossconv
