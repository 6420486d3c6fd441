package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.result.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "query",
    description = {
      "Print moments, quantiles and exceedance at a time and place.",
      "A number between cells or levels is interpolated, and shown with the stored ones around it."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw query result.nc --x 0.25",
      "  pointlaw query result.nc --time 2 --x -0.25 --above 0.5 --quantile 0.99",
      "  pointlaw query result.nc --x -1,0,1 --json"
    })
final class QueryCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "RESULT.nc", description = "A result of 'pointlaw run'.")
  Path file;

  @Option(
      names = {"-x", "--x"},
      required = true,
      split = ",",
      paramLabel = "X",
      description = "Places, anywhere in the domain.")
  double[] places = {};

  @Option(
      names = {"-t", "--time"},
      split = ",",
      paramLabel = "T",
      description = "Output times. Default: all.")
  double[] times = {};

  @Option(
      names = "--above",
      split = ",",
      paramLabel = "U",
      description = "Give the probability of exceeding these. Default: the result's thresholds.")
  double[] thresholds = {};

  @Option(
      names = "--quantile",
      split = ",",
      paramLabel = "P",
      description = "Probabilities, between 0 and 1. Default: the result's.")
  double[] probabilities = {};

  @Option(
      names = "--component",
      split = ",",
      paramLabel = "NAME",
      description = "Of a system. Default: all.")
  List<String> components = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON, with all digits.")
  boolean json;

  @Override
  public void run() {
    Result result = ResultFile.read(file);
    Fields.warnings(file, result, spec.commandLine().getErr());
    List<Answer> answers = answers(result);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(toJson(result, answers));
    } else {
      print(result, answers, out);
    }
  }

  /** All are found before any is printed, so that a refusal leaves no partial output. */
  private List<Answer> answers(Result result) {
    Answer.Question question =
        new Answer.Question(
            probabilities.length > 0 ? probabilities : result.axes().probabilities(),
            thresholds.length > 0 ? thresholds : result.axes().thresholds());
    List<Answer> answers = new ArrayList<>();
    for (int time : Selection.times(result, times).toArray()) {
      for (double place : places) {
        for (String name : components.isEmpty() ? Selection.names(result) : components) {
          answers.add(Answer.of(result, name, time, place, question));
        }
      }
    }
    return answers;
  }

  private static void print(Result result, List<Answer> answers, PrintWriter out) {
    Fields.paragraph(result.attributes().getOrDefault("title", ""), out);
    Fields.print("method", result.attributes().getOrDefault("method", "unknown"), out);
    String error = result.attributes().get("cdf_error_estimate");
    if (error != null) {
      Fields.print("sampling error", "estimated at most " + error + " in any probability", out);
    }
    for (Answer answer : answers) {
      out.println();
      answer.print(new Units(result), out);
    }
  }

  private static Json toJson(Result result, List<Answer> answers) {
    return new Json()
        .text("method", result.attributes().getOrDefault("method", "unknown"))
        .texts("warnings", Selection.warnings(result))
        .objects("points", answers.stream().map(a -> a.toJson(new Units(result))).toList());
  }
}
