// The modifiers that arithmetic, comparisons and conversions share: rounding, .ftz and .sat.
// Each becomes a step of its own around the plain operation, so the common case pays nothing.
#pragma once

#include <cfenv>
#include <cmath>
#include <limits>

#include "isa/instruction.h"

namespace emulator::isa {

inline Operation flushSubnormal(ptx::Type type) {
  return withFloat(type, [](auto zero) {
    using T = decltype(zero);
    return lanewise([](T a) {
      return std::abs(a) < std::numeric_limits<T>::min() ? std::copysign(T{0}, a) : a;
    });
  });
}

inline Operation saturate(ptx::Type type) {
  return withFloat(type, [](auto zero) {
    using T = decltype(zero);
    return lanewise([](T a) -> T { return a > 1 ? 1 : a > 0 ? a : 0; });  // NaN gives 0.
  });
}

inline void setRounding(Warp&, const Step& step, Mask) { std::fesetround(int(step.immediate)); }

// Emits the operation under the rounding mode that the opcode names.
inline void emitRounded(Instruction& instruction, Operation operation, Operand result,
                        const std::vector<Operand>& sources) {
  ptx::Opcode& opcode = instruction.opcode;
  opcode.take("rn");
  const int mode = opcode.take("rz")   ? FE_TOWARDZERO
                   : opcode.take("rm") ? FE_DOWNWARD
                   : opcode.take("rp") ? FE_UPWARD
                                       : FE_TONEAREST;
  if (mode != FE_TONEAREST) instruction.out.emit(Flow::Next, setRounding).immediate = mode;
  instruction.emit(operation, result, sources);
  if (mode != FE_TONEAREST) instruction.out.emit(Flow::Next, setRounding).immediate = FE_TONEAREST;
}

}  // namespace emulator::isa
