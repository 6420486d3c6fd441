package org.pointlaw.internal.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.problem.Settings.Device;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Settings.Precision;
import org.pointlaw.internal.problem.Settings.Sampler;
import org.pointlaw.internal.support.io.Text;

/** The options given in one place, each known to be valid. Immutable. */
public final class Options {
  public static final Options NONE = new Options(Map.of());

  /** Pairs of options that settle one thing in two ways. */
  private static final List<List<Option<?>>> RIVALS =
      List.of(
          List.of(Option.DT, Option.CFL),
          List.of(Option.BANDWIDTH, Option.SMOOTHNESS),
          List.of(Option.BANDWIDTH, Option.ALPHA));

  private final Map<String, String> texts;

  private Options(Map<String, String> texts) {
    this.texts = texts;
  }

  /** Reads flags that the program holds, such as "--method cdf --cells 100". */
  public static Options of(String flags) {
    Options options = NONE;
    String[] words = flags.strip().split(" +", -1);
    Iterator<String> next = Arrays.stream(words).filter(word -> !word.isEmpty()).iterator();
    while (next.hasNext()) {
      String flag = next.next();
      Option<?> option =
          Option.ALL.stream().filter(known -> known.flag().equals(flag)).findFirst().orElseThrow();
      options = options.with(option, option.isToggle() ? "true" : next.next(), flag);
    }
    return options;
  }

  /** Reads the values that a command line gives, by flag. */
  public static Options ofFlags(Map<String, String> values) {
    Options options = NONE;
    for (Option<?> option : Option.ALL) {
      String text = values.get(option.flag());
      if (text != null) {
        options = options.with(option, text, option.flag());
      }
    }
    return options;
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
    for (List<Option<?>> pair : RIVALS) {
      if (result.has(pair.get(0)) && result.has(pair.get(1))) {
        throw new InvalidInputException(
            origin + ": give " + pair.get(0).name() + " or " + pair.get(1).name() + ", not both");
      }
    }
    return result;
  }

  /** Adds an option that the program sets, to a number or a constant. */
  public Options with(Option<?> option, Object value) {
    String text = value instanceof Enum<?> word ? Text.keyword(word) : value.toString();
    return with(option, text, option.name());
  }

  /** These options, with the defaults wherever they are silent. Each displaces its rivals. */
  public Options over(Options defaults) {
    Map<String, String> merged = new HashMap<>(defaults.texts);
    for (List<Option<?>> pair : RIVALS) {
      for (int i = 0; i < 2; i++) {
        if (has(pair.get(i))) {
          merged.remove(pair.get(1 - i).name());
        }
      }
    }
    merged.putAll(texts);
    if (has(Option.SET)) {
      merged.put(Option.SET.name(), assignments().over(defaults.assignments()).toString());
    }
    return new Options(merged);
  }

  private Options only(List<Option<?>> kept) {
    Map<String, String> some = new HashMap<>(texts);
    some.keySet().retainAll(kept.stream().map(Option::name).toList());
    return new Options(some);
  }

  public boolean has(Option<?> option) {
    return texts.containsKey(option.name());
  }

  public <T> @Nullable T get(Option<T> option) {
    String text = texts.get(option.name());
    return text == null ? null : option.parser().apply(text);
  }

  public <T> T get(Option<T> option, T fallback) {
    T value = get(option);
    return value == null ? fallback : value;
  }

  public Assignments assignments() {
    return get(Option.SET, Assignments.NONE);
  }

  public Settings settings() {
    return new Settings(
        get(Option.METHOD, Method.AUTO),
        get(Option.SCHEME),
        only(Option.OF_STENCILS),
        get(Option.SAMPLES),
        get(Option.SAMPLER, Sampler.SOBOL),
        get(Option.SEED, 0L),
        get(Option.TOLERANCE),
        get(Option.SENSITIVITY, false),
        !get(Option.NO_ERRORS, false),
        Estimator.of(this),
        get(Option.DT),
        get(Option.CFL),
        get(Option.BACKEND, Device.AUTO),
        get(Option.THREADS, (long) Runtime.getRuntime().availableProcessors()).intValue(),
        get(Option.PRECISION, Precision.DOUBLE),
        assignments());
  }
}
