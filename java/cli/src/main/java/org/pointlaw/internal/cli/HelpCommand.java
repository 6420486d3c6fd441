package org.pointlaw.internal.cli;

import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.expression.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "help",
    description = "Show a command's options, with examples.",
    footerHeading = Main.EXAMPLES,
    footer = "  pointlaw help query")
final class HelpCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "COMMAND", arity = "0..1", description = "Default: list the commands.")
  @Nullable String name;

  @Override
  public void run() {
    CommandSpec main = spec.root();
    CommandLine command = name == null ? main.commandLine() : main.subcommands().get(name);
    if (command == null) {
      throw new InvalidInputException(
          "unknown command '"
              + name
              + "'"
              + Spelling.hint(String.valueOf(name), main.subcommands().keySet()));
    }
    command.usage(spec.commandLine().getOut());
  }
}
