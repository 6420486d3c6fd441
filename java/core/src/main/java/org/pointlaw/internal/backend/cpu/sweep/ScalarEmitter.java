package org.pointlaw.internal.backend.cpu.sweep;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FASTORE;

import java.util.Objects;
import org.pointlaw.internal.expression.FormulaCompiler;
import org.pointlaw.internal.expression.Op;

/** Writes a loop in doubles, with the operations of a {@link Formula}. */
final class ScalarEmitter extends PassEmitter {
  ScalarEmitter(VectorShape shape) {
    super(shape);
  }

  @Override
  void pushConstant(double number) {
    code.visitLdcInsn(number);
  }

  @Override
  void push(Value value) {
    pushCarried(Objects.requireNonNull(locals.get(value)));
  }

  @Override
  void pushCarried(int local) {
    code.visitVarInsn(DLOAD, local);
  }

  @Override
  void load(Runnable element) {
    element.run();
    code.visitInsn(shape.isSingle() ? FALOAD : DALOAD);
    if (shape.isSingle()) {
      code.visitInsn(F2D);
    }
  }

  @Override
  void store(Runnable value, Runnable element) {
    element.run();
    value.run();
    if (shape.isSingle()) {
      code.visitInsn(D2F);
    }
    code.visitInsn(shape.isSingle() ? FASTORE : DASTORE);
  }

  @Override
  void pushGreater(int local, Value value) {
    pushCarried(local);
    push(value);
    FormulaCompiler.operate(code, Op.LESS, 2);
    push(value);
    pushCarried(local);
    FormulaCompiler.operate(code, Op.SELECT, 3);
  }

  @Override
  void compute(Value value) {
    value.node.operands().forEach(this::push);
    FormulaCompiler.operate(code, (Op) detail(value), value.node.operands().size());
    locals.put(value, keep());
  }
}
