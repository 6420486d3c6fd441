// Logic, shifts and bit fields.
#include "isa/instruction.h"

namespace emulator::isa {
namespace {

template <class T>
constexpr uint32_t kWidth = 8 * sizeof(T);

uint64_t lowOnes(uint32_t count) { return count < 64 ? (uint64_t{1} << count) - 1 : ~uint64_t{0}; }

// Zero has no significant bits.
uint32_t significantBits(uint64_t a) { return a ? 64 - __builtin_clzll(a) : 0; }

template <class T>
T reverseBits(T a) {
  uint64_t reversed = 0;
  for (uint32_t i = 0; i < kWidth<T>; ++i) reversed = reversed << 1 | (a >> i & 1);
  return reversed;
}

// The highest bit that is not a sign bit, or -1.
template <class T>
int32_t findHighestBit(T a) {
  if constexpr (std::is_signed_v<T>) a = a < 0 ? ~a : a;
  return significantBits(a) - 1;
}

template <class T>
T shiftRight(T a, uint32_t count) {
  if (count < kWidth<T>) return a >> count;
  return std::is_signed_v<T> ? a >> (kWidth<T> - 1) : 0;
}

template <class T>
T extractField(T a, uint8_t position, uint8_t length) {
  const uint64_t field = shiftRight(a, position) & lowOnes(length);
  const bool negative = std::is_signed_v<T> && length && shiftRight(a, position + length - 1) & 1;
  return negative ? field | ~lowOnes(length) : field;
}

uint64_t insertField(uint64_t field, uint64_t into, uint8_t position, uint8_t length) {
  if (position >= 64) return into;
  const uint64_t mask = lowOnes(length) << position;
  return (into & ~mask) | (field << position & mask);
}

uint64_t join(uint32_t low, uint32_t high) { return uint64_t{high} << 32 | low; }

// Each nibble of the selector picks one of eight bytes. Its top bit asks for that byte's sign.
uint32_t permuteBytes(uint32_t a, uint32_t b, uint32_t selector) {
  uint32_t result = 0;
  for (unsigned i = 0; i < 4; ++i) {
    const uint32_t choice = selector >> 4 * i;
    const int8_t byte = join(a, b) >> 8 * (choice & 7);
    result |= uint32_t{uint8_t(choice & 8 ? byte >> 7 : byte)} << 8 * i;
  }
  return result;
}

uint32_t lookUpLogic(uint32_t a, uint32_t b, uint32_t c, uint32_t table) {
  uint32_t result = 0;
  for (unsigned row = 0; row < 8; ++row) {
    if (table >> row & 1) result |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
  }
  return result;
}

Operation logic(const ptx::Opcode& opcode) {
  if (opcode.type.kind == ptx::Type::Predicate) {
    if (opcode.is("not")) return lanewise([](Flag a) { return a ^ 1; });
    // A literal true is -1, which must not leak into a predicate.
    if (opcode.is("or")) return lanewise([](Flag a, Flag b) { return (a | b) & 1; });
    if (opcode.is("xor")) return lanewise([](Flag a, Flag b) { return (a ^ b) & 1; });
  }
  if (opcode.is("not")) return lanewise([](uint64_t a) { return ~a; });
  if (opcode.is("and")) return lanewise([](uint64_t a, uint64_t b) { return a & b; });
  if (opcode.is("or")) return lanewise([](uint64_t a, uint64_t b) { return a | b; });
  if (opcode.is("xor")) return lanewise([](uint64_t a, uint64_t b) { return a ^ b; });
  if (opcode.is("shl")) return lanewise([](uint64_t a, uint32_t n) { return n < 64 ? a << n : 0; });
  if (opcode.is("bfi")) {
    return lanewise(
        [](uint64_t a, uint64_t b, uint8_t at, uint8_t n) { return insertField(a, b, at, n); });
  }
  using Word = uint32_t;
  if (opcode.is("prmt"))
    return lanewise([](Word a, Word b, Word c) { return permuteBytes(a, b, c); });
  if (opcode.is("lop3")) {
    return lanewise([](Word a, Word b, Word c, Word table) { return lookUpLogic(a, b, c, table); });
  }
  return {};
}

template <class T>
Operation ofWidth(ptx::Opcode& opcode) {
  if (opcode.is("shr")) return lanewise([](T a, uint32_t n) { return shiftRight(a, n); });
  if (opcode.is("bfe"))
    return lanewise([](T a, uint8_t at, uint8_t n) { return extractField(a, at, n); });
  if (opcode.is("bfind") && opcode.take("shiftamt")) {
    return lanewise(
        [](T a) { return findHighestBit(a) < 0 ? ~0u : kWidth<T> - 1 - findHighestBit(a); });
  }
  if (opcode.is("bfind")) return lanewise([](T a) { return findHighestBit(a); });
  if constexpr (std::is_unsigned_v<T>) {
    if (opcode.is("popc")) return lanewise([](T a) { return __builtin_popcountll(a); });
    if (opcode.is("clz")) return lanewise([](T a) { return kWidth<T> - significantBits(a); });
    if (opcode.is("brev")) return lanewise([](T a) { return reverseBits(a); });
  }
  return {};
}

void emitFunnelShift(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  using Word = uint32_t;
  Operation limit, shift;
  if (opcode.take("wrap")) limit = lanewise([](Word n) { return n & 31; });
  if (opcode.take("clamp")) limit = lanewise([](Word n) { return n < 32 ? n : 32; });
  if (opcode.take("l"))
    shift = lanewise([](Word a, Word b, Word n) { return join(a, b) << n >> 32; });
  if (opcode.take("r")) shift = lanewise([](Word a, Word b, Word n) { return join(a, b) >> n; });
  const Operand count = instruction.compute(limit, {instruction.source(3)});
  instruction.emit(shift, instruction.destination(),
                   {instruction.source(1), instruction.source(2), count});
}

}  // namespace

bool translateBitwise(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  if (opcode.is("shf")) {
    emitFunnelShift(instruction);
    return true;
  }
  Operation operation = logic(opcode);
  if (!operation) {
    operation =
        withInteger(opcode.type, [&](auto zero) { return ofWidth<decltype(zero)>(opcode); });
  }
  if (!operation) return false;
  instruction.emit(operation, instruction.destination(), instruction.sources());
  return true;
}

}  // namespace emulator::isa
