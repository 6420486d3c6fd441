package org.pointlaw.internal.backend;

import java.util.List;
import org.pointlaw.internal.support.parallel.Workers;

/** The service through which a GPU back end is found, if one is on the class path. */
public interface GpuProvider {
  /**
   * Opens devices.
   *
   * @param ordinals their numbers among the visible ones, or none for all of those
   * @param workers for what the host must do
   * @throws org.pointlaw.BackendUnavailableException with what is missing and what to do
   */
  Backend open(List<Integer> ordinals, Workers workers);

  /** Something that the back end needs: what was found, or what is missing and what to do. */
  record Finding(String subject, String text) {}

  /** Looks at everything that the back end needs. */
  List<Finding> inspect();
}
