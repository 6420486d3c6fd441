package org.pointlaw.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

class AssignmentsTest {
  private static final Toml PROBLEM =
      Toml.velocity("twice")
          .random("v", "normal(speed, 1)")
          .raw("define", "{ speed = 1, twice = '2*speed', 'g(x)' = 'x' }")
          .raw("output.times", "{ to = 'speed', step = 1 }")
          .initial("w + v*g(x)");

  @Test
  void aConstantChangesAllThatUsesIt() {
    Problem problem = Run.parse(PROBLEM, "--set speed=4/2");
    assertThat(problem.model().scalar().equation().speed().value()).isEqualTo(4);
    assertThat(problem.variables().get(1).distribution().moments().mean()).isEqualTo(2);
    assertThat(problem.output().times()).containsExactly(0, 1, 2);
  }

  @Test
  void aVariableKeepsItsPlaceUnlessItBecomesANumber() {
    Problem problem = Run.parse(PROBLEM, "--set w=normal(7,1)");
    assertThat(problem.variables()).extracting(RandomVariable::name).containsExactly("w", "v");
    assertThat(problem.variables().get(0).distribution().moments().mean()).isEqualTo(7);
    Problem pinned = Run.parse(PROBLEM.text("equation.velocity", "w"), "--set w=-sqrt(4)");
    assertThat(pinned.variables()).extracting(RandomVariable::name).containsExactly("v");
    assertThat(pinned.model().scalar().equation().speed().value()).isEqualTo(-2);
  }

  @Test
  void laterOptionsDisplaceOnlyTheirOwnNames() {
    assertThat(Options.of("--set c=3;a=1").over(Options.of("--set b=2;c=0")).assignments())
        .hasToString("a=1; b=2; c=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "speed | must be NAME=VALUE",
        "speed= | must be NAME=VALUE",
        "speed=1;speed=2 | speed is set twice",
        "speed=1,w=2 | once for each name",
        "sped=2 | did you mean 'speed'?",
        "cells=2 | the option --cells",
        "speed=1,5 | --set speed: expected an operator",
        "speed=2*speed | recursive",
        "speed=normal(0,1) | move it to [random]",
        "w=normal(0,-1) | --set w: impossible parameters",
        "w=1/0 | --set w: must be finite",
        "g=2 | can't be set",
        "g(x)=2 | can't be set"
      })
  void faultsAreNamed(String text, String message) {
    assertThatThrownBy(() -> Run.parse(PROBLEM, "--set " + text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
