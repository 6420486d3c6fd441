package org.pointlaw.internal.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.pointlaw.internal.expression.Formula;
import org.pointlaw.internal.sweep.SweepBuilder.Store;
import org.pointlaw.internal.sweep.Value.Address;
import org.pointlaw.internal.sweep.Value.Kind;

/** Cuts a loop body into loops small enough to inline, which hand values on through scratch. */
final class Partition {
  /** Well under the size at which HotSpot 17 runs out of nodes and stops inlining. */
  private static final int MOST_OPERATIONS = 44;

  /** A vector loop, and the scalar calls that follow it. */
  private record Piece(List<Value> computed, List<Store> stores, List<Value> calls) {
    Piece() {
      this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  private final SweepBuilder builder;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Value, Piece> home = new HashMap<>();
  private final Map<Value, Integer> scratch = new HashMap<>();

  /** Takes the values each after its operands. */
  Partition(SweepBuilder builder, List<Value> values, List<Store> stores) {
    this.builder = builder;
    Set<Value> needed = needed(values, stores);
    pieces.add(new Piece());
    for (Value value : values) {
      if (needed.contains(value) && !value.isLeaf()) {
        place(value);
      }
    }
    Piece last = openPiece(Integer.MAX_VALUE);
    stores.forEach(store -> use(store.value(), last));
    last.stores.addAll(stores);
  }

  private static Set<Value> needed(List<Value> values, List<Store> stores) {
    Set<Value> needed = new HashSet<>();
    stores.forEach(store -> needed.add(store.value()));
    for (int i = values.size() - 1; i >= 0; i--) {
      if (needed.contains(values.get(i))) {
        needed.addAll(values.get(i).node.operands());
      }
    }
    return needed;
  }

  private void place(Value value) {
    if (value.kind() == Kind.CALL) {
      Piece piece = pieces.get(pieces.size() - 1);
      value.node.operands().forEach(operand -> spill(operand, piece));
      scratch.put(value, builder.port());
      piece.calls.add(value);
    } else {
      Piece piece = openPiece(value.kind() == Kind.PREVIOUS ? Integer.MAX_VALUE : MOST_OPERATIONS);
      value.node.operands().forEach(operand -> use(operand, piece));
      piece.computed.add(value);
      home.put(value, piece);
    }
  }

  private Piece openPiece(int limit) {
    Piece last = pieces.get(pieces.size() - 1);
    if (!last.calls.isEmpty() || last.computed.size() >= limit) {
      last = new Piece();
      pieces.add(last);
    }
    return last;
  }

  private void use(Value value, Piece user) {
    if (!value.isLeaf() && !user.computed.contains(value)) {
      spill(value, user);
    }
  }

  private void spill(Value value, Piece fallback) {
    if (!scratch.containsKey(value)) {
      int port = builder.port();
      scratch.put(value, port);
      home.getOrDefault(value, fallback).stores.add(new Store(new Address(port, 0), value, false));
    }
  }

  List<Pass> passes() {
    List<Pass> passes = new ArrayList<>();
    for (Piece piece : pieces) {
      passes.add(PassEmitter.emit(builder.shape(), piece.computed, piece.stores, scratch));
      for (Value call : piece.calls) {
        List<Value> operands = call.node.operands();
        passes.add(
            new ScalarPass(
                (Formula) Objects.requireNonNull(call.node.detail()),
                port(operands.get(0)),
                port(operands.get(operands.size() - 1)),
                port(call),
                builder.shape().lanes()));
      }
    }
    return passes;
  }

  private int port(Value value) {
    return Objects.requireNonNull(scratch.get(value));
  }
}
