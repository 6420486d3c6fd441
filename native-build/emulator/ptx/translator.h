#pragma once

#include <map>
#include <string>

#include "machine/kernel.h"
#include "ptx/syntax.h"

namespace emulator::ptx {

// Where a module's .global and .const variables live.
using Addresses = std::map<std::string, uint64_t>;

// Decodes a kernel and every function it calls. Throws a Fault for PTX that cannot be emulated.
Kernel translate(const Module& module, const Function& kernel, const Addresses& globals);

}  // namespace emulator::ptx
