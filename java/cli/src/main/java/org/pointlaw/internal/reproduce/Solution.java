package org.pointlaw.internal.reproduce;

import org.pointlaw.internal.report.Source;
import org.pointlaw.internal.reproduce.ExampleRunner.Run;

/**
 * One of the solutions that the paper compares, found in two ways.
 *
 * @param paper in the paper's way: by a stencil, and from independent samples
 * @param usual in this program's usual way: without time steps, and from Sobol points
 */
record Solution(Run paper, Run usual, Source exact) {

  /** The law's own equation, by the method {@code cdf} or {@code pdf}. */
  static Solution direct(
      ExampleRunner lab, String example, String method, double dt, ExactSolution solution) {
    Run paper = lab.run(method + " equation", example, "--method " + method + " --dt " + dt);
    Run usual = lab.run("characteristics", example, "--method characteristics");
    return new Solution(paper, usual, solution.like(paper.result()));
  }

  /** Monte Carlo, with further flags for the paper's way. */
  static Solution sampled(
      ExampleRunner lab, String field, String example, long samples, String flags, Source exact) {
    // With one seed, the two fields' errors would mirror each other and partly cancel.
    String seed = field.equals("v") ? " --seed 1" : "";
    String common = "--method monte-carlo --samples " + lab.samples(samples) + seed;
    String label = "samples of " + field;
    return new Solution(
        lab.run(label, example, common + " --sampler random " + flags),
        lab.run(label, example, common),
        exact);
  }

  Source source() {
    return paper.source();
  }
}
