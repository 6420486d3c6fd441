package org.pointlaw.internal.cuda;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Releases;
import org.pointlaw.internal.support.parallel.Workers;

/** A solver's part on each GPU, with its resources and a host thread to drive it. */
final class PerDevice<P> implements AutoCloseable {
  /** Work on {@code count} items from {@code first}. */
  interface Task<P> {
    void run(P part, long first, int count);
  }

  private final Releases releases = new Releases();
  private final Workers drivers;
  private final List<P> parts;

  /** Opens the parts. If one fails, whatever they all took is released. */
  PerDevice(List<Gpu> gpus, Function<Arena, P> opener) {
    drivers = new Workers(gpus.size());
    releases.add(drivers::close);
    List<Arena> arenas = gpus.stream().map(Arena::new).toList();
    arenas.forEach(arena -> releases.add(arena::close));
    parts = releases.handedTo(() -> arenas.stream().map(opener).toList());
  }

  List<P> parts() {
    return parts;
  }

  /** Works on all the parts at once, and waits for them. */
  void forEach(Consumer<P> task) {
    drivers.forEach(parts.size(), i -> task.accept(parts.get(i)));
  }

  /**
   * Deals out as many items as the parts can hold, in proportion to what each can, and waits for
   * them. The deal does not depend on timing, so a run repeats bit for bit.
   *
   * @return the first item that is left
   */
  long round(long first, long end, ToIntFunction<P> capacity, Task<P> task) {
    long total = parts.stream().mapToInt(capacity).asLongStream().sum();
    long size = Math.min(total, end - first);
    long[] starts = new long[parts.size() + 1];
    long held = 0;
    for (int i = 0; i < parts.size(); i++) {
      held += capacity.applyAsInt(parts.get(i));
      starts[i + 1] = (size * held + total - 1) / total;
    }
    drivers.forEach(
        parts.size(),
        i -> {
          if (starts[i + 1] > starts[i]) {
            task.run(parts.get(i), first + starts[i], (int) (starts[i + 1] - starts[i]));
          }
        });
    return first + size;
  }

  /** Deals out all the items, in as many rounds as that takes. */
  void share(long first, long end, ToIntFunction<P> capacity, Task<P> task) {
    for (long next = first; next < end; ) {
      next = round(next, end, capacity, task);
    }
  }

  @Override
  public void close() {
    releases.close();
  }
}
