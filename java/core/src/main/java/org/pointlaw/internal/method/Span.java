package org.pointlaw.internal.method;

import org.pointlaw.internal.support.state.Snapshot;

/** Some of a job's units, such as samples: from {@code first} up to, but without, {@code end}. */
public record Span(long first, long end) {
  /** The span that a snapshot is work on. */
  public static Span of(Snapshot snapshot) {
    Span span = new Span(snapshot.count("first"), snapshot.count("end"));
    if (span.first >= span.end || span.end > snapshot.count("total")) {
      throw Snapshot.malformed("its first, end and total do not agree");
    }
    return span;
  }

  public long size() {
    return end - first;
  }

  /** Part {@code index}, counted from 0, of so many that differ in size by at most 1. */
  public Span part(int index, int count) {
    return new Span(first + size() * index / count, first + size() * (index + 1) / count);
  }
}
