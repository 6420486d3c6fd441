package org.pointlaw.internal.cuda;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.backend.GpuProvider.Finding;
import org.pointlaw.internal.cuda.driver.Cublas;
import org.pointlaw.internal.cuda.driver.Device;
import org.pointlaw.internal.cuda.driver.Driver;
import org.pointlaw.internal.cuda.driver.Nvrtc;
import org.pointlaw.internal.cuda.driver.Platform;
import org.pointlaw.internal.cuda.driver.PtxCache;

/** Looks at each thing that the back end needs, and goes on past those that are missing. */
final class Inspection {
  private final List<Finding> findings = new ArrayList<>();

  List<Finding> findings() {
    if (passes("platform", Platform::requireSupported)) {
      Optional<Driver> driver = attempt("driver", Driver::load);
      driver.ifPresent(this::inspectDevices);
      attempt(
              "NVRTC",
              () -> driver.map(found -> Nvrtc.load(found.version())).orElseGet(Nvrtc::load))
          .ifPresent(compiler -> inspectCompiler(compiler, driver));
    }
    return findings;
  }

  private void inspectDevices(Driver driver) {
    found("driver", "for CUDA " + driver.version());
    List<Device> devices = attempt("GPU", driver::devices).orElse(List.of());
    for (int i = 0; i < devices.size(); i++) {
      if (passes("GPU " + i, devices.get(i)::requireUsable)) {
        found("GPU " + i, devices.get(i).description());
      }
    }
  }

  private void inspectCompiler(Nvrtc compiler, Optional<Driver> driver) {
    found("NVRTC", compiler.description());
    if (driver.isPresent()
        && passes("PTX", () -> compiler.requireReadableBy(driver.get().version()))) {
      found(
          "cuBLAS",
          Cublas.isPresent(compiler) ? "found" : "not found; a kernel of pointlaw's stands in");
      found("kernel cache", PtxCache.ofUser().folder().toString());
    }
  }

  private void found(String subject, String text) {
    findings.add(new Finding(subject, text));
  }

  private boolean passes(String subject, Runnable check) {
    return attempt(
            subject,
            () -> {
              check.run();
              return true;
            })
        .isPresent();
  }

  private <T> Optional<T> attempt(String subject, Supplier<T> loader) {
    try {
      return Optional.of(loader.get());
    } catch (BackendUnavailableException e) {
      found(subject, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
