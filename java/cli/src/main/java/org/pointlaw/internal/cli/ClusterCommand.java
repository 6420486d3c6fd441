package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.method.Observer;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.run.Session;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command line of {@code run}, for a program that has the work done on other machines. */
@Command(
    description = "Solve a problem on a cluster and write the law of its solution.",
    abbreviateSynopsis = true,
    sortOptions = false,
    modelTransformer = ProblemArguments.class)
public final class ClusterCommand implements Runnable {
  private static final int MAX_TASKS = 1_000_000;

  /** Does the work of a run. */
  public interface Cluster {
    /**
     * Leaves the session with complete work on the whole run.
     *
     * @param tasks into how many parts to divide it, if the user has said
     */
    void complete(Problem problem, Session session, @Nullable Integer tasks, Observer observer);
  }

  private final Cluster cluster;

  @Spec CommandSpec spec;

  @Mixin RunFiles files;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "Number of parts. Default: twice the cluster's cores, and at least 16.")
  @Nullable Integer tasks;

  @Mixin RunPictures pictures;

  private ClusterCommand(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Runs the command, and returns its exit status. Help says that the launcher starts the jar. */
  public static int execute(
      String launcher,
      String jar,
      Cluster cluster,
      String[] args,
      PrintWriter out,
      PrintWriter err) {
    CommandLine main = Main.commandLine("run").setCommandName(launcher);
    main.addSubcommand(jar, new CommandLine(new ClusterCommand(cluster)));
    String[] words = Stream.concat(Stream.of(jar), Stream.of(args)).toArray(String[]::new);
    return Main.execute(main, words, out, err);
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    if (tasks != null && (tasks < 1 || tasks > MAX_TASKS)) {
      throw new InvalidInputException("--tasks: must be from 1 to " + MAX_TASKS + ", not " + tasks);
    }
    Problem problem = ProblemArguments.read(files.problem, spec);
    PrintWriter out = spec.commandLine().getOut();
    Console console = new Console(spec.commandLine().getErr());
    OutputFiles outputs = files.sparing(problem);
    Path target = outputs.claim(files.output(".nc"), "the result");
    Consumer<Result> draw = pictures.prepare(target, outputs, out);
    try (Session session = new Session(problem)) {
      cluster.complete(problem, session, tasks, console);
      Result result = session.result(console);
      ResultFile.write(result, target);
      RunSummary.print(result, target, (System.nanoTime() - start) * 1e-9, out);
      draw.accept(result);
    }
  }
}
