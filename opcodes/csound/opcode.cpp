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
  // AuxAlloc would zero it all. Growing a small block does not, and Csound still frees it.
  csound->AuxAlloc(csound, 1, &memory);
  memory.auxp = csound->ReAlloc(csound, memory.auxp, bytes);
  memory.endp = static_cast<char*>(memory.auxp) + bytes;
  memory.size = bytes;
  try {
    residencyOf(csound).provide(memory.auxp, bytes, pieces);
  } catch (const std::exception& failure) {
    csound->Warning(csound, "crossconv: cannot prepare memory ahead: %s", failure.what());
  }
}

}  // namespace crossconv
