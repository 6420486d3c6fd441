// A recursive-descent parser for the PTX that NVRTC writes.
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "ptx/lexer.h"
#include "ptx/opcode.h"
#include "ptx/syntax.h"

namespace emulator::ptx {
namespace {

bool isStateSpace(std::string_view token) {
  return token == ".reg" || token == ".param" || token == ".local" || token == ".shared" ||
         token == ".global" || token == ".const";
}

class Parser : Lexer {
 public:
  using Lexer::Lexer;

  Module module() {
    Module module;
    header(module);
    while (!peek().empty()) {
      if (skipAnnotation() || accept(".visible") || accept(".extern") || accept(".weak")) continue;
      if (isStateSpace(peek())) {
        for (Variable& variable : declaration()) module.variables.push_back(std::move(variable));
      } else if (Function parsed = function(); !parsed.body.empty()) {
        module.functions.push_back(std::move(parsed));
      }
    }
    return module;
  }

 private:
  void header(Module& module) {
    unsigned major = 0, minor = 0;
    expect(".version");
    if (std::sscanf(take().c_str(), "%u.%u", &major, &minor) != 2) fail("malformed version");
    module.version = 10 * major + minor;
    expect(".target");
    if (std::sscanf(take().c_str(), "sm_%u", &module.target) != 1) fail("malformed target");
    while (accept(",")) take();
    expect(".address_size");
    expect("64");
  }

  // Hints and debug information, which do not change what a program computes.
  bool skipAnnotation() {
    if (accept(".pragma")) {
      expect("\"");
      if (accept("used_bytes_mask")) usedBytes_ = number();
      while (!accept(";")) take();
      return true;
    }
    if (peek() == ".loc" || peek() == ".file") {
      skipLine();
      return true;
    }
    if (!accept(".section")) return false;
    while (!accept("}")) take();
    return true;
  }

  uint64_t number() {
    const bool negative = accept("-");
    const std::string word = take();
    const bool floatBits = word.size() > 2 && word[0] == '0' && (word[1] == 'f' || word[1] == 'd');
    char* end = nullptr;
    const uint64_t value = floatBits ? std::strtoull(&word[2], &end, 16)  //
                                     : std::strtoull(&word[0], &end, 0);
    if (*end && std::string_view(end) != "U") fail("malformed number '" + word + "'");
    return negative ? -value : value;
  }

  bool atNumber() const {
    return peek() == "-" || (!peek().empty() && std::isdigit(static_cast<uint8_t>(peek()[0])));
  }

  std::vector<Term> termsUntil(std::string_view end) {
    std::vector<Term> terms;
    while (!accept(end)) {
      if (!terms.empty()) expect(",");
      terms.push_back(term());
    }
    return terms;
  }

  Term term() {
    Term parsed;
    if (accept("{")) return {Term::List, "", 0, false, termsUntil("}")};
    if (accept("(")) return {Term::List, "", 0, false, termsUntil(")")};
    if (atNumber()) return {Term::Number, "", number(), false, {}};
    if (accept("[")) {
      parsed = term();
      parsed.kind = Term::Address;
      expect("]");
      return parsed;
    }
    parsed.negated = accept("!");
    parsed.name = take();
    if (parsed.name == "generic" && accept("(")) {
      parsed.name = take();
      expect(")");
    }
    if (accept("+")) parsed.value = number();
    if (accept("|")) return {Term::List, "", 0, false, {parsed, term()}};
    return parsed;
  }

  // The part of a declaration before its names, such as ".shared .align 8 .b8".
  Variable attributes() {
    Variable variable;
    if (!isStateSpace(peek())) fail(text("expected a state space but found '", peek(), "'"));
    variable.space = take().substr(1);
    bool ofPointee = false;
    while (peek().substr(0, 1) == ".") {
      const std::string word = take();
      if (word == ".align") {
        const uint64_t alignment = number();
        if (!ofPointee) variable.alignment = alignment;
      } else if (word == ".ptr") {
        ofPointee = true;
      } else if (const auto type = Type::named(word.substr(1))) {
        variable.elementSize = type->size;
      } else if (!isStateSpace(word)) {
        fail("unsupported attribute " + word);
      }
    }
    if (!variable.alignment) variable.alignment = variable.elementSize;
    if (!variable.elementSize) fail("a declaration needs a type");
    return variable;
  }

  Variable declarator(Variable variable) {
    variable.name = take();
    variable.size = variable.elementSize;
    if (accept("<")) {
      variable.registerCount = number();
      expect(">");
    }
    while (accept("[")) {
      variable.size *= atNumber() ? number() : 0;
      expect("]");
    }
    if (accept("=")) variable.initializer = accept("{") ? termsUntil("}") : std::vector{term()};
    return variable;
  }

  std::vector<Variable> declaration() {
    const Variable common = attributes();
    std::vector<Variable> variables;
    do {
      variables.push_back(declarator(common));
    } while (accept(","));
    expect(";");
    return variables;
  }

  std::vector<Variable> parameterList() {
    std::vector<Variable> parameters;
    if (!accept("(")) return parameters;
    while (!accept(")")) {
      if (!parameters.empty()) expect(",");
      parameters.push_back(declarator(attributes()));
    }
    return parameters;
  }

  // A prototype comes back with an empty body.
  Function function() {
    Function function;
    function.isKernel = accept(".entry");
    if (!function.isKernel) expect(".func");
    function.results = parameterList();
    function.name = take();
    function.parameters = parameterList();
    for (;;) {
      if (accept(".maxntid")) {
        function.maxThreads = number();
        while (accept(",")) function.maxThreads *= number();
      } else if (accept(".minnctapersm") || accept(".maxnreg")) {
        number();
      } else if (!accept(".noreturn")) {
        break;
      }
    }
    if (!accept(";")) scope(function.body);
    return function;
  }

  Statement& append(std::vector<Statement>& body, Statement::Kind kind) {
    Statement& statement = body.emplace_back();
    statement.kind = kind;
    statement.line = line();
    return statement;
  }

  void scope(std::vector<Statement>& body) {
    expect("{");
    append(body, Statement::OpenScope);
    while (!accept("}")) {
      if (peek() == "{") {
        scope(body);
      } else if (isStateSpace(peek())) {
        for (Variable& variable : declaration()) {
          append(body, Statement::Declaration).variable = std::move(variable);
        }
      } else if (!skipAnnotation()) {
        labelOrInstruction(append(body, Statement::Instruction));
      }
    }
    append(body, Statement::CloseScope);
  }

  void labelOrInstruction(Statement& statement) {
    statement.usedBytes = std::exchange(usedBytes_, 0);
    if (accept("@")) statement.guard = term();
    statement.name = take();
    if (accept(":")) {
      statement.kind = accept(".branchtargets") ? Statement::BranchTargets : Statement::Label;
    }
    if (statement.kind != Statement::Label) statement.operands = termsUntil(";");
  }

  uint32_t usedBytes_ = 0;  // From a pragma, for the next instruction.
};

}  // namespace

Module parse(std::string_view source) { return Parser(source).module(); }

}  // namespace emulator::ptx
