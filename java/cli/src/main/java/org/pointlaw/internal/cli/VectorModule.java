package org.pointlaw.internal.cli;

/**
 * Loads the Vector API into the running JVM. The official way, {@code --add-modules}, prints a
 * warning on every run. The jar's manifest exports the JDK package that this way needs.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  static void load() {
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
