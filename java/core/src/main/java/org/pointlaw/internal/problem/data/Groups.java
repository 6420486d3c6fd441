package org.pointlaw.internal.problem.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The points of a series, grouped by equal cells. Groups are numbered as they first appear. */
final class Groups {
  private final Series series;
  private final int[] ofPoint;
  private final List<Integer> firstPoints = new ArrayList<>();

  Groups(Series series) {
    this.series = series;
    double[] keys = series.keys();
    ofPoint = new int[keys.length];
    Map<Long, Integer> numbers = new HashMap<>();
    for (int point = 0; point < keys.length; point++) {
      long bits = keys[point] == 0 ? 0 : Double.doubleToRawLongBits(keys[point]);
      ofPoint[point] = numbers.computeIfAbsent(bits, unused -> numbers.size());
      if (ofPoint[point] == firstPoints.size()) {
        firstPoints.add(point);
      }
    }
  }

  Series series() {
    return series;
  }

  int count() {
    return firstPoints.size();
  }

  int of(int point) {
    return ofPoint[point];
  }

  int firstPoint(int group) {
    return firstPoints.get(group);
  }

  String label(int group) {
    return series.show(series.cell(firstPoint(group)));
  }

  /** Whether there are several, and most have several points. */
  boolean areRepeated() {
    return count() > 1 && 3L * count() <= 2L * ofPoint.length;
  }

  /** The first point that is in the same two groups as an earlier one, or -1. */
  int firstClashWith(Groups other) {
    Map<Integer, BitSet> seen = new HashMap<>();
    for (int point = 0; point < ofPoint.length; point++) {
      BitSet partners = seen.computeIfAbsent(ofPoint[point], unused -> new BitSet());
      if (partners.get(other.of(point))) {
        return point;
      }
      partners.set(other.of(point));
    }
    return -1;
  }
}
