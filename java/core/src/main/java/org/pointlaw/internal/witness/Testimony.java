package org.pointlaw.internal.witness;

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

  static Testimony agreeing(String words) {
    return new Testimony(Finding.AGREES, words);
  }

  static Testimony silent(String why) {
    return new Testimony(Finding.SILENT, "none, since " + why);
  }

  static Testimony disagreeing(String words) {
    return new Testimony(Finding.DISAGREES, words);
  }

  boolean objects() {
    return finding == Finding.DISAGREES || finding == Finding.SHOCK;
  }

  /** The first that objects, or else the first that agrees. */
  static Testimony weightiest(List<Testimony> all) {
    return all.stream()
        .filter(Testimony::objects)
        .findFirst()
        .or(() -> all.stream().filter(each -> each.finding == Finding.AGREES).findFirst())
        .orElse(all.get(0));
  }
}
