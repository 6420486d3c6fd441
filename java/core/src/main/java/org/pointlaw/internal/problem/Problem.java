package org.pointlaw.internal.problem;

import java.util.List;
import java.util.Map;

/** A validated problem, with the text of its file. */
public record Problem(
    String title,
    String text,
    Evolution evolution,
    Domain domain,
    List<RandomVariable> variables,
    Output output,
    Settings settings,
    Inputs inputs) {

  /** The names of the unknowns. */
  public List<String> components() {
    return evolution.components();
  }

  /** Of a problem that is not a system. */
  public Equation equation() {
    return ((Evolution.Scalar) evolution).equation();
  }

  /** Of a problem that is not a system. */
  public InitialData initial() {
    return ((Evolution.Scalar) evolution).initial();
  }

  /** The same problem, with these ranges of levels, by unknown. */
  public Problem withRanges(Map<String, Interval> ranges) {
    Output changed =
        new Output(
            output.times(),
            ranges,
            output.levels(),
            output.quantiles(),
            output.thresholds(),
            output.units(),
            output.joint());
    return new Problem(title, text, evolution, domain, variables, changed, settings, inputs);
  }

  public Problem with(Settings others) {
    return new Problem(title, text, evolution, domain, variables, output, others, inputs);
  }

  /** The bins along each axis of a joint density that is reported in every cell. */
  public int jointBins() {
    return output.joint().bins((long) domain.cells() * output.times().length);
  }

  /** Whether the data are given as samples, rather than as a law. */
  public boolean hasSamples() {
    return evolution instanceof LinearSystem system
        ? system.initial() instanceof SystemData.Samples
        : initial() instanceof InitialData.Sample;
  }

  /** Whether the samples are the members of an ensemble. */
  public boolean hasEnsemble() {
    return variables.stream().anyMatch(variable -> variable.distribution().members() > 0);
  }

  /** Whether the equation itself names random variables. */
  public boolean hasRandomEquation() {
    return (evolution instanceof LinearSystem system ? system.outline() : equation()).isRandom();
  }
}
