package org.pointlaw.internal.cuda;

import java.util.List;
import org.pointlaw.internal.backend.Backend;
import org.pointlaw.internal.backend.GpuProvider;
import org.pointlaw.internal.backend.GpuProvider.Finding;
import org.pointlaw.internal.cuda.driver.Platform;
import org.pointlaw.internal.support.parallel.Workers;

/** The way in. On a machine without a driver, it gives up before any of JCuda is loaded. */
public final class CudaProvider implements GpuProvider {
  /** For the service loader. */
  public CudaProvider() {}

  @Override
  public Backend open(List<Integer> ordinals, Workers workers) {
    Platform.requireDriver();
    return CudaBackend.open(ordinals, workers);
  }

  @Override
  public List<Finding> inspect() {
    return new Inspection().findings();
  }
}
