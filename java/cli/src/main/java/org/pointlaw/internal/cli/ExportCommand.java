package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.result.Selection;
import org.pointlaw.internal.result.export.CsvTable;
import org.pointlaw.internal.result.export.Extract;
import org.pointlaw.internal.result.export.NumpyArrays;
import org.pointlaw.internal.support.io.AtomicFile;
import org.pointlaw.internal.support.io.IoFailures;
import org.pointlaw.internal.support.netcdf.NetcdfReader;
import org.pointlaw.internal.support.netcdf.Variable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = {
      "Write a result's numbers as CSV or as NumPy arrays.",
      "By default, a table of the moments, quantiles and exceedance, with their errors and any Sobol indices, at each time and cell."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw export result.nc -o statistics.csv",
      "  pointlaw export result.nc --variable u_cdf,u_pdf --time 2 -o law.csv",
      "  pointlaw export result.nc --variable u_cdf -o cdf.npy",
      "  pointlaw export result.nc -o everything.npz"
    })
final class ExportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "RESULT.nc", description = "A result of 'pointlaw run'.")
  Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Its name ends in .csv, .npy or .npz. Default: CSV on standard output.")
  @Nullable Path output;

  @Option(
      names = "--variable",
      split = ",",
      paramLabel = "NAME",
      description = "As in the result file, such as u_mean or u_cdf. An .npy file holds just one.")
  List<String> names = new ArrayList<>();

  @Option(
      names = {"-t", "--time"},
      split = ",",
      paramLabel = "T",
      description = "Output times. Default: all.")
  double[] times = {};

  private interface Format {
    void write(OutputStream out) throws IOException;
  }

  @Override
  public void run() {
    if (output != null) {
      new OutputFiles().protect(file, "the result").claim(output, "the export");
    }
    Choice choice = choose();
    try (NetcdfReader netcdf = NetcdfReader.open(file)) {
      Extract extract = new Extract(netcdf, choice.times(), choice.inputs());
      if (output == null) {
        table(extract).writeTo(spec.commandLine().getOut());
      } else {
        write(format(output, extract), output);
      }
    } catch (IOException e) {
      throw IoFailures.unreadable(file, e);
    }
  }

  /** All that is kept of the result, whose numbers are then streamed from the file. */
  private record Choice(BitSet times, List<String> inputs) {}

  private Choice choose() {
    Result result = ResultFile.read(file);
    Fields.warnings(file, result, spec.commandLine().getErr());
    BitSet chosen = new BitSet();
    Selection.times(result, times).forEach(chosen::set);
    return new Choice(chosen, result.axes().inputs());
  }

  private Format format(Path target, Extract extract) {
    List<Variable> named = extract.variables(names);
    return switch (OutputFiles.extension(target)) {
      case "csv", "" -> {
        CsvTable table = table(extract);
        yield out -> table.writeTo(new OutputStreamWriter(out, UTF_8));
      }
      case "npy" -> {
        if (named.size() != 1) {
          throw new InvalidInputException(
              "an .npy file holds one array; name it with --variable, or write .npz for several");
        }
        yield out -> NumpyArrays.writeNpy(extract, named.get(0), out);
      }
      case "npz" ->
          out -> NumpyArrays.writeNpz(extract, named.isEmpty() ? extract.variables() : named, out);
      default -> throw new InvalidInputException(target + " should end in .csv, .npy or .npz");
    };
  }

  private CsvTable table(Extract extract) {
    return new CsvTable(
        extract,
        names.isEmpty()
            ? extract.variables().stream().filter(CsvTable::isStatistic).toList()
            : extract.variables(names));
  }

  private void write(Format format, Path target) {
    AtomicFile.write(
        target,
        channel -> {
          OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
          format.write(out);
          out.flush();
        });
    spec.commandLine().getOut().println("Wrote " + target + ".");
  }
}
