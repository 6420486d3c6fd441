package org.pointlaw.internal.problem;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.Settings.Device;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.Settings.Sampler;

/** The options given in one place, each known to be valid. Immutable. */
public final class Options {
  public static final Options NONE = new Options(Map.of());

  private final Map<String, String> texts;

  private Options(Map<String, String> texts) {
    this.texts = texts;
  }

  /**
   * Adds an option.
   *
   * @param origin where the text came from, to begin an error message with
   */
  public Options with(Option<?> option, String text, String origin) {
    Map<String, String> more = new HashMap<>(texts);
    more.put(option.name(), text.strip());
    Options result = new Options(more);
    try {
      result.get(option);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(origin + ": " + e.getMessage(), e);
    }
    if (result.has(Option.DT) && result.has(Option.CFL)) {
      throw new InvalidInputException(origin + ": give dt or cfl, not both");
    }
    return result;
  }

  /** These options, with the defaults wherever they are silent. A dt displaces a cfl and back. */
  public Options over(Options defaults) {
    Map<String, String> merged = new HashMap<>(defaults.texts);
    if (has(Option.DT) || has(Option.CFL)) {
      merged.remove(Option.DT.name());
      merged.remove(Option.CFL.name());
    }
    merged.putAll(texts);
    return new Options(merged);
  }

  boolean has(Option<?> option) {
    return texts.containsKey(option.name());
  }

  <T> @Nullable T get(Option<T> option) {
    String text = texts.get(option.name());
    return text == null ? null : option.parser().apply(text);
  }

  <T> T get(Option<T> option, T fallback) {
    T value = get(option);
    return value == null ? fallback : value;
  }

  Settings settings() {
    return new Settings(
        get(Option.METHOD, Method.AUTO),
        get(Option.SCHEME),
        get(Option.THETA),
        get(Option.SAMPLES),
        get(Option.SAMPLER, Sampler.SOBOL),
        get(Option.SEED, 0L),
        get(Option.TOLERANCE),
        get(Option.BANDWIDTH),
        get(Option.DT),
        get(Option.CFL),
        get(Option.BACKEND, Device.AUTO),
        get(Option.THREADS, (long) Runtime.getRuntime().availableProcessors()).intValue(),
        get(Option.PRECISION, Precision.DOUBLE));
  }
}
