package org.pointlaw.internal.sweep;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.pointlaw.internal.expression.GeneratedClass;
import org.pointlaw.internal.sweep.SweepBuilder.Store;
import org.pointlaw.internal.sweep.Value.Address;
import org.pointlaw.internal.sweep.Value.Kind;

/** Writes the bytecode of one vector loop, with a local for each value. */
final class PassEmitter {
  private static final int ARRAYS = 1;
  private static final int OFFSETS = 2;
  private static final int LENGTH = 3;
  private static final int INDEX = 4;

  /** HotSpot inlines no longer method, so a loop never shares its node budget with a caller. */
  private static final int LONGEST_INLINED_BYTES = 325;

  /** Threads and later runs share a loop's class, and so the JIT's work on it. */
  private static final Map<String, Pass> LOADED = new HashMap<>();

  private static final int MOST_LOADED = 1000;

  private final GeneratedClass type = new GeneratedClass(MethodHandles.lookup(), Pass.class);
  private final MethodVisitor code = type.method(ACC_PUBLIC, "run", "([Ljava/lang/Object;[II)V");
  private final VectorCode vectors;
  private final Map<Integer, Integer> arrayLocals = new HashMap<>();
  private final Map<Value, Integer> realLocals = new HashMap<>();
  private final Map<Value, Integer> bitLocals = new HashMap<>();
  private final Map<Value, Integer> carried = new LinkedHashMap<>();
  private final Map<Value, Address> streams = new LinkedHashMap<>();
  private final Map<Store, Integer> maxima = new LinkedHashMap<>();
  private int nextLocal = INDEX + 1;

  private PassEmitter(VectorShape shape) {
    vectors = new VectorCode(code, shape);
  }

  /**
   * A loop that computes and stores. An operand that it doesn't compute is a leaf or in scratch.
   */
  static Pass emit(
      VectorShape shape, List<Value> computed, List<Store> stores, Map<Value, Integer> scratch) {
    PassEmitter emitter = new PassEmitter(shape);
    emitter.prologue(computed, stores, scratch);
    emitter.loop(computed, stores, shape.lanes());
    emitter.epilogue();
    return load(emitter.type, shape);
  }

  private static synchronized Pass load(GeneratedClass type, VectorShape shape) {
    if (LOADED.size() >= MOST_LOADED) {
      LOADED.clear();
    }
    String key = Base64.getEncoder().encodeToString(type.bytes());
    return LOADED.computeIfAbsent(key, unused -> new WarmingPass((Pass) type.instantiate(), shape));
  }

  private void prologue(List<Value> computed, List<Store> stores, Map<Value, Integer> scratch) {
    for (int i = 0; i < LONGEST_INLINED_BYTES; i++) {
      code.visitInsn(NOP);
    }
    Set<Value> inputs = new LinkedHashSet<>();
    computed.forEach(value -> inputs.addAll(value.node.operands()));
    stores.forEach(store -> inputs.add(store.value()));
    computed.forEach(inputs::remove);
    for (Value input : inputs) {
      prepare(input, scratch);
    }
    for (Value value : computed) {
      if (value.kind() == Kind.PREVIOUS) {
        vectors.broadcast(0);
        carried.put(value, keep());
      }
    }
    for (Store store : stores) {
      openPort(store.address());
      if (store.keepsMaximum()) {
        load(store.address(), false);
        maxima.put(store, keep());
      }
    }
  }

  private void prepare(Value input, Map<Value, Integer> scratch) {
    if (input.kind() == Kind.CONSTANT) {
      vectors.broadcast((Double) detail(input));
      realLocals.put(input, keep());
      return;
    }
    Address address =
        input.isLeaf()
            ? (Address) detail(input)
            : new Address(Objects.requireNonNull(scratch.get(input)), 0);
    openPort(address);
    if (input.kind() == Kind.FIXED) {
      load(address, false);
      realLocals.put(input, keep());
    } else {
      streams.put(input, address);
    }
  }

  private void loop(List<Value> computed, List<Store> stores, int lanes) {
    Label top = new Label();
    Label end = new Label();
    code.visitInsn(ICONST_0);
    code.visitVarInsn(ISTORE, INDEX);
    code.visitLabel(top);
    code.visitVarInsn(ILOAD, INDEX);
    code.visitVarInsn(ILOAD, LENGTH);
    code.visitJumpInsn(IF_ICMPGE, end);
    streams.forEach(
        (value, address) -> {
          load(address, true);
          realLocals.put(value, keep());
        });
    computed.forEach(this::compute);
    stores.forEach(this::store);
    carried.forEach(
        (value, local) -> {
          pushReal(value.node.operands().get(0));
          code.visitVarInsn(ASTORE, local);
        });
    code.visitIincInsn(INDEX, lanes);
    code.visitJumpInsn(GOTO, top);
    code.visitLabel(end);
  }

