package org.pointlaw.internal.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.method.Span;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Device;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.run.Signature;
import org.pointlaw.internal.support.io.Text;
import org.pointlaw.internal.support.state.Snapshot;

/** All that an executor needs to plan the driver's run again, and the two kinds of task. */
final class Recipe implements Serializable {
  private static final long serialVersionUID = 1;

  private final Parcel signature;
  private final HashMap<String, String> dataFiles;
  private final Device device;

  Recipe(Problem problem, Session session, Map<String, String> dataFiles) {
    signature = new Parcel(session.signature());
    this.dataFiles = new HashMap<>(dataFiles);
    device = problem.settings().backend();
  }

  /** Does part {@code index}, counted from 0, of so many. */
  Parcel solve(int index, int count) {
    TaskContext task = TaskContext.get();
    List<Integer> gpus = gpus(task);
    // A GPU that Spark has not assigned may be another task's.
    try (Session session = open(gpus.isEmpty() ? Device.CPU : device)) {
      session.conformTo(signature.snapshot());
      session.begin(session.whole().part(index, count));
      session.completeOn(gpus, Observer.SILENT, () -> stopIfKilled(task));
      return new Parcel(session.snapshot());
    }
  }

  /** Joins the work on neighbouring spans, given in order. */
  Parcel join(Iterator<Parcel> parcels) {
    try (Session session = open(Device.CPU)) {
      Snapshot first = parcels.next().snapshot();
      session.begin(Span.of(first));
      session.resume(first);
      parcels.forEachRemaining(next -> session.append(next.snapshot()));
      return new Parcel(session.snapshot());
    }
  }

  @SuppressWarnings("deprecation") // What replaces cpus() is not in Spark 4.0.
  private Session open(Device backend) {
    Snapshot run = signature.snapshot();
    Options options =
        Signature.options(run)
            .with(Option.BACKEND, Text.keyword(backend), "the back end")
            .with(Option.THREADS, Integer.toString(TaskContext.get().cpus()), "spark.task.cpus");
    return new Session(
        ProblemReader.parse("the problem", run.text("problem"), options, this::locate));
  }

  private Path locate(String name) {
    return Path.of(SparkFiles.get(Objects.requireNonNull(dataFiles.get(name))));
  }

  private static List<Integer> gpus(TaskContext task) {
    ResourceInformation assigned = task.resourcesJMap().get("gpu");
    return assigned == null
        ? List.of()
        : Stream.of(assigned.addresses()).map(Recipe::ordinal).toList();
  }

  private static int ordinal(String address) {
    if (!address.matches("[0-9]{1,6}")) {
      throw new BackendUnavailableException(
          "Spark names a GPU '" + address + "', and not by its number.",
          "Make the discovery script print the GPUs' indices.");
    }
    return Integer.parseInt(address);
  }

  private static void stopIfKilled(TaskContext task) {
    if (task.isInterrupted()) {
      throw new CancellationException("Spark killed the task");
    }
  }
}
