package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.pointlaw.internal.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code pointlaw} command. */
@Command(
    name = "pointlaw",
    description = "Computes the probability law of solutions of 1-D hyperbolic equations.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {RunCommand.class, CheckCommand.class, CompareCommand.class},
    versionProvider = Main.BuildVersion.class,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:failure",
      "2:bad input, or a stated limit was passed",
      "3:the requested back end is unavailable"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private boolean debug;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) throws InterruptedException {
    // No option has these types, and picocli is slow to set up their converters.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // The module and the command model each take tens of milliseconds to load, so they overlap.
    Thread loading = new Thread(VectorModule::load, "load vector module");
    loading.start();
    CommandLine commandLine = commandLine();
    loading.join();
    System.exit(execute(commandLine, args, writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  /** Runs a command in this process, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return execute(commandLine(), args, out, err);
  }

  static int execute(CommandLine commandLine, String[] args, PrintWriter out, PrintWriter err) {
    Main main = commandLine.getCommand();
    commandLine
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, unused) -> UsageErrors.report(mistake, err))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.report(failure, main.debug, err));
    int status;
    try {
      status = commandLine.execute(args);
    } catch (VirtualMachineError | LinkageError | AssertionError e) {
      status = Failures.report(e, main.debug, err);
    }
    if (out.checkError() && status == Failures.DONE) {
      err.println("error: can't write to standard output");
      status = Failures.FAILED;
    }
    err.flush();
    return status;
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main());
  }

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show the stack trace of a failure.")
  void debug(boolean requested) {
    debug |= requested;
  }

  /** Bypasses {@link System#out}, which would hide a failed write. */
  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  static final class BuildVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pointlaw " + Version.current()};
    }
  }
}
