package org.pointlaw.internal.sweep;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.Locale;
import org.objectweb.asm.MethodVisitor;
import org.pointlaw.internal.sweep.Value.Kind;

/** Emits single calls of the Vector API, on operands that are already on the stack. */
final class VectorCode {
  private static final String PACKAGE = "jdk/incubator/vector/";
  private static final String OPERATORS = PACKAGE + "VectorOperators";
  private static final String VECTOR = type(PACKAGE + "Vector");
  private static final String MASK = type(PACKAGE + "VectorMask");
  private static final String SPECIES = type(PACKAGE + "VectorSpecies");
  private static final String BINARY = type(OPERATORS + "$Binary");
  private static final String ASSOCIATIVE = type(OPERATORS + "$Associative");
  private static final String COMPARISON = type(OPERATORS + "$Comparison");

  private final MethodVisitor code;
  private final VectorShape shape;
  private final String real;
  private final String bits;

  VectorCode(MethodVisitor code, VectorShape shape) {
    this.code = code;
    this.shape = shape;
    real = PACKAGE + (shape.isSingle() ? "FloatVector" : "DoubleVector");
    bits = PACKAGE + (shape.isSingle() ? "IntVector" : "LongVector");
  }

  String arrayType() {
    return shape.isSingle() ? "[F" : "[D";
  }

  void species() {
    species(real);
  }

  private void species(String family) {
    code.visitFieldInsn(GETSTATIC, family, "SPECIES_" + shape.bits(), SPECIES);
  }

  void broadcast(double value) {
    species();
    if (shape.isSingle()) {
      code.visitLdcInsn((float) value);
    } else {
      code.visitLdcInsn(value);
    }
    String signature = "(" + SPECIES + arrayType().substring(1) + ")" + type(real);
    code.visitMethodInsn(INVOKESTATIC, real, "broadcast", signature, false);
    pinClass(real);
  }

  /** Pushes a local that a loop carries round. */
  void loadCarried(int local) {
    code.visitVarInsn(ALOAD, local);
    pinClass(real);
  }

  /**
   * Casts a vector to its own class. The JIT would otherwise guess that from profiles which all
   * loops share, and box the vector whenever they are mixed or too young.
   */
  private void pinClass(String family) {
    species(family);
    code.visitMethodInsn(
        INVOKEINTERFACE, PACKAGE + "VectorSpecies", "vectorType", "()Ljava/lang/Class;", true);
    code.visitInsn(SWAP);
    call("java/lang/Class", "cast", "Ljava/lang/Object;", "Ljava/lang/Object;");
    code.visitTypeInsn(CHECKCAST, family);
  }

  /** Takes the species, an array and an index. */
  void load() {
    String signature = "(" + SPECIES + arrayType() + "I)" + type(real);
    code.visitMethodInsn(INVOKESTATIC, real, "fromArray", signature, false);
    pinClass(real);
  }

  /** Takes a vector, an array and an index. */
  void store() {
    call(real, "intoArray", arrayType() + "I", "V");
  }

  void arithmetic(Kind kind, int operands) {
    operate(real, kind.name().toLowerCase(Locale.ROOT), VECTOR.repeat(operands - 1), real);
  }

  /** Pushes the operator that {@link #compareAndBlend} takes. */
  void comparison(Kind kind) {
    code.visitFieldInsn(GETSTATIC, OPERATORS, suffix(kind), COMPARISON);
  }

  /**
   * Takes the value if false, the value if true, the left side, the operator and the right side.
   */
  void compareAndBlend() {
    call(real, "compare", COMPARISON + VECTOR, MASK);
    operate(real, "blend", VECTOR + MASK, real);
  }

  void bitwise(Kind kind) {
    code.visitFieldInsn(
        GETSTATIC, OPERATORS, suffix(kind), kind == Kind.BITS_SUB ? BINARY : ASSOCIATIVE);
    code.visitInsn(SWAP);
    operate(bits, "lanewise", BINARY + VECTOR, bits);
  }

  void shift(Kind kind, int count) {
    code.visitFieldInsn(GETSTATIC, OPERATORS, suffix(kind), BINARY);
    if (shape.isSingle()) {
      code.visitLdcInsn(count);
    } else {
      code.visitLdcInsn((long) count);
    }
    operate(bits, "lanewise", BINARY + (shape.isSingle() ? "I" : "J"), bits);
  }

  void toBits() {
    operate(real, shape.isSingle() ? "reinterpretAsInts" : "reinterpretAsLongs", "", bits);
  }

  void toReal() {
    operate(bits, shape.isSingle() ? "reinterpretAsFloats" : "reinterpretAsDoubles", "", real);
  }

  private void operate(String owner, String method, String parameters, String family) {
    call(owner, method, parameters, type(family));
    pinClass(family);
  }

  private void call(String owner, String method, String parameters, String result) {
    code.visitMethodInsn(INVOKEVIRTUAL, owner, method, "(" + parameters + ")" + result, false);
  }

  /** Kinds are named after the API's operators: {@code BITS_MIN} is MIN. */
  private static String suffix(Kind kind) {
    return kind.name().substring(kind.name().indexOf('_') + 1);
  }

  private static String type(String internalName) {
    return "L" + internalName + ";";
  }
}
