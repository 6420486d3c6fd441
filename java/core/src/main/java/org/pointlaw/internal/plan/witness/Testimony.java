package org.pointlaw.internal.plan.witness;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What a witness found.
 *
 * @param words a clause that says what was compared, and how it came out
 */
record Testimony(Finding finding, String words) {
  enum Finding {
    AGREES,
    /** Nothing could be compared at a reasonable cost. */
    SILENT,
    DISAGREES,
    /** Characteristics cross where the plan says that none do. */
    SHOCK
  }

  static final Testimony TOO_LONG =
      silent("a second solution up to the first output time would take long");

  /** The run itself will come upon the failure, and explain it. */
  static final Testimony FAILED = silent("a sample failed");

  static Testimony agreeing(String words) {
    return new Testimony(Finding.AGREES, words);
  }

  static Testimony silent(String why) {
    return new Testimony(Finding.SILENT, "none, since " + why);
  }

  static Testimony disagreeing(String words) {
    return new Testimony(Finding.DISAGREES, words);
  }

  /** This or, if it says nothing, another. */
  Testimony or(Testimony other) {
    return finding == Finding.SILENT ? other : this;
  }

  boolean objects() {
    return finding == Finding.DISAGREES || finding == Finding.SHOCK;
  }

  /** The first of those that are least reassuring. */
  static Testimony weightiest(List<Testimony> all) {
    return Collections.max(all, Comparator.comparing(Testimony::finding));
  }
}
