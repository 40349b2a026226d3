#pragma once

// The only file that includes Csound's headers, and the only one that knows its version.

#include <csdl.h>
#undef _CR  // libstdc++ has a name of its own like this

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "dsp/core/numbers.hpp"

static_assert(std::is_same_v<MYFLT, double>, "crossconv needs Csound with 64-bit samples");

namespace crossconv::compat {

using Pass = int (*)(CSOUND*, void*);

/// What an opcode shares with other instruments. With several threads (-j), Csound keeps the order
/// of two instruments only if one declares that it writes what the other uses.
constexpr int kReadsTables = TR, kWritesTables = TW, kUsesChannels = _CB;

/// The number of the sine wave that every orchestra has.
constexpr int kSineTable = -1;

/// All that Csound needs to know of an opcode. `perform` is null for one that only runs at init,
/// and `deinit` for one with nothing to do when its note ends.
struct Entry {
  const char* name;
  const char* outputs;
  const char* inputs;
  std::size_t structBytes;
  Pass init;
  Pass perform;
  Pass deinit;
  int access;
};

struct Passes {
  Pass init, perform;
};

/// A function table's samples, without the guard point. Null if there is no such table.
struct Table {
  MYFLT* samples = nullptr;
  Count length = 0;
};

#if CS_VERSION < 7

using ChannelPointer = MYFLT*;

constexpr int kModuleInfo =
    (CS_APIVERSION << 16) + (CS_APISUBVER << 8) + static_cast<int>(sizeof(MYFLT));

inline int append(CSOUND* csound, const Entry& entry) {
  const int passes = entry.perform != nullptr ? 3 : 1;
  return csound->AppendOpcode(csound, entry.name, static_cast<int>(entry.structBytes), entry.access,
                              passes, entry.outputs, entry.inputs, entry.init, entry.perform,
                              nullptr);
}

/// To be called in an opcode's init pass, with its entry's `deinit`.
inline void requestDeinit(CSOUND* csound, void* opcode, Pass deinit) {
  if (deinit != nullptr) csound->RegisterDeinitCallback(csound, opcode, deinit);
}

/// The opcode that an orchestra gets for this name and these argument types, or null.
inline OENTRY* find(CSOUND* csound, const char* name, const char* outputs, const char* arguments) {
  return csound->find_opcode_new(csound, const_cast<char*>(name), const_cast<char*>(outputs),
                                 const_cast<char*>(arguments));
}

inline Passes passesOf(const OENTRY& found) { return {found.iopadr, found.kopadr}; }

inline void overwrite(OENTRY& found, const Entry& entry) {
  found.dsblksiz = static_cast<uint16>(entry.structBytes);
  found.flags |= entry.access;
  found.thread = 3;
  found.iopadr = entry.init;
  found.kopadr = entry.perform;
  found.aopadr = nullptr;
}

inline double sampleRate(CSOUND* csound, const OPDS& /*opcode*/) { return csound->GetSr(csound); }

inline Count currentPeriod(CSOUND* csound) {
  return static_cast<Count>(csound->GetKcounter(csound));
}

inline OPARMS optionsOf(CSOUND* csound) {
  OPARMS options;
  csound->GetOParms(csound, &options);
  return options;
}

inline const FUNC* findFunction(CSOUND* csound, MYFLT number) {
  return csound->FTnp2Find(csound, &number);
}

inline Table findTable(CSOUND* csound, int number) {
  if (number == kSineTable) {
    const FUNC& sine = *findFunction(csound, number);
    return {sine.ftable, sine.flen};
  }
  Table table;
  table.length = csound->GetTable(csound, &table.samples, number);
  return table;
}

inline const CS_TYPE* typeOf(CSOUND* csound, MYFLT* argument) {
  return csound->GetTypeForArg(argument);
}

#else

using ChannelPointer = void*;

constexpr int kModuleInfo = CSOUND_MODULE_INFO;

inline int append(CSOUND* csound, const Entry& entry) {
  return csound->AppendOpcode(csound, entry.name, entry.structBytes, entry.access, entry.outputs,
                              entry.inputs, entry.init, entry.perform, entry.deinit);
}

// The entry holds the deinit pass.
inline void requestDeinit(CSOUND* /*csound*/, void* /*opcode*/, Pass /*deinit*/) {}

inline OENTRY* find(CSOUND* csound, const char* name, const char* outputs, const char* arguments) {
  return const_cast<OENTRY*>(csound->FindOpcode(csound, 0, const_cast<char*>(name),
                                                const_cast<char*>(outputs),
                                                const_cast<char*>(arguments)));
}

inline Passes passesOf(const OENTRY& found) { return {found.init, found.perf}; }

inline void overwrite(OENTRY& found, const Entry& entry) {
  found.dsblksiz = entry.structBytes;
  found.flags |= entry.access;
  found.init = entry.init;
  found.perf = entry.perform;
  found.deinit = entry.deinit;
}

// An opcode inside a UDO may have a rate of its own.
inline double sampleRate(CSOUND* /*csound*/, const OPDS& opcode) { return opcode.insdshead->esr; }

inline Count currentPeriod(CSOUND* csound) {
  return static_cast<Count>(csound->GetEngineKcounter(csound));
}

inline OPARMS optionsOf(CSOUND* csound) { return *csound->GetOParms(csound); }

inline const FUNC* findFunction(CSOUND* csound, MYFLT number) {
  return csound->FTFind(csound, &number);
}

inline Table findTable(CSOUND* csound, int number) {
  // Asked for a missing table while a note plays, FTFind ends the whole performance.
  MYFLT* genArguments = nullptr;
  if (number != kSineTable && csound->GetTableArgs(csound, &genArguments, number) < 0) return {};
  const FUNC* table = findFunction(csound, number);
  return table != nullptr ? Table{table->ftable, table->flen} : Table{};
}

inline const CS_TYPE* typeOf(CSOUND* /*csound*/, MYFLT* argument) {
  return GetTypeForArg(argument);
}

#endif

inline bool isAudioRate(CSOUND* csound, MYFLT* argument) {
  return std::strcmp(typeOf(csound, argument)->varTypeName, "a") == 0;
}

inline bool isSampleAccurate(CSOUND* csound) { return optionsOf(csound).sampleAccurate != 0; }

/// Whether the output goes to a file, and so need not keep up with a clock.
inline bool writesFile(CSOUND* csound) {
  const OPARMS options = optionsOf(csound);
  // As in Csound's check_rtaudio_name(): only a colon or a number below 1024 may follow.
  const auto isDevice = [](const char* name, const char* own) {
    for (const char* prefix : {own, "devaudio"}) {
      if (name == nullptr || std::strncmp(name, prefix, std::strlen(prefix)) != 0) continue;
      const char* rest = name + std::strlen(prefix);
      const bool isNumber = rest[std::strspn(rest, "0123456789")] == '\0';
      return *rest == ':' || (isNumber && std::strtol(rest, nullptr, 10) < 1024);
    }
    return false;
  };
  return options.sfwrite != 0 && !isDevice(options.outfilename, "dac") &&
         !isDevice(options.infilename, "adc");
}

/// A table that GEN01 filled has its file's rate and channels. Any other is mono, at `sr`.
struct TableFormat {
  double sampleRate;
  Count channels;
};

inline TableFormat formatOfTable(CSOUND* csound, const OPDS& opcode, const MYFLT* number) {
  const FUNC& table = *findFunction(csound, *number);
  const double fileRate = table.gen01args.sample_rate;
  return {fileRate >= 1000 ? fileRate : sampleRate(csound, opcode),
          table.nchanls > 1 ? table.nchanls : 1};
}

/// The values of a k-rate array, of any number of dimensions.
inline Table valuesOf(const ARRAYDAT& array) {
  if (array.data == nullptr || array.dimensions < 1) return {};
  Count length = 1;
  for (int axis = 0; axis < array.dimensions; ++axis) length *= array.sizes[axis];
  return {array.data, length};
}

/// Never ReAlloc: it moves a block before it locks the list that the block is in. A host's thread
/// that makes a channel just then corrupts the heap, which shows when the instance is destroyed.
template <class T>
void replaceBlock(CSOUND* csound, T*& block, std::size_t bytes) {
  csound->Free(csound, std::exchange(block, static_cast<T*>(csound->Malloc(csound, bytes))));
}

/// Makes a k-rate array a row of zeros. For an init pass only.
inline void makeRow(CSOUND* csound, ARRAYDAT& array, int length) {
  const std::size_t bytes = length * sizeof(MYFLT);
  if (array.sizes == nullptr) array.sizes = static_cast<int*>(csound->Calloc(csound, sizeof(int)));
  if (array.data == nullptr || array.allocated < bytes) {
    replaceBlock(csound, array.data, bytes);
    array.allocated = bytes;
  }
  array.dimensions = 1;
  array.sizes[0] = length;
  array.arrayMemberSize = sizeof(MYFLT);
  std::memset(array.data, 0, bytes);
}

/// A channel's value, made if it is new. For an init pass only: it throws if the type differs.
inline void* channel(CSOUND* csound, const char* name, int type) {
  ChannelPointer value = nullptr;
  if (csound->GetChannelPtr(csound, &value, name, type) != CSOUND_SUCCESS) {
    throw std::runtime_error(std::string("the channel ") + name + " has another type");
  }
  return value;
}

inline bool hasChannel(CSOUND* csound, const char* name) {
  // Without a type it makes none, and gives the type of one that exists.
  ChannelPointer value = nullptr;
  return csound->GetChannelPtr(csound, &value, name, 0) > 0;
}

inline void reserveString(CSOUND* csound, STRINGDAT& string, std::size_t bytes) {
  if (string.data != nullptr && static_cast<std::size_t>(string.size) >= bytes) return;
  auto* roomier = static_cast<char*>(csound->Calloc(csound, bytes));
  if (string.data != nullptr) std::snprintf(roomier, bytes, "%s", string.data);
  csound->Free(csound, std::exchange(string.data, roomier));
  string.size = static_cast<decltype(string.size)>(bytes);
}

/// Writes as much of the text as the string has room for.
inline void overwriteString(STRINGDAT& string, const char* text) {
  std::snprintf(string.data, string.size, "%s", text);
}

inline void setString(CSOUND* csound, STRINGDAT& string, const char* text) {
  reserveString(csound, string, std::strlen(text) + 1);
  overwriteString(string, text);
}

}  // namespace crossconv::compat
