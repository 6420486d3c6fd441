#include "ptx/assembler.h"

#include <algorithm>
#include <utility>

#include "isa/lanewise.h"

namespace emulator::ptx {

Assembler::Assembler(Kernel& kernel) : kernel(kernel) {
  openScope();
  for (const char* name : kSpecialRegisters) define(name, newRegister());
  define("WARP_SZ", constant(kWarpSize));
  carry_ = newRegister();
}

void Assembler::openScope() {
  Scope& scope = scopes_.emplace_back();
  if (!open_.empty()) scope.parent = open_.back();
  open_.push_back(&scope);
}

void Assembler::closeScope() { open_.pop_back(); }

Operand Assembler::constant(uint64_t bits) {
  const Operand next{uint32_t(kernel.constants.size()), true};
  const auto [entry, isNew] = constants_.try_emplace(bits, next);
  if (isNew) kernel.constants.emplace_back().fill(bits);
  return entry->second;
}

Operand Assembler::scratch() {
  if (scratchInUse_ == scratch_.size()) scratch_.push_back(newRegister());
  return scratch_[scratchInUse_++];
}

Operand Assembler::source(const Term& term) {
  if (term.kind == Term::Number) return constant(term.value);
  if (term.kind != Term::Name) throw Unsupported("unexpected kind of operand");
  const Operand operand = named(term.name);
  if (operand.isConstant) return constant(valueOf(operand) + term.value);
  if (!term.negated) return operand;
  const Operand negation = scratch();
  emit(Flow::Next, isa::lanewise([](isa::Flag p) { return p ^ 1; }).run, {negation, operand});
  return negation;
}

Operand Assembler::destination(const Term& term) {
  if (term.name == "_") return scratch();
  const Operand operand = source(term);
  if (operand.isConstant) throw Unsupported("the destination is not a register");
  return operand;
}

void Assembler::beginInstruction(unsigned line) {
  line_ = line;
  scratchInUse_ = 0;
  instructionCounted_ = false;
}

Step& Assembler::emit(Flow flow, Handler run, const std::vector<Operand>& operands) {
  Step& step = kernel.steps.emplace_back();
  if (operands.size() > step.operands.size()) throw Unsupported("too many operands");
  step.flow = flow;
  step.run = run;
  std::copy(operands.begin(), operands.end(), step.operands.begin());
  step.line = line_;
  step.instructions = !std::exchange(instructionCounted_, true);
  return step;
}

void Assembler::countFlops(unsigned size, unsigned flops) {
  Step& step = kernel.steps.back();
  (size == 4 ? step.flops32 : step.flops64) = flops;
}

}  // namespace emulator::ptx
