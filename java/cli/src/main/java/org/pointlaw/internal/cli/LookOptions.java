package org.pointlaw.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.figure.AxisChoices;
import org.pointlaw.internal.figure.Look;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that fit any figure to a page. */
final class LookOptions {
  private static final Map<String, Double> POINTS =
      Map.of("mm", 72 / 25.4, "cm", 72 / 2.54, "in", 72.0, "pt", 1.0);

  @Spec CommandSpec own;

  @Option(
      names = "--xlim",
      paramLabel = "LOW,HIGH",
      description = "Of the horizontal axes; also auto or all. Either end may be left out.")
  List<String> xLimits = new ArrayList<>();

  @Option(
      names = "--ylim",
      paramLabel = "LOW,HIGH",
      description = "Of the vertical axes. Repeat it for each further quantity that they show.")
  List<String> yLimits = new ArrayList<>();

  @Option(names = "--xlabel", paramLabel = "TEXT", description = "Of the horizontal axes.")
  List<String> xLabels = new ArrayList<>();

  @Option(
      names = "--ylabel",
      paramLabel = "TEXT",
      description = "Of the vertical axes. Repeat it like --ylim; auto keeps a label.")
  List<String> yLabels = new ArrayList<>();

  @Option(names = "--no-letters", description = "Don't mark the panels (a), (b) and so on.")
  boolean noLetters;

  @Option(
      names = "--width",
      paramLabel = "LENGTH",
      description = "Such as 170mm, 8.5cm, 6.5in or 400pt. The lettering keeps its size.")
  @Nullable String width;

  Look look(AxisChoices colours, boolean sharedScales) {
    return new Look(
        new AxisChoices("x", xLimits, xLabels),
        new AxisChoices("y", yLimits, yLabels),
        colours,
        sharedScales,
        !noLetters,
        width == null ? null : Double.valueOf(points(width)));
  }

  /** The first of these options, or of some others, that the command was given. */
  Optional<String> firstGiven(CommandSpec command, String... others) {
    return command.commandLine().getParseResult().matchedOptions().stream()
        .map(OptionSpec::longestName)
        .filter(name -> own.findOption(name) != null || List.of(others).contains(name))
        .findFirst();
  }

  private static double points(String length) {
    Matcher parts = Pattern.compile("([0-9]{1,5}(?:\\.[0-9]+)?) ?([a-z]+)").matcher(length);
    Double unit = parts.matches() ? POINTS.get(parts.group(2)) : null;
    if (unit == null) {
      throw new InvalidInputException(
          "--width: must be a number with mm, cm, in or pt, such as 170mm, not '" + length + "'");
    }
    return Double.parseDouble(parts.group(1)) * unit;
  }
}
