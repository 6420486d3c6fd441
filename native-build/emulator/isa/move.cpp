// mov, selp and cvta: instructions that pass bits on without interpreting them.
#include "isa/instruction.h"

namespace emulator::isa {
namespace {

uint64_t lowBits(unsigned bytes) { return ~uint64_t{0} >> (64 - 8 * bytes); }

unsigned partBytes(const Instruction& instruction, size_t parts) {
  const unsigned size = instruction.opcode.type.size;
  if ((parts != 2 && parts != 4) || size < parts) throw ptx::Unsupported("unsupported vector");
  return size / parts;
}

// mov.b64 {low, high}, whole
void unpack(Instruction& instruction) {
  const auto extract = lanewise([](uint64_t a, uint64_t shift, uint64_t mask) {  //
    return a >> shift & mask;
  });
  ptx::Assembler& out = instruction.out;
  const auto& parts = instruction.term(0).items;
  const unsigned bytes = partBytes(instruction, parts.size());
  for (size_t i = 0; i < parts.size(); ++i) {
    instruction.emit(
        extract, out.destination(parts[i]),
        {instruction.source(1), out.constant(8 * bytes * i), out.constant(lowBits(bytes))});
  }
}

// mov.b64 whole, {low, high}
void pack(Instruction& instruction) {
  const auto join = lanewise([](uint64_t high, uint64_t low, uint64_t shift, uint64_t mask) {
    return high << shift | (low & mask);
  });
  ptx::Assembler& out = instruction.out;
  const auto& parts = instruction.term(1).items;
  const unsigned bytes = partBytes(instruction, parts.size());
  Operand high = out.source(parts.back());
  for (size_t i = parts.size() - 1; i-- > 0;) {
    instruction.emit(
        join, instruction.destination(),
        {high, out.source(parts[i]), out.constant(8 * bytes), out.constant(lowBits(bytes))});
    high = instruction.destination();
  }
}

Operation move(ptx::Opcode& opcode) {
  if (opcode.is("selp")) {
    return lanewise([](uint64_t a, uint64_t b, Flag first) { return first ? a : b; });
  }
  if (opcode.is("cvta")) opcode.takeAny({"to", "global", "shared", "local", "const", "param"});
  if (opcode.type.kind != ptx::Type::Predicate) return copyBits();
  return lanewise([](uint64_t a) { return a & 1; });  // True is written as 1 or as -1.
}

}  // namespace

bool translateMove(Instruction& instruction) {
  ptx::Opcode& opcode = instruction.opcode;
  if (!opcode.isAnyOf({"mov", "selp", "cvta"})) return false;
  if (instruction.term(0).kind == ptx::Term::List) {
    unpack(instruction);
  } else if (instruction.term(1).kind == ptx::Term::List) {
    pack(instruction);
  } else {
    instruction.emit(move(opcode), instruction.destination(), instruction.sources());
  }
  return true;
}

}  // namespace emulator::isa
