// PTX as it is written: a module parsed into statements, with no name resolved yet.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace emulator::ptx {

struct Term {
  enum Kind { Name, Number, Address, List };

  Kind kind = Name;
  std::string name;         // Of a Name, or the base of an Address.
  uint64_t value = 0;       // The bits of a Number, or the offset from a name.
  bool negated = false;     // !p
  std::vector<Term> items;  // {a, b}, (a, b) or a|b
};

struct Variable {
  std::string space;  // "reg", "shared" and so on.
  std::string name;
  uint64_t elementSize = 0;
  uint64_t size = 0;  // Zero for an array of unstated length.
  uint64_t alignment = 0;
  unsigned registerCount = 0;  // %r<n> declares %r0 to %r(n-1).
  std::vector<Term> initializer;
};

struct Statement {
  enum Kind { Instruction, Label, BranchTargets, Declaration, OpenScope, CloseScope };

  Kind kind = Instruction;
  unsigned line = 0;
  std::string name;  // An opcode with its modifiers, or a label.
  std::optional<Term> guard;
  std::vector<Term> operands;
  uint32_t usedBytes = 0;  // One bit a byte, for a load that the compiler has widened.
  Variable variable;
};

struct Function {
  std::string name;
  bool isKernel = false;
  std::vector<Variable> results;
  std::vector<Variable> parameters;
  unsigned maxThreads = 0;  // From __launch_bounds__; zero without.
  std::vector<Statement> body;
};

struct Module {
  unsigned version = 0;  // 88 for PTX 8.8.
  unsigned target = 0;   // 75 for sm_75.
  std::vector<Variable> variables;
  std::vector<Function> functions;  // Definitions only.
};

// Throws an Error with Result::InvalidPtx that names the line.
Module parse(std::string_view source);

}  // namespace emulator::ptx
