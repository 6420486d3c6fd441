package org.pointlaw.internal.cli;

import org.jspecify.annotations.Nullable;

/**
 * Loads the Vector API into the running JVM. The official way, {@code --add-modules}, prints a
 * warning on every run. The jar's manifest exports the JDK package that this way needs.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private static volatile @Nullable Thread loading;

  private VectorModule() {}

  /** It takes tens of milliseconds, in which the command line and the problem can be read. */
  static void beginLoading() {
    Thread thread = new Thread(VectorModule::load, "load vector module");
    thread.start();
    loading = thread;
  }

  /** Must come before any planning or solving, which looks for the module only once. */
  static void awaitLoading() {
    Thread thread = loading;
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
    } catch (ReflectiveOperationException ignored) {
      // The engine finds the module missing, and uses its scalar kernels.
    }
  }
}
