// One PTX instruction on its way to becoming steps, and the families that know how.
#pragma once

#include <vector>

#include "isa/lanewise.h"
#include "ptx/assembler.h"
#include "ptx/opcode.h"

namespace emulator::isa {

struct Instruction {
  ptx::Opcode opcode;
  const std::vector<ptx::Term>& terms;
  uint32_t usedBytes;
  ptx::Assembler& out;

  const ptx::Term& term(size_t index) const {
    if (index >= terms.size()) throw ptx::Unsupported("too few operands");
    return terms[index];
  }

  Operand source(size_t index) const { return out.source(term(index)); }
  Operand destination() const { return out.destination(term(0)); }

  // Every operand after the destination.
  std::vector<Operand> sources() const {
    std::vector<Operand> operands;
    for (size_t i = 1; i < terms.size(); ++i) operands.push_back(source(i));
    return operands;
  }

  // Both results of "d|p". Where the instruction names one, the second is a scratch register.
  std::pair<Operand, Operand> destinationPair() const {
    const auto& pair = term(0).items;
    if (pair.size() != 2) return {destination(), out.scratch()};
    return {out.destination(pair[0]), out.destination(pair[1])};
  }

  void emit(Operation operation, Operand result, std::vector<Operand> operands) const {
    if (!operation) throw ptx::Unsupported("unknown instruction");
    if (operands.size() != operation.sources) throw ptx::Unsupported("wrong number of operands");
    operands.insert(operands.begin(), result);
    out.emit(Flow::Next, operation.run, operands);
  }

  // Emits an intermediate step, and returns where its result will be.
  Operand compute(Operation operation, const std::vector<Operand>& operands) const {
    const Operand result = out.scratch();
    emit(operation, result, operands);
    return result;
  }
};

// Each returns false if the instruction belongs to another family.
bool translateMove(Instruction&);
bool translateComparison(Instruction&);
bool translateConversion(Instruction&);
bool translateMemory(Instruction&);
bool translateCollective(Instruction&);
bool translateFloating(Instruction&);
bool translateBitwise(Instruction&);
bool translateInteger(Instruction&);

}  // namespace emulator::isa
