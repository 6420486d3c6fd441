// Floating-point arithmetic. The host's IEEE operations give the same bits as the device's.
#include "isa/float_modifiers.h"

namespace emulator::isa {
namespace {

// min and max ignore a NaN, and put -0 below +0.
template <class T>
T smaller(T a, T b) {
  const T either = fromBits<T>(toBits(a) | toBits(b));
  const bool takesFirst = (a < b) | (b != b);
  return a == b ? either : takesFirst ? a : b;
}

template <class T>
Operation arithmetic(const ptx::Opcode& opcode) {
  if (opcode.is("add")) return lanewise([](T a, T b) { return a + b; });
  if (opcode.is("sub")) return lanewise([](T a, T b) { return a - b; });
  if (opcode.is("mul")) return lanewise([](T a, T b) { return a * b; });
  if (opcode.is("div")) return lanewise([](T a, T b) { return a / b; });
  if (opcode.isAnyOf({"fma", "mad"})) {
    return lanewise([](T a, T b, T c) { return std::fma(a, b, c); });
  }
  if (opcode.is("rcp")) return lanewise([](T a) { return 1 / a; });
  if (opcode.is("sqrt")) return lanewise([](T a) { return std::sqrt(a); });
  if (opcode.is("rsqrt")) return lanewise([](T a) { return T(1 / std::sqrt(double{a})); });
  if (opcode.is("abs")) return lanewise([](T a) { return std::abs(a); });
  if (opcode.is("neg")) return lanewise([](T a) { return -a; });
  if (opcode.is("min")) return lanewise([](T a, T b) { return smaller(a, b); });
  if (opcode.is("max")) return lanewise([](T a, T b) { return -smaller(-a, -b); });
  if (opcode.is("copysign")) return lanewise([](T sign, T a) { return std::copysign(a, sign); });
  return {};
}

// The hardware only approximates these. The host's values lie within its documented error.
Operation specialFunction(const ptx::Opcode& opcode) {
  if (opcode.is("ex2")) return lanewise([](float a) { return std::exp2(a); });
  if (opcode.is("lg2")) return lanewise([](float a) { return std::log2(a); });
  if (opcode.is("sin")) return lanewise([](float a) { return std::sin(a); });
  if (opcode.is("cos")) return lanewise([](float a) { return std::cos(a); });
  if (opcode.is("tanh")) return lanewise([](float a) { return std::tanh(a); });
  return {};
}

unsigned flopsOf(const ptx::Opcode& opcode) {
  if (opcode.isAnyOf({"abs", "neg", "min", "max", "copysign"})) return 0;
  return opcode.isAnyOf({"fma", "mad"}) ? 2 : 1;
}

// rcp.approx.ftz.f64 and rsqrt.approx.ftz.f64 read and write only the upper half of a double.
Operation flushToUpperHalf() {
  return lanewise([](uint64_t a) {
    const bool isSubnormal = !(a & 0x7ff0'0000'0000'0000);
    return a & (isSubnormal ? 0x8000'0000'0000'0000 : 0xffff'ffff'0000'0000);
  });
}

}  // namespace

bool translateFloating(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  const ptx::Type type = opcode.type;
  if (!type.isFloat()) return false;
  Operation operation =
      withFloat(type, [&](auto zero) { return arithmetic<decltype(zero)>(opcode); });
  if (!operation && type.isSingle()) operation = specialFunction(opcode);
  if (!operation) return false;

  opcode.takeAny({"approx", "full"});
  Operation flush;
  if (opcode.take("ftz")) flush = type.isSingle() ? flushSubnormal(type) : flushToUpperHalf();

  std::vector<Operand> sources = instruction.sources();
  if (flush) {
    for (Operand& source : sources) source = instruction.compute(flush, {source});
  }
  const Operand result = instruction.destination();
  emitRounded(instruction, operation, result, sources);
  instruction.out.countFlops(type.size, flopsOf(opcode));
  if (flush) instruction.emit(flush, result, {result});
  if (opcode.take("sat")) instruction.emit(saturate(type), result, {result});
  return true;
}

}  // namespace emulator::isa
