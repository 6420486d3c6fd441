package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.figure.AxisChoices;
import org.pointlaw.internal.figure.Figure;
import org.pointlaw.internal.figure.Look;
import org.pointlaw.internal.problem.Options;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.problem.read.ProblemReader;
import org.pointlaw.internal.report.RatePanels;
import org.pointlaw.internal.run.convergence.Convergence;
import org.pointlaw.internal.run.convergence.Convergence.Curve;
import org.pointlaw.internal.run.convergence.Convergence.Over;
import org.pointlaw.internal.run.convergence.Convergence.Request;
import org.pointlaw.internal.run.convergence.Convergence.Theory;
import org.pointlaw.internal.run.convergence.Rate;
import org.pointlaw.internal.support.io.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "converge",
    description = {
      "Measure how a problem's error falls with more samples or cells.",
      "Prints the errors of the CDF, density, mean and variance, and the fitted rates beside the"
          + " theory's. The options of run apply."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw converge problem.toml --sampler random --smoothness 2",
      "  pointlaw converge problem.toml --over cells --scheme weno5 --plot order.png",
      "  pointlaw converge problem.toml --sizes 1e3,1e4,1e5 --repeats 20 --json"
    },
    modelTransformer = ProblemArguments.class)
final class ConvergeCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PROBLEM", description = "A problem file, in TOML.")
  Path file;

  @Option(
      names = "--over",
      paramLabel = "NAME",
      description = "samples or cells. Default: samples, unless a stencil is named or none exist.")
  @Nullable Over over;

  @Option(
      names = "--sizes",
      paramLabel = "N",
      split = ",",
      description = "The numbers to try. Default: the problem's own, halved again and again.")
  List<String> sizes = new ArrayList<>();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Seeds to average over, for each number of samples. Default: 16.")
  @Nullable Integer repeats;

  @Option(
      names = "--plot",
      paramLabel = "FIGURE.png",
      description = "Draw the errors too, as PNG, SVG or PDF.")
  @Nullable Path plot;

  @Mixin LookOptions looks;

  @Option(names = "--json", description = "Print JSON, with all digits.")
  boolean json;

  @Override
  public void run() {
    Options given = ProblemArguments.options(spec);
    Function<Options, Problem> reader = ProblemReader.reader(file);
    Function<Options, Problem> problem = changes -> reader.apply(changes.over(given));
    String title = reader.apply(given).title();
    Look look = looks.look(AxisChoices.NONE, /* sharedScales= */ false);
    Optional<String> forFigure = looks.firstGiven(spec);
    if (plot != null) {
      Pictures.claim(plot, null, new OutputFiles().protect(file, "the problem file"));
    } else if (forFigure.isPresent()) {
      throw new InvalidInputException(forFigure.get() + " is for a figure; name it with --plot");
    }
    Request request =
        new Request(over, sizes.stream().mapToLong(ConvergeCommand::size).toArray(), repeats);
    Convergence study = Convergence.of(problem, request, new Console(spec.commandLine().getErr()));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(toJson(study));
    } else {
      Fields.paragraph(title, out);
      print(study, out);
    }
    if (plot != null) {
      look.applyTo(RatePanels.figure(title, study)).write(plot, Figure.PRINT_DPI);
      (json ? spec.commandLine().getErr() : out).println("Wrote " + plot + ".");
    }
  }

  private static long size(String text) {
    var asSamples = org.pointlaw.internal.problem.Option.SAMPLES;
    Options.NONE.with(asSamples, text, "--sizes");
    return asSamples.parser().apply(text.strip());
  }

  private static void print(Convergence study, PrintWriter out) {
    String over = Text.keyword(study.over());
    Fields.print("runs", study.runs(), out);
    Fields.print("reference", study.reference(), out);
    for (String component : study.components()) {
      List<Curve> curves =
          study.curves().stream().filter(curve -> curve.component().equals(component)).toList();
      TextTable table = new TextTable(row(over, curves, curve -> curve.statistic().label()));
      for (int i = 0; i < study.sizes().length; i++) {
        int size = i;
        table.row(row(Long.toString(study.sizes()[i]), curves, c -> error(c.errors()[size])));
      }
      table.row(row("fitted rate", curves, curve -> rate(curve.fitted())));
      if (study.over() == Over.CELLS) {
        table.row(row("last step", curves, curve -> rate(curve.last())));
      }
      table.row(row("theory", curves, curve -> rate(curve.theory())));
      out.println();
      out.println(
          "%s of %s, and its rate r in error = C / %s^r"
              .formatted(study.norm().label(), component, over));
      table.print(out);
    }
    out.println();
    study.notes().forEach(note -> Fields.paragraph(note, out));
  }

  private static String[] row(String label, List<Curve> curves, Function<Curve, String> cell) {
    return Stream.concat(Stream.of(label), curves.stream().map(cell)).toArray(String[]::new);
  }

  private static String error(double error) {
    if (Double.isNaN(error)) {
      return "-";
    }
    return error == 0 ? "0" : String.format(Locale.ROOT, "%.2e", error);
  }

  private static String rate(Rate rate) {
    if (Double.isNaN(rate.value())) {
      return "-";
    }
    String margin = Double.isNaN(rate.uncertainty()) ? "" : " +- " + twoPlaces(rate.uncertainty());
    return twoPlaces(rate.value()) + margin;
  }

  private static String rate(Theory theory) {
    return (theory.isBound() ? ">= " : "") + twoPlaces(theory.rate());
  }

  private static String twoPlaces(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  private static Json toJson(Convergence study) {
    return new Json()
        .text("over", Text.keyword(study.over()))
        .numbers("sizes", Arrays.stream(study.sizes()).asDoubleStream().toArray())
        .text("norm", Text.keyword(study.norm()))
        .text("runs", study.runs())
        .text("reference", study.reference())
        .texts("notes", study.notes())
        .objects("curves", study.curves().stream().map(curve -> toJson(curve)).toList());
  }

  private static Json toJson(Curve curve) {
    return new Json()
        .text("component", curve.component())
        .text("quantity", Text.keyword(curve.statistic()))
        .numbers("errors", curve.errors())
        .number("rate", curve.fitted().value())
        .number("rate_stderr", curve.fitted().uncertainty())
        .number("last_rate", curve.last().value())
        .number(curve.theory().isBound() ? "theory_at_least" : "theory", curve.theory().rate());
  }
}
