package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.util.Collection;
import org.pointlaw.internal.expression.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Explains a mistake on the command line in two lines, where picocli would print all the help. */
final class UsageErrors {
  private UsageErrors() {}

  /** Prints the message, and returns the exit status. */
  static int report(ParameterException mistake, PrintWriter err) {
    CommandLine command = mistake.getCommandLine();
    err.println("error: " + message(mistake, command));
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Failures.BAD_INPUT;
  }

  private static String message(ParameterException mistake, CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    Collection<String> commands = spec.subcommands().keySet();
    // An unknown word comes first, since it is often why something else seems to be missing.
    if (!command.getUnmatchedArguments().isEmpty()) {
      String word = command.getUnmatchedArguments().get(0);
      if (word.startsWith("-")) {
        return unknown("option", word.split("=", 2)[0], spec.optionsMap().keySet());
      }
      return commands.isEmpty()
          ? "unexpected argument '" + word + "'"
          : unknown("command", word, commands);
    }
    if ("Missing required subcommand".equals(mistake.getMessage())) {
      return "name a command: " + String.join(", ", commands);
    }
    return String.valueOf(mistake.getMessage());
  }

  private static String unknown(String kind, String word, Collection<String> known) {
    return "unknown %s '%s'".formatted(kind, word) + Spelling.hint(word, known);
  }
}