  private void epilogue() {
    maxima.forEach(
        (store, local) -> {
          vectors.loadCarried(local);
          pushElement(store.address(), false);
          vectors.store();
        });
    code.visitInsn(RETURN);
    GeneratedClass.end(code);
  }

  private void compute(Value value) {
    Kind kind = value.kind();
    List<Value> operands = value.node.operands();
    Map<Value, Integer> locals = realLocals;
    switch (kind) {
      case PREVIOUS -> vectors.loadCarried(Objects.requireNonNull(carried.get(value)));
      case IF_LT, IF_LE, IF_EQ -> {
        pushReal(operands.get(3));
        pushReal(operands.get(2));
        pushReal(operands.get(0));
        vectors.comparison(kind);
        pushReal(operands.get(1));
        vectors.compareAndBlend();
      }
      case BITS_MIN, BITS_MAX, BITS_AND, BITS_OR, BITS_XOR, BITS_SUB -> {
        operands.forEach(this::pushBits);
        vectors.bitwise(kind);
        locals = bitLocals;
      }
      case BITS_LSHL, BITS_LSHR -> {
        pushBits(operands.get(0));
        vectors.shift(kind, (Integer) detail(value));
        locals = bitLocals;
      }
      default -> {
        operands.forEach(this::pushReal);
        vectors.arithmetic(kind, operands.size());
      }
    }
    locals.put(value, keep());
  }

  private void store(Store store) {
    Integer maximum = maxima.get(store);
    if (maximum == null) {
      pushReal(store.value());
      pushElement(store.address(), true);
      vectors.store();
    } else {
      vectors.loadCarried(maximum);
      pushReal(store.value());
      vectors.loadCarried(maximum);
      vectors.comparison(Kind.IF_LT);
      pushReal(store.value());
      vectors.compareAndBlend();
      code.visitVarInsn(ASTORE, maximum);
    }
  }

  private void pushReal(Value value) {
    push(value, realLocals, bitLocals, vectors::toReal);
  }

  private void pushBits(Value value) {
    push(value, bitLocals, realLocals, vectors::toBits);
  }

  private void push(
      Value value, Map<Value, Integer> wanted, Map<Value, Integer> other, Runnable convert) {
    Integer local = wanted.get(value);
    if (local == null) {
      code.visitVarInsn(ALOAD, Objects.requireNonNull(other.get(value)));
      convert.run();
      local = keep();
      wanted.put(value, local);
    }
    code.visitVarInsn(ALOAD, local);
  }

  /** Puts a port's array in a local, and its offset in the next. */
  private void openPort(Address address) {
    if (!arrayLocals.containsKey(address.port())) {
      code.visitVarInsn(ALOAD, ARRAYS);
      code.visitLdcInsn(address.port());
      code.visitInsn(AALOAD);
      code.visitTypeInsn(CHECKCAST, vectors.arrayType());
      arrayLocals.put(address.port(), keep());
      code.visitVarInsn(ALOAD, OFFSETS);
      code.visitLdcInsn(address.port());
      code.visitInsn(IALOAD);
      code.visitVarInsn(ISTORE, nextLocal++);
    }
  }

  private void load(Address address, boolean moving) {
    vectors.species();
    pushElement(address, moving);
    vectors.load();
  }

  private void pushElement(Address address, boolean moving) {
    int array = Objects.requireNonNull(arrayLocals.get(address.port()));
    code.visitVarInsn(ALOAD, array);
    code.visitVarInsn(ILOAD, array + 1);
    code.visitLdcInsn(address.shift());
    code.visitInsn(IADD);
    if (moving) {
      code.visitVarInsn(ILOAD, INDEX);
      code.visitInsn(IADD);
    }
  }

  /** Moves the top of the stack into a new local. */
  private int keep() {
    code.visitVarInsn(ASTORE, nextLocal);
    return nextLocal++;
  }

  private static Object detail(Value value) {
    return Objects.requireNonNull(value.node.detail());
  }
}
