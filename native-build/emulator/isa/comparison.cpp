// setp, set and testp.
#include "isa/float_modifiers.h"

namespace emulator::isa {
namespace {

template <class T>
Operation ordered(ptx::Opcode& opcode) {
  if (opcode.take("eq")) return lanewise([](T a, T b) { return a == b; });
  if (opcode.take("ne")) return lanewise([](T a, T b) { return (a < b) | (a > b); });
  if (opcode.takeAny({"lt", "lo"})) return lanewise([](T a, T b) { return a < b; });
  if (opcode.takeAny({"le", "ls"})) return lanewise([](T a, T b) { return a <= b; });
  if (opcode.takeAny({"gt", "hi"})) return lanewise([](T a, T b) { return a > b; });
  if (opcode.takeAny({"ge", "hs"})) return lanewise([](T a, T b) { return a >= b; });
  return {};
}

// The forms that end in "u" also hold when either side is NaN.
template <class T>
Operation floating(ptx::Opcode& opcode) {
  if (opcode.take("equ")) return lanewise([](T a, T b) { return !(a < b) & !(a > b); });
  if (opcode.take("neu")) return lanewise([](T a, T b) { return a != b; });
  if (opcode.take("ltu")) return lanewise([](T a, T b) { return !(a >= b); });
  if (opcode.take("leu")) return lanewise([](T a, T b) { return !(a > b); });
  if (opcode.take("gtu")) return lanewise([](T a, T b) { return !(a <= b); });
  if (opcode.take("geu")) return lanewise([](T a, T b) { return !(a < b); });
  if (opcode.take("num")) return lanewise([](T a, T b) { return !std::isunordered(a, b); });
  if (opcode.take("nan")) return lanewise([](T a, T b) { return std::isunordered(a, b); });
  return ordered<T>(opcode);
}

template <class T>
Operation property(ptx::Opcode& opcode) {
  if (opcode.take("finite")) return lanewise([](T a) { return std::isfinite(a); });
  if (opcode.take("infinite")) return lanewise([](T a) { return std::isinf(a); });
  if (opcode.take("number")) return lanewise([](T a) { return !std::isnan(a); });
  if (opcode.take("notanumber")) return lanewise([](T a) { return std::isnan(a); });
  return {};
}

void emitComparison(Instruction& instruction, ptx::Type type, Operand result) {
  ptx::Opcode& opcode = instruction.opcode;
  std::vector<Operand> sources = instruction.sources();
  if (!type.isFloat()) {
    const auto choose = [&](auto zero) { return ordered<decltype(zero)>(opcode); };
    return instruction.emit(withInteger(type, choose), result, sources);
  }
  if (opcode.take("ftz")) {
    for (Operand& source : sources) source = instruction.compute(flushSubnormal(type), {source});
  }
  const auto choose = [&](auto zero) { return floating<decltype(zero)>(opcode); };
  instruction.emit(withFloat(type, choose), result, sources);
}

}  // namespace

bool translateComparison(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  if (!opcode.isAnyOf({"setp", "set", "testp"})) return false;
  const Operand result = instruction.destination();
  if (opcode.is("setp")) {
    emitComparison(instruction, opcode.type, result);
  } else if (opcode.is("set")) {
    emitComparison(instruction, opcode.sourceType, result);
    const Operand truth = instruction.out.constant(opcode.type.isFloat() ? toBits(1.0f) : ~0u);
    instruction.emit(lanewise([](Flag holds, uint64_t value) { return holds ? value : 0; }), result,
                     {result, truth});
  } else {
    const auto choose = [&](auto zero) { return property<decltype(zero)>(opcode); };
    instruction.emit(withFloat(opcode.type, choose), result, instruction.sources());
  }
  return true;
}

}  // namespace emulator::isa
