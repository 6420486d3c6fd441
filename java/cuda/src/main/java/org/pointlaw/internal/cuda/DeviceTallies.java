package org.pointlaw.internal.cuda;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Gpu;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.cuda.source.KernelSource;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.result.statistics.JointTallies.Group;
import org.pointlaw.internal.result.statistics.Tallies;
import org.pointlaw.internal.result.statistics.Tally;

/** A device's share of a run's tallies, as {@code tally.cu} lays them out. */
final class DeviceTallies {
  private static final int LAYOUT_HEADER = 3;
  private static final int POWERS = Tally.REPLICATES;
  private static final int EXTREMES = POWERS + 3;
  private static final int SUMS = EXTREMES + 2;

  private final Program program;
  private final SampleJob job;

  /** The points at one time. They lie together here. */
  private final int width;

  private final int edgeBins;
  private final int knots;
  private final int recordSize;
  private final DeviceArray layouts;
  private final DeviceArray records;
  private final @Nullable DeviceGroups groups;
  private @Nullable Tallies laidOutFor;

  /** Makes room for tallies like the given ones, of values in the given precision. */
  DeviceTallies(Arena arena, Tallies like, SampleJob job, Precision precision) {
    program = arena.load(source(precision));
    this.job = job;
    width = job.width();
    groups = like.joint().isEmpty() ? null : new DeviceGroups(arena, program, like.joint(), job);
    edgeBins = like.get(0).sums().edgeCounts().length;
    knots = like.get(0).knots().length;
    recordSize = SUMS + edgeBins + knots + 1;
    layouts = arena.doubles((long) like.points() * (LAYOUT_HEADER + knots));
    records = arena.doubles((long) like.points() * recordSize);
  }

  /** Whether tallies leave some of a device's free memory to spare. */
  static boolean fit(Tallies tallies, Gpu gpu) {
    Tally tally = tallies.get(0);
    long doubles =
        LAYOUT_HEADER + SUMS + tally.sums().edgeCounts().length + 2L * tally.knots().length + 1;
    long joint = tallies.joint().groups().stream().mapToLong(Group::width).sum();
    return Double.BYTES * (doubles * tallies.points() + joint) < 0.9 * gpu.freeBytes();
  }

  static KernelSource source(Precision precision) {
    return new KernelSource("tally.cu", precision).constant("kReplicates", Tally.REPLICATES);
  }

  /** Starts from nothing, with the bins of the given tallies. */
  @SuppressWarnings("ReferenceEquality") // a tally's layout never changes
  void clear(Tallies tallies) {
    if (tallies != laidOutFor) {
      layouts.writeRows(
          tallies.points(), LAYOUT_HEADER + knots, row -> layout(tallies.get(pointOf(row))));
      laidOutFor = tallies;
    }
    program.launchForEach("clearRecords", records.length(), edgeBins, knots, records);
    if (groups != null) {
      groups.clear(tallies.joint());
    }
  }

  private int pointOf(int row) {
    return job.point(row / width, row % width);
  }

  private double[] layout(Tally tally) {
    double[] header = {tally.origin(), tally.firstEdge(), tally.edgesPerUnit()};
    double[] layout = Arrays.copyOf(header, LAYOUT_HEADER + knots);
    System.arraycopy(tally.knots(), 0, layout, LAYOUT_HEADER, knots);
    return layout;
  }

  /** Adds some samples' values at an output time. */
  void add(long first, int samples, int time, DeviceArray values) {
    long point = (long) time * width;
    DeviceArray layout = layouts.from(point * (LAYOUT_HEADER + knots));
    DeviceArray record = records.from(point * recordSize);
    int replicate = (int) (first % Tally.REPLICATES);
    program.launchForEach(
        "countValues", (long) samples * width, width, edgeBins, knots, values, layout, record);
    program.launchForEach(
        "sumValues", width, replicate, samples, edgeBins, knots, values, layout, record);
    if (groups != null) {
      groups.add(samples, time, values);
    }
  }

  void addTo(Tallies tallies) {
    if (groups != null) {
      groups.addTo(tallies.joint());
    }
    records.readRows(
        tallies.points(),
        recordSize,
        (record, row) ->
            tallies
                .get(pointOf(row))
                .combine(
                    new Tally.Sums(
                        counts(record, SUMS, edgeBins),
                        counts(record, SUMS + edgeBins, knots + 1),
                        Arrays.copyOfRange(record, POWERS, EXTREMES),
                        Arrays.copyOfRange(record, 0, POWERS),
                        Arrays.copyOfRange(record, EXTREMES, SUMS))));
  }

  private static long[] counts(double[] record, int first, int count) {
    long[] counts = new long[count];
    Arrays.setAll(counts, bin -> (long) record[first + bin]);
    return counts;
  }
}
