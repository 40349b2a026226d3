#pragma once

// The only file that includes Csound's headers, and the only one that knows its version.

#include <csdl.h>

#include <cstring>
#include <type_traits>

#include "dsp/core/numbers.hpp"

static_assert(std::is_same_v<MYFLT, double>, "crossconv needs Csound with 64-bit samples");

namespace crossconv::compat {

using Pass = int (*)(CSOUND*, void*);

/// All that Csound needs to know of an opcode. `perform` is null for one that only runs at init.
struct Entry {
  const char* name;
  const char* outputs;
  const char* inputs;
  std::size_t structBytes;
  Pass init;
  Pass perform;
};

inline int append(CSOUND* csound, const Entry& entry) {
  const int passes = entry.perform != nullptr ? 3 : 1;
  return csound->AppendOpcode(csound, entry.name, static_cast<int>(entry.structBytes), 0, passes,
                              entry.outputs, entry.inputs, entry.init, entry.perform, nullptr);
}

/// The opcode that an orchestra gets for this name and these argument types, or null.
inline OENTRY* find(CSOUND* csound, const char* name, const char* outputs, const char* arguments) {
  return csound->find_opcode_new(csound, const_cast<char*>(name), const_cast<char*>(outputs),
                                 const_cast<char*>(arguments));
}

inline bool runs(const OENTRY& found, const Entry& entry) { return found.iopadr == entry.init; }

inline void overwrite(OENTRY& found, const Entry& entry) {
  found.dsblksiz = static_cast<uint16>(entry.structBytes);
  found.thread = 3;
  found.iopadr = entry.init;
  found.kopadr = entry.perform;
  found.aopadr = nullptr;
}

inline double sampleRate(CSOUND* csound, const OPDS& /*opcode*/) { return csound->GetSr(csound); }

inline bool isSampleAccurate(CSOUND* csound) {
  OPARMS options;
  csound->GetOParms(csound, &options);
  return options.sampleAccurate != 0;
}

inline bool isAudioRate(CSOUND* csound, MYFLT* argument) {
  return std::strcmp(csound->GetTypeForArg(argument)->varTypeName, "a") == 0;
}

/// A function table's samples, without the guard point. Null if there is no such table.
struct Table {
  MYFLT* samples = nullptr;
  Count length = 0;
};

inline Table findTable(CSOUND* csound, int number) {
  Table table;
  table.length = csound->GetTable(csound, &table.samples, number);
  return table;
}

inline void setString(CSOUND* csound, STRINGDAT& string, const char* text) {
  csound->Free(csound, string.data);
  string.data = csound->Strdup(csound, const_cast<char*>(text));
  string.size = static_cast<int>(std::strlen(text)) + 1;
}

}  // namespace crossconv::compat
