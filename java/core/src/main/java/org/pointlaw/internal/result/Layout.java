package org.pointlaw.internal.result;

/** The names in a result file, on which its writer and its reader agree. */
public final class Layout {
  static final String VERSION_ATTRIBUTE = "format_version";
  static final int VERSION = 1;

  public static final String TIME = "time";
  public static final String X = "x";
  public static final String PROBABILITY = "probability";
  public static final String THRESHOLD = "threshold";
  static final String SHOCK_PROBABILITY = "shock_probability";

  // Each of these follows a component's name.
  static final String LEVEL = "_level";
  static final String CDF = "_cdf";
  static final String PDF = "_pdf";
  static final String MEAN = "_mean";
  static final String VARIANCE = "_variance";
  static final String SKEWNESS = "_skewness";
  static final String KURTOSIS = "_kurtosis";
  static final String MEAN_STDERR = "_mean_stderr";
  static final String QUANTILE = "_quantile";
  static final String EXCEEDANCE = "_exceedance";

  private Layout() {}
}
