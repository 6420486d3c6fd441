package org.pointlaw.internal.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.pointlaw.internal.problem.Assignments;
import org.pointlaw.internal.problem.Option;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command the options that a problem file's {@code [solver]} table has too. */
final class ProblemArguments implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    for (Option<?> option : Option.ALL) {
      OptionSpec.Builder spec = OptionSpec.builder(option.flag()).description(option.help());
      if (option.isToggle()) {
        spec.type(Boolean.class).arity("0");
      } else {
        spec.paramLabel(option.label())
            .type(option.equals(Option.SET) ? String[].class : String.class)
            .completionCandidates(option.choices());
      }
      command.addOption(spec.build());
    }
    return command;
  }

  /** The problem in a file, with the options that the command was given. */
  static Problem read(Path file, CommandSpec command) {
    return ProblemReader.read(file, options(command));
  }

  static Options options(CommandSpec command) {
    Map<String, String> flags = new HashMap<>();
    for (Option<?> option : Option.ALL) {
      Object given = command.findOption(option.flag()).getValue();
      if (given != null) {
        flags.put(
            option.flag(),
            given instanceof String[] repeated
                ? String.join(Assignments.SEPARATOR, repeated)
                : given.toString());
      }
    }
    return Options.ofFlags(flags);
  }
}
