package org.pointlaw.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.pointlaw.BackendUnavailableException;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.cli.ClusterCommand;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.Settings.Device;
import org.pointlaw.internal.run.Session;
import scala.Tuple2;

/** Divides a run into tasks, and collects their joined work. */
final class Driver implements ClusterCommand.Cluster {
  private static final String GPUS_PER_TASK = "spark.task.resource.gpu.amount";
  private static final int TASKS_PER_CORE = 2;

  /** Executors may not have registered yet when their cores are counted. */
  private static final int LEAST_DEFAULT_TASKS = 16;

  /** Every task solves the pilot too, which should be a small part of its work. */
  private static final int LEAST_SAMPLES_PER_TASK = 1024;

  /** Fills the widest vectors. */
  private static final int LEAST_ROWS_PER_TASK = 16;

  @Override
  public void complete(
      Problem problem, Session session, @Nullable Integer tasks, Observer observer) {
    SparkConf conf = configuration(problem);
    if (problem.settings().tolerance() != null) {
      throw new InvalidInputException(
          "this run can't be divided into tasks: " + session.whyIndivisible().orElseThrow());
    }
    if (problem.settings().backend() == Device.CUDA && !conf.contains(GPUS_PER_TASK)) {
      throw new BackendUnavailableException(
          "Spark assigns no GPU to the tasks.", "Set " + GPUS_PER_TASK + ", or use --backend cpu.");
    }
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      session
          .whyIndivisible()
          .ifPresent(why -> observer.warn("the cluster does this run as one task: " + why));
      if (session.hasSnapshots()) {
        int count = taskCount(session, tasks, spark.defaultParallelism());
        session.resume(run(spark, problem, session, count).snapshot());
      } else {
        session.complete(observer, () -> {});
      }
    } catch (SparkException e) {
      throw explain(e);
    }
  }

  private static SparkConf configuration(Problem problem) {
    return new SparkConf()
        .setIfMissing("spark.app.name", ("pointlaw " + problem.title()).strip())
        // One piece of work comes back, and the plan has checked that it fits.
        .setIfMissing("spark.driver.maxResultSize", "0");
  }

  private static int taskCount(Session session, @Nullable Integer asked, int cores) {
    long units = session.whole().size();
    if (session.whyIndivisible().isPresent()) {
      return 1;
    }
    if (asked != null) {
      return (int) Math.min(asked, units);
    }
    int least = session.unit().equals("samples") ? LEAST_SAMPLES_PER_TASK : LEAST_ROWS_PER_TASK;
    int wanted = Math.max(LEAST_DEFAULT_TASKS, TASKS_PER_CORE * cores);
    return (int) Math.max(1, Math.min(wanted, units / least));
  }

  /** Scala declares no exceptions, so this method does it. */
  private static Parcel run(JavaSparkContext spark, Problem problem, Session session, int count)
      throws SparkException {
    List<Integer> indices = IntStream.range(0, count).boxed().toList();
    try (DataShipment data = new DataShipment(problem.inputs().files(), spark)) {
      Broadcast<Recipe> recipe = spark.broadcast(new Recipe(problem, session, data.names()));
      JavaPairRDD<Integer, Parcel> parts =
          spark
              .parallelize(indices, count)
              .mapToPair(index -> new Tuple2<>(index, recipe.value().solve(index, count)));
      return Tree.reduce(parts, count, parcels -> recipe.value().join(parcels));
    }
  }

  /** A task's own message, if it is worded for users; else Spark's, without its stack trace. */
  private static RuntimeException explain(SparkException failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof InvalidInputException || cause instanceof BackendUnavailableException) {
      return (RuntimeException) cause;
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new UncheckedIOException("Spark failed: " + reason, new IOException(failure));
  }
}
