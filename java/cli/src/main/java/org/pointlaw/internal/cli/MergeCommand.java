package org.pointlaw.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.Problem;
import org.pointlaw.internal.result.Result;
import org.pointlaw.internal.result.ResultFile;
import org.pointlaw.internal.run.Session;
import org.pointlaw.internal.run.longrun.CheckpointFile;
import org.pointlaw.internal.run.longrun.Merge;
import org.pointlaw.internal.run.longrun.Shard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "merge",
    description = "Join the shards of a run, given in any order, into its result.",
    sortOptions = false,
    footerHeading = Main.EXAMPLES,
    footer = {
      "  pointlaw run problem.toml --samples 1e6 --shard 1/2 -o part1.nc",
      "  pointlaw run problem.toml --samples 1e6 --shard 2/2 -o part2.nc",
      "  pointlaw merge part1.nc part2.nc -o result.nc"
    })
final class MergeCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "PART.nc", description = "Every shard, once.")
  List<Path> parts;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RESULT.nc",
      description = "Where to write the result.")
  Path output = Path.of("");

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Also write a checkpoint, from which run --resume can add more samples.")
  @Nullable Path checkpoint;

  @Mixin RunPictures pictures;

  @Override
  public void run() {
    long start = System.nanoTime();
    PrintWriter out = spec.commandLine().getOut();
    Console console = new Console(spec.commandLine().getErr());
    Merge merge = new Merge(parts);
    Problem problem = merge.problem();
    OutputFiles outputs = new OutputFiles().protectData(problem);
    parts.forEach(part -> outputs.protect(part, "the shard"));
    outputs.claim(output, "the result");
    CheckpointFile kept = checkpoint == null ? null : claimCheckpoint(checkpoint, outputs);
    Consumer<Result> draw = pictures.prepare(output, outputs, out);
    try (Session session = new Session(problem)) {
      merge.into(session, console);
      Result result = session.result(console);
      ResultFile.write(result, output);
      if (kept != null) {
        kept.saveFinished(session);
      }
      RunSummary.print(result, output, (System.nanoTime() - start) * 1e-9, out);
      draw.accept(result);
    }
  }

  private static CheckpointFile claimCheckpoint(Path path, OutputFiles outputs) {
    CheckpointFile file = new CheckpointFile(outputs.claim(path, "the checkpoint"), Shard.WHOLE);
    file.requireReplaceable();
    return file;
  }
}
