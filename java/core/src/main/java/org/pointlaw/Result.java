package org.pointlaw;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.pointlaw.internal.result.ComponentLaw;
import org.pointlaw.internal.result.Illustrator;
import org.pointlaw.internal.result.LocalLaw;
import org.pointlaw.internal.result.PairDensity;
import org.pointlaw.internal.result.QuantityLaw;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.result.Selection;

/**
 * The law of a solution at every output time and cell. Immutable and thread-safe; every array that
 * it returns is a copy. Files are written atomically.
 */
public final class Result {
  private final org.pointlaw.internal.result.Result stored;

  Result(org.pointlaw.internal.result.Result stored) {
    this.stored = stored;
  }

  /**
   * Reads a file that {@link #write} or {@code pointlaw run} wrote.
   *
   * @throws InvalidInputException if it is unreadable, damaged, or not a result
   */
  public static Result read(Path file) {
    return new Result(ResultFile.read(file));
  }

  /** Returns the output times, increasing. */
  public double[] times() {
    return stored.axes().times().clone();
  }

  /** Returns the cell centres, increasing. */
  public double[] x() {
    return stored.axes().x().clone();
  }

  /** Returns the names of the unknowns; just {@code u} for a scalar equation. */
  public List<String> components() {
    return Selection.names(stored);
  }

  /** Returns the names of the problem's quantities. */
  public List<String> quantities() {
    return Selection.quantityNames(stored);
  }

  /**
   * Returns the law of a quantity at an output time.
   *
   * @throws InvalidInputException if the result has no such quantity or time
   */
  public Law quantity(String name, double time) {
    QuantityLaw laws = Selection.quantity(stored, name);
    return new Law(new LocalLaw(stored, laws, Selection.time(stored, time)), laws.levels());
  }

  /**
   * Returns the law of the only unknown, as {@link #law(String, double, double)} does.
   *
   * @throws InvalidInputException also if the result has several components, or none
   */
  public Law law(double time, double x) {
    if (components().isEmpty()) {
      throw Selection.lacks(stored, "components");
    }
    if (components().size() > 1) {
      throw new InvalidInputException("name a component: " + String.join(", ", components()));
    }
    return law(components().get(0), time, x);
  }

  /**
   * Returns the law of a component at an output time and any place in the domain.
   *
   * @throws InvalidInputException if the result has no such component, time or place
   */
  public Law law(String component, double time, double x) {
    ComponentLaw laws = Selection.component(stored, component);
    return new Law(new LocalLaw(stored, laws, Selection.time(stored, time), x), laws.levels());
  }

  /**
   * Returns the joint density of two quantities at an output time and any place in the domain: of
   * the components that the problem's key {@code joint} names, by default the first two; or of
   * {@code u} and a random velocity, if the method {@code pdf} solved for both.
   *
   * @throws InvalidInputException if the result has no joint density, or no such time or place
   */
  public JointDensity jointDensity(double time, double x) {
    PairDensity pair =
        PairDensity.of(stored).stream()
            .filter(PairDensity::isPerCell)
            .findFirst()
            .orElseThrow(() -> new InvalidInputException("the result has no joint density"));
    if (components().isEmpty()) {
      throw Selection.lacks(stored, "components");
    }
    LocalLaw law =
        new LocalLaw(stored, stored.components().get(0), Selection.time(stored, time), x);
    return new JointDensity(pair.firstBins(), pair.secondBins(), law.density(pair));
  }

  /**
   * Returns the probability that a shock has formed by an output time; NaN if it can't be known.
   *
   * @throws InvalidInputException if the result has no such time
   */
  public double shockProbability(double time) {
    return stored.shockProbability()[Selection.time(stored, time)];
  }

  /**
   * Returns what limits how far the result can be trusted, such as a direct method past a shock.
   */
  public List<String> warnings() {
    return Selection.warnings(stored);
  }

  /** Returns the result file's global attributes, such as {@code method} and {@code backend}. */
  public Map<String, String> attributes() {
    return stored.attributes();
  }

  /**
   * Writes the result as NetCDF.
   *
   * @throws UncheckedIOException if that fails
   */
  public void write(Path file) {
    ResultFile.write(stored, file);
  }

  /**
   * Draws the summary figure: quantile bands, and maps of the CDF and the density; or the laws of
   * the quantities, if there are no components. It is SVG or PDF if the name ends in {@code .svg}
   * or {@code .pdf}, and otherwise PNG.
   *
   * @throws IllegalStateException if {@code pointlaw-plot} is not on the class path
   * @throws UncheckedIOException if the file can't be written, or the machine has no fonts
   */
  public void plot(Path file) {
    illustrator().plot(stored, file);
  }

  /**
   * Writes a self-contained HTML report, with the method, the warnings and the figures.
   *
   * @throws IllegalStateException if {@code pointlaw-plot} is not on the class path
   * @throws UncheckedIOException if the file can't be written, or the machine has no fonts
   */
  public void report(Path file) {
    illustrator().report(stored, file);
  }

  private static Illustrator illustrator() {
    return ServiceLoader.load(Illustrator.class, Result.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("figures need pointlaw-plot on the class path"));
  }
}
