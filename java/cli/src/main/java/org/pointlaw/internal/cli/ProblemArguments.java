package org.pointlaw.internal.cli;

import java.nio.file.Path;
import org.pointlaw.internal.problem.Assignments;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.ProblemReader;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command the options that a problem file's {@code [solver]} table has too. */
final class ProblemArguments implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    for (Option<?> option : Option.ALL) {
      command.addOption(
          OptionSpec.builder(flag(option))
              .paramLabel(option.label())
              .description(option.help())
              .type(option.equals(Option.SET) ? String[].class : String.class)
              .completionCandidates(option.choices())
              .build());
    }
    return command;
  }

  /** The problem in a file, with the options that the command was given. */
  static Problem read(Path file, CommandSpec command) {
    return ProblemReader.read(file, options(command));
  }

  static Options options(CommandSpec command) {
    Options options = Options.NONE;
    for (Option<?> option : Option.ALL) {
      Object given = command.findOption(flag(option)).getValue();
      if (given != null) {
        String text =
            given instanceof String[] repeated
                ? String.join(Assignments.SEPARATOR, repeated)
                : given.toString();
        options = options.with(option, text, flag(option));
      }
    }
    return options;
  }

  private static String flag(Option<?> option) {
    return "--" + option.name();
  }
}
