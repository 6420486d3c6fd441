package org.pointlaw.internal.support.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.pointlaw.internal.support.io.Decimals;

/** What a variable's attributes say of its stored values, by the NetCDF and CF conventions. */
public final class Packing {
  /** The NaN that is read where the file has no storage for a value. */
  static final double UNWRITTEN = Double.longBitsToDouble(0x7ff8_0000_0000_0f11L);

  static final String FILL = "_FillValue";

  /** Stored values from low to high are gaps. */
  private record Gap(double low, double high, String cause) {}

  private final Variable variable;
  private final Gap[] gaps;
  private final double scale;
  private final double offset;

  /** What to add to a negative value that stands for an unsigned one. */
  private final double wrap;

  public Packing(Variable variable) {
    this.variable = variable;
    DataType type = variable.type();
    boolean unsigned = Boolean.parseBoolean(variable.attributes().text().get("_Unsigned"));
    wrap = unsigned && type.isSignedInteger() ? Math.scalb(1.0, 8 * type.bytes) : 0;
    scale = Arrays.stream(numbers("scale_factor")).findFirst().orElse(1);
    offset = Arrays.stream(numbers("add_offset")).findFirst().orElse(0);
    List<Gap> found = new ArrayList<>();
    addMarks(FILL, found);
    if (found.isEmpty() && !type.isText() && !mayHoldItsDefaultFill()) {
      String cause = "it has the default fill value of its type, as what was never written has";
      found.add(new Gap(type.defaultFill, type.defaultFill, cause));
    }
    addMarks("missing_value", found);
    addLimit(numbers("valid_min").length > 0 ? "valid_min" : "valid_range", false, found);
    addLimit(numbers("valid_max").length > 0 ? "valid_max" : "valid_range", true, found);
    gaps = found.toArray(Gap[]::new);
  }

  /** An attribute of another type than its variable's is common, so both roundings count. */
  private void addMarks(String attribute, List<Gap> found) {
    for (double mark : numbers(attribute)) {
      String cause = "it has the value of its " + attribute + ", " + Decimals.exact(mark);
      found.add(new Gap(unwrapped(mark), unwrapped(mark), cause));
      if (isReal() && (float) mark != mark) {
        found.add(new Gap((float) mark, (float) mark, cause));
      }
    }
  }

  private void addLimit(String attribute, boolean upper, List<Gap> found) {
    double[] limits = numbers(attribute);
    if (limits.length < (attribute.equals("valid_range") ? 2 : 1)) {
      return;
    }
    double stated = unwrapped(limits[upper ? limits.length - 1 : 0]);
    double limit = variable.type() == DataType.FLOAT ? (float) stated : stated;
    String cause =
        "it is %s %s, the limit in its %s%s"
            .formatted(
                upper ? "above" : "below",
                Decimals.exact(stated),
                attribute,
                scale == 1 && offset == 0 ? "" : ", which applies before unpacking");
    found.add(
        upper
            ? new Gap(Math.nextUp(limit), Double.POSITIVE_INFINITY, cause)
            : new Gap(Double.NEGATIVE_INFINITY, Math.nextDown(limit), cause));
  }

  /** Some programs write a number as text. */
  private double[] numbers(String attribute) {
    String text = variable.attributes().text().getOrDefault(attribute, "").strip();
    return text.matches("[-+]?+([0-9]++\\.?+[0-9]*+|\\.[0-9]++)([eE][-+]?+[0-9]++)?+[fF]?+")
        ? new double[] {Double.parseDouble(text)}
        : variable.attributes().numbers().getOrDefault(attribute, new double[0]);
  }

  private boolean isReal() {
    return variable.type() == DataType.FLOAT || variable.type() == DataType.DOUBLE;
  }

  /** Every value of a byte is valid, and a signed type's fill is amid the unsigned values. */
  private boolean mayHoldItsDefaultFill() {
    return variable.type().bytes == 1 || wrap > 0;
  }

  /** The default fill, as {@link #unwrapped} gives it, if it could be a gap or a true value. */
  public OptionalDouble doubtfulFill() {
    boolean declared =
        numbers(FILL).length + numbers("valid_range").length + numbers("valid_max").length > 0;
    return mayHoldItsDefaultFill() && !declared
        ? OptionalDouble.of(unwrapped(variable.type().defaultFill))
        : OptionalDouble.empty();
  }

  /** A stored value, unsigned if the variable says so. */
  public double unwrapped(double stored) {
    return stored < 0 ? stored + wrap : stored;
  }

  /** Returns the real values of stored ones. A gap becomes NaN. */
  public double[] unpack(double[] stored) {
    double[] values = new double[stored.length];
    for (int i = 0; i < values.length; i++) {
      double value = unwrapped(stored[i]);
      boolean valid = true;
      for (Gap gap : gaps) {
        valid &= !(value >= gap.low && value <= gap.high);
      }
      values[i] = valid ? value * scale + offset : Double.NaN;
    }
    return values;
  }

  /** Says why a stored value has no finite real one. */
  public String causeOfGap(double stored) {
    if (Double.doubleToRawLongBits(stored) == Double.doubleToRawLongBits(UNWRITTEN)) {
      return "that part was never written";
    }
    double value = unwrapped(stored);
    return Arrays.stream(gaps)
        .filter(gap -> value >= gap.low && value <= gap.high)
        .map(Gap::cause)
        .findFirst()
        .orElse("it is " + (value * scale + offset));
  }
}
