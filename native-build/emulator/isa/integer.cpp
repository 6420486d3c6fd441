// Integer arithmetic. Overflow wraps, here by -fwrapv.
#include "isa/instruction.h"

namespace emulator::isa {
namespace {

// Holds any product of two values of type T.
template <class T>
using Wide =
    std::conditional_t<std::is_signed_v<T>, std::conditional_t<sizeof(T) == 8, __int128_t, int64_t>,
                       std::conditional_t<sizeof(T) == 8, __uint128_t, uint64_t>>;

template <class T>
Operation product(ptx::Opcode& opcode) {
  if (opcode.take("lo")) return lanewise([](T a, T b) -> T { return a * b; });
  if (opcode.take("hi"))
    return lanewise([](T a, T b) -> T { return Wide<T>{a} * b >> 8 * sizeof(T); });
  if constexpr (sizeof(T) < 8) {
    if (opcode.take("wide")) return lanewise([](T a, T b) { return Wide<T>{a} * b; });
  }
  return {};
}

// Division traps on the host where a GPU does not: by zero, and of the least value by -1.
template <class T>
T quotient(T a, T b) {
  if (b == 0) return T(-1);
  return std::is_signed_v<T> && b == T(-1) ? -a : a / b;
}

template <class T>
Operation arithmetic(ptx::Opcode& opcode) {
  if (opcode.is("add")) return lanewise([](T a, T b) -> T { return a + b; });
  if (opcode.is("sub")) return lanewise([](T a, T b) -> T { return a - b; });
  if (opcode.is("mul")) return product<T>(opcode);
  if (opcode.is("div")) return lanewise([](T a, T b) { return quotient(a, b); });
  if (opcode.is("rem")) return lanewise([](T a, T b) -> T { return a - quotient(a, b) * b; });
  if (opcode.is("min")) return lanewise([](T a, T b) { return a < b ? a : b; });
  if (opcode.is("max")) return lanewise([](T a, T b) { return a > b ? a : b; });
  if constexpr (std::is_signed_v<T>) {
    if (opcode.is("neg")) return lanewise([](T a) -> T { return -a; });
    if (opcode.is("abs")) return lanewise([](T a) -> T { return a < 0 ? -a : a; });
  }
  return {};
}

// add.cc, addc, sub.cc and subc: the links of a sum wider than a register.
template <class T>
void emitCarryChain(Instruction& instruction, Operand a, Operand b) {
  ptx::Opcode& opcode = instruction.opcode;
  const bool subtracts = opcode.isAnyOf({"sub", "subc"});
  const Operation value = subtracts ? lanewise([](T x, T y, Flag c) -> T { return x - y - c; })
                                    : lanewise([](T x, T y, Flag c) -> T { return x + y + c; });
  const Operation carry =
      subtracts ? lanewise([](T x, T y, Flag c) { return x < Wide<T>{y} + c; })
                : lanewise([](T x, T y, Flag c) { return Wide<T>{x} + y + c > T(-1); });

  ptx::Assembler& out = instruction.out;
  const Operand carryIn = opcode.isAnyOf({"addc", "subc", "madc"}) ? out.carry() : out.constant(0);
  const Operand sum = instruction.compute(value, {a, b, carryIn});
  if (opcode.take("cc")) instruction.emit(carry, out.carry(), {a, b, carryIn});
  instruction.emit(copyBits(), instruction.destination(), {sum});
}

}  // namespace

bool translateInteger(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  const ptx::Type type = opcode.type;
  if (type.isFloat() || type.size < 2) return false;

  std::vector<Operand> sources = instruction.sources();
  const bool multipliesFirst = opcode.isAnyOf({"mad", "madc"}) && sources.size() == 3;
  if (multipliesFirst) {
    const auto multiply =
        withInteger(type, [&](auto zero) { return product<decltype(zero)>(opcode); });
    sources = {instruction.compute(multiply, {sources[0], sources[1]}), sources[2]};
  }

  if (opcode.isAnyOf({"addc", "subc", "madc"}) || opcode.has("cc")) {
    if (sources.size() != 2) return false;
    const auto emit = type.size == 4 ? emitCarryChain<uint32_t> : emitCarryChain<uint64_t>;
    emit(instruction, sources[0], sources[1]);
    return true;
  }

  // Readers ignore the bits above their type, so one 64-bit sum serves every width of mad.
  const Operation operation =
      multipliesFirst
          ? lanewise([](uint64_t a, uint64_t b) { return a + b; })
          : withInteger(type, [&](auto zero) { return arithmetic<decltype(zero)>(opcode); });
  instruction.emit(operation, instruction.destination(), sources);
  return true;
}

}  // namespace emulator::isa
