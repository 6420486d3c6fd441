package org.pointlaw.internal.cuda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pointlaw.internal.backend.SampleJob;
import org.pointlaw.internal.cuda.driver.Arena;
import org.pointlaw.internal.cuda.driver.DeviceArray;
import org.pointlaw.internal.cuda.driver.Program;
import org.pointlaw.internal.result.statistics.Bins;
import org.pointlaw.internal.result.statistics.JointTallies;
import org.pointlaw.internal.result.statistics.JointTallies.Group;

/**
 * A device's share of a run's joint tallies, as {@code sumGroups} of {@code tally.cu} takes them.
 */
final class DeviceGroups {
  private final Program program;
  private final int width;

  /** The numbers of the groups in order of time. Every time has as many. */
  private final int[] order;

  private final int perTime;
  private final int[] timeOf;
  private final int[] valueOf;
  private final DeviceArray starts;
  private final DeviceArray descriptions;
  private final DeviceArray edges;
  private final DeviceArray origins;
  private final DeviceArray sums;

  DeviceGroups(Arena arena, Program program, JointTallies like, SampleJob job) {
    this.program = program;
    width = job.width();
    timeOf = new int[job.outputPoints()];
    valueOf = new int[timeOf.length];
    for (int n = 0; n < timeOf.length; n++) {
      timeOf[job.point(n / width, n % width)] = n / width;
      valueOf[job.point(n / width, n % width)] = n % width;
    }
    List<Group> groups = like.groups();
    order =
        IntStream.range(0, groups.size())
            .boxed()
            .sorted(Comparator.comparing(g -> timeOf[groups.get(g).points()[0]]))
            .mapToInt(Integer::intValue)
            .toArray();
    perTime = order.length / job.times().length;
    List<Long> words = new ArrayList<>();
    List<Double> allEdges = new ArrayList<>();
    Map<Bins, Integer> places = new HashMap<>();
    long[] firstWords = new long[order.length];
    long length = 0;
    for (int n = 0; n < order.length; n++) {
      Group group = groups.get(order[n]);
      firstWords[n] = words.size();
      words.addAll(List.of(length, (long) group.points().length));
      Arrays.stream(group.points()).forEach(point -> words.add((long) valueOf[point]));
      words.add((long) group.binned().length);
      for (int i = 0; i < group.binned().length; i++) {
        Bins axis = group.axes().get(i);
        if (places.putIfAbsent(axis, allEdges.size()) == null) {
          Arrays.stream(axis.edges()).forEach(allEdges::add);
        }
        LongStream.of(
                valueOf[group.binned()[i]],
                axis.edges().length,
                Objects.requireNonNull(places.get(axis)))
            .forEach(words::add);
      }
      length += group.width();
    }
    starts = arena.copyOf(firstWords);
    descriptions = arena.copyOf(words.stream().mapToLong(Long::longValue).toArray());
    edges = arena.copyOf(allEdges.stream().mapToDouble(Double::doubleValue).toArray());
    origins = arena.doubles(timeOf.length);
    sums = arena.doubles(length);
  }

  /** Starts from nothing, about the origins of the given tallies. */
  void clear(JointTallies joint) {
    double[] values = new double[timeOf.length];
    for (int g : order) {
      int[] points = joint.groups().get(g).points();
      for (int a = 0; a < points.length; a++) {
        values[timeOf[points[a]] * width + valueOf[points[a]]] = joint.origin(g, a);
      }
    }
    origins.write(values);
    sums.clear();
  }

  void add(int samples, int time, DeviceArray values) {
    DeviceArray ofTime = origins.from((long) time * width);
    DeviceArray first = starts.from((long) time * perTime);
    program.launchForEach(
        "sumGroups", perTime, width, samples, first, descriptions, edges, ofTime, values, sums);
  }

  void addTo(JointTallies joint) {
    long start = 0;
    // Groups of one width are fetched together.
    for (int n = 0, end = 0; n < order.length; n = end) {
      int length = joint.groups().get(order[n]).width();
      while (end < order.length && joint.groups().get(order[end]).width() == length) {
        end++;
      }
      int first = n;
      sums.from(start)
          .readRows(end - n, length, (more, i) -> joint.combine(order[first + i], more));
      start += (long) (end - n) * length;
    }
  }
}
