package org.pointlaw.internal.spark;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import scala.Tuple2;

/**
 * A tree reduction that joins only neighbours, and in order. Spark's own joins whatever arrives
 * first, so the last bits of a sum would depend on timing.
 */
final class Tree {
  private static final int FAN_IN = 16;

  private Tree() {}

  /** Reduces the values with the keys 0 to {@code count - 1}, each in a partition of its own. */
  static <T> T reduce(JavaPairRDD<Integer, T> leaves, int count, Function<Iterator<T>, T> join) {
    JavaPairRDD<Integer, T> level = leaves;
    for (int size = count; size > 1; size = parents(size)) {
      level =
          level
              .repartitionAndSortWithinPartitions(new Siblings(size))
              .mapPartitionsToPair(new Parent<>(join));
    }
    return level.values().collect().get(0);
  }

  /** Hands over one value at a time, since all together might not fit in memory. */
  private record Parent<T>(Function<Iterator<T>, T> join)
      implements PairFlatMapFunction<Iterator<Tuple2<Integer, T>>, Integer, T> {
    @Override
    public Iterator<Tuple2<Integer, T>> call(Iterator<Tuple2<Integer, T>> siblings)
        throws Exception {
      Iterator<T> values =
          new Iterator<>() {
            @Override
            public boolean hasNext() {
              return siblings.hasNext();
            }

            @Override
            public T next() {
              return siblings.next()._2();
            }
          };
      return List.of(new Tuple2<>(TaskContext.getPartitionId(), join.call(values))).iterator();
    }
  }

  private static int parents(int size) {
    return (size + FAN_IN - 1) / FAN_IN;
  }

  private static final class Siblings extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int size;

    Siblings(int size) {
      this.size = size;
    }

    @Override
    public int numPartitions() {
      return parents(size);
    }

    @Override
    public int getPartition(Object key) {
      return (Integer) key / FAN_IN;
    }
  }
}
