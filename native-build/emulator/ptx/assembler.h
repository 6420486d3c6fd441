// Collects the steps, registers and constants of a kernel, and resolves names in nested scopes.
#pragma once

#include <deque>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

#include "machine/kernel.h"
#include "ptx/syntax.h"

namespace emulator::ptx {

// PTX that the emulator cannot run. The translator adds the kernel and the line.
struct Unsupported : std::runtime_error {
  using runtime_error::runtime_error;
};

struct Scope {
  const Scope* parent = nullptr;
  std::unordered_map<std::string, Operand> operands;  // Registers, and addresses of variables.
  std::unordered_map<std::string, uint32_t> labels;

  // Looks in one of the tables, here and then outwards.
  template <class Table>
  typename Table::mapped_type find(Table Scope::*table, const std::string& name) const {
    for (const Scope* scope = this; scope; scope = scope->parent) {
      const auto found = (scope->*table).find(name);
      if (found != (scope->*table).end()) return found->second;
    }
    throw Unsupported("unknown name " + name);
  }
};

class Assembler {
 public:
  explicit Assembler(Kernel& kernel);

  void openScope();
  void closeScope();
  void define(const std::string& name, Operand operand) { open_.back()->operands[name] = operand; }
  void defineLabel(const std::string& name) { open_.back()->labels[name] = nextStep(); }
  const Scope& scope() const { return *open_.back(); }

  Operand newRegister() { return {kernel.registerRows++, false}; }
  Operand constant(uint64_t bits);
  uint64_t valueOf(Operand constant) const { return kernel.constants[constant.row][0]; }

  // A register that lasts until the end of the current instruction.
  Operand scratch();

  // The flag that add.cc sets and addc reads.
  Operand carry() const { return carry_; }

  Operand named(const std::string& name) const { return scope().find(&Scope::operands, name); }
  Operand source(const Term& term);
  Operand destination(const Term& term);

  void beginInstruction(unsigned line);
  Step& emit(Flow flow, Handler run = nullptr, const std::vector<Operand>& operands = {});
  uint32_t nextStep() const { return kernel.steps.size(); }

  // Charges the latest step with floating-point operations on values of this size.
  void countFlops(unsigned size, unsigned flops);

  Kernel& kernel;

 private:
  std::deque<Scope> scopes_;  // Closed ones too: jumps are resolved after their scope has ended.
  std::vector<Scope*> open_;
  std::unordered_map<uint64_t, Operand> constants_;
  std::vector<Operand> scratch_;
  size_t scratchInUse_ = 0;
  Operand carry_;
  unsigned line_ = 0;
  bool instructionCounted_ = true;
};

}  // namespace emulator::ptx
