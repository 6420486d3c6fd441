// cvt, as a chain of simple steps on the destination register.
#include "isa/float_modifiers.h"

namespace emulator::isa {
namespace {

// Keeps the bits of this type, and extends them as its sign says.
Operation narrow(ptx::Type type) {
  return withIntegerOrByte(type, [](auto zero) {
    using T = decltype(zero);
    return lanewise([](T a) { return a; });
  });
}

template <class T>
Operation roundToIntegral(ptx::Opcode& opcode) {
  if (opcode.take("rni")) return lanewise([](T a) { return std::nearbyint(a); });
  if (opcode.take("rzi")) return lanewise([](T a) { return std::trunc(a); });
  if (opcode.take("rmi")) return lanewise([](T a) { return std::floor(a); });
  if (opcode.take("rpi")) return lanewise([](T a) { return std::ceil(a); });
  return {};
}

// Out-of-range values saturate. NaN gives zero if both types are narrow, and else only the top bit.
template <class To, class From>
To toInteger(From a) {
  using Limits = std::numeric_limits<To>;
  if (a != a)
    return sizeof(From) < 8 && sizeof(To) < 8 ? 0 : To(uint64_t{1} << (8 * sizeof(To) - 1));
  if (a <= From(Limits::min())) return Limits::min();
  if (a >= From(Limits::max())) return Limits::max();
  return To(a);
}

template <class From>
Operation toFloat(ptx::Type to) {
  return withFloat(to,
                   [](auto zero) { return lanewise([](From a) { return decltype(zero)(a); }); });
}

template <class From>
Operation fromFloat(ptx::Type to) {
  if (to.isFloat()) return toFloat<From>(to);
  return withIntegerOrByte(
      to, [](auto zero) { return lanewise([](From a) { return toInteger<decltype(zero)>(a); }); });
}

}  // namespace

bool translateConversion(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  const ptx::Type to = opcode.type, from = opcode.sourceType;
  if (!opcode.is("cvt") || !from.size) return false;
  const Operand result = instruction.destination();
  Operand value = instruction.source(1);
  const auto apply = [&](Operation operation) {
    instruction.emit(operation, result, {std::exchange(value, result)});
  };

  if (!from.isFloat() && !to.isFloat()) {
    if (from.size < to.size) apply(narrow(from));
    if (from.size >= to.size || to.size < 8) apply(narrow(to));
    return true;
  }

  const bool flushes = opcode.take("ftz");
  Operation convert;
  if (from.isFloat()) {
    if (flushes && from.isSingle()) apply(flushSubnormal(from));
    convert = withFloat(from, [&](auto zero) {
      if (const Operation round = roundToIntegral<decltype(zero)>(opcode)) apply(round);
      return fromFloat<decltype(zero)>(to);
    });
  } else {
    apply(narrow(from));
    convert = from.kind == ptx::Type::Signed ? toFloat<int64_t>(to) : toFloat<uint64_t>(to);
  }
  emitRounded(instruction, convert, result, {std::exchange(value, result)});
  if (flushes && to.isSingle()) apply(flushSubnormal(to));
  if (opcode.take("sat") && to.isFloat()) apply(saturate(to));
  return true;
}

}  // namespace emulator::isa
