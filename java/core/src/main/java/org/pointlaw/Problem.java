package org.pointlaw;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.pointlaw.internal.expression.Spelling;
import org.pointlaw.internal.problem.Assignments;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.run.Engine;

/**
 * An equation with random data, what to report of it, and the options of its run. Immutable; any
 * threads may solve it, at once too.
 */
public final class Problem {
  private final Function<Options, org.pointlaw.internal.problem.Problem> reader;
  private final Options options;
  private final org.pointlaw.internal.problem.Problem parsed;

  private Problem(
      Function<Options, org.pointlaw.internal.problem.Problem> reader, Options options) {
    this.reader = reader;
    this.options = options;
    this.parsed = reader.apply(options);
  }

  /**
   * Reads a problem file. The data files that it names are relative to it.
   *
   * @throws InvalidInputException naming the file, line and key at fault
   */
  public static Problem load(Path file) {
    return load(file, Map.of());
  }

  /**
   * Reads a problem file with options, as {@link #with} takes them. They may supply what the file
   * leaves out, such as its {@code times} or its {@code ensemble}.
   *
   * @throws InvalidInputException naming the option, or the file, line and key, at fault
   */
  public static Problem load(Path file, Map<String, ?> options) {
    return new Problem(ProblemReader.reader(file), parseOptions(options));
  }

  /**
   * Reads the text of a problem file. The data files that it names are relative to the working
   * folder.
   *
   * @throws InvalidInputException naming the line and key at fault
   */
  public static Problem parse(String text) {
    return new Problem(options -> ProblemReader.parse("problem", text, options), Options.NONE);
  }

  /** Starts a problem that is written in code. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /**
   * Returns this problem with an option of {@code pointlaw run} overriding its own, as in {@code
   * with("samples", 100_000)}. Its data files are read again.
   *
   * @param option the option's name, without dashes
   * @param value a string, number, boolean or path; for {@code times} also a list or array of
   *     numbers; for {@code set}, which keeps what was set before, {@code "k=2"} or a map of names
   *     to values
   * @throws InvalidInputException if there is no such option, or the value does not suit it
   */
  public Problem with(String option, Object value) {
    return new Problem(reader, parseOptions(Map.of(option, value)).over(options));
  }

  /**
   * Returns the text of the problem's file, which a built problem has too. Options are not in it.
   */
  public String text() {
    return parsed.text();
  }

  /** Solves the problem as {@link #solve(ProgressListener)} does, in silence. */
  public Result solve() {
    return solve((stage, fraction) -> {});
  }

  /**
   * Solves the problem, on all cores unless the option {@code threads} says otherwise. To cancel
   * the run, interrupt the calling thread, as {@code Future.cancel(true)} does.
   *
   * @throws InvalidInputException if the method does not apply, a limit is passed, or the solution
   *     is not finite
   * @throws BackendUnavailableException if the option {@code backend} names one that can't run here
   * @throws CancellationException if the thread is interrupted; it stays so, and the run's own
   *     threads have stopped working
   */
  public Result solve(ProgressListener listener) {
    return new Result(
        Engine.solve(parsed, new ListeningObserver(listener, Thread.currentThread())));
  }

  private static Options parseOptions(Map<String, ?> values) {
    List<String> names = Option.ALL.stream().map(Option::name).toList();
    Options options = Options.NONE;
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      String name = entry.getKey();
      if (!names.contains(name)) {
        throw new InvalidInputException(
            "unknown option '" + name + "'" + Spelling.hint(name, names));
      }
      Option<?> option = Option.ALL.get(names.indexOf(name));
      String separator = option.equals(Option.SET) ? Assignments.SEPARATOR : ",";
      options = options.with(option, TomlText.option(entry.getValue(), separator), name);
    }
    return options;
  }
}
