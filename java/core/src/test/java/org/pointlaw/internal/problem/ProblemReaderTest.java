package org.pointlaw.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

class ProblemReaderTest {
  private static final Toml VALID = Toml.flux("u^2/2").initial("w*x");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          domain.cels       | 4                      | test.toml:8: domain.cels: unknown key; did you mean 'cells'?
          outptu.times      | [1]                    | did you mean 'output'?
          solver.sampels    | 9                      | did you mean 'samples'?
          initial.u         | "w*xx"                 | test.toml:7: initial.u: unknown name 'xx'; did you mean 'x'?
          initial.u         | "t"                    | depends on t, but may depend only on x, random variables
          initial.u         | "1/0"                  | must be finite
          initial.u         | w*x                    | an expression needs quotes
          initial.u         | true                   | must be a number or text
          initial.law       | "normal(0, 1)"         | give only one of u, law
          equation.velocity | 1                      | give only one of flux, velocity
          define.k          | "2*j"                  | test.toml:8: define.k: unknown name 'j'
          define.x          | 1                      | already taken
          define.g(x)       | "x"                    | a function's key needs quotes
          domain.x          | [1, 1]                 | low below high
          domain.x          | [0, inf]               | must be finite
          domain.cells      | 2.5                    | whole number from 1
          domain.boundary   | "periodc"              | did you mean 'periodic'?
          output.times      | [-1]                   | not negative
          output.times      | []                     | needs from 1
          output.times      | [nan]                  | must be finite
          output.times      | {to = 1, step = 0}     | above 0 as the step
          output.times      | {from = 2, to = 1, step = 1} | no step of 1 fits from 2 to 1
          output.times      | {to = 1, step = 1e-9}  | needs from 1 to 10000
          output.times      | {to = 1}               | [output.times] needs step
          output.times      | {to = 1, setp = 1}     | did you mean 'step'?
          solver.set        | "w=1"                  | give the value in [define] or [random]
          initial.u         | "where(x < 0, w, 0)"   | 'where'; write if(condition, a, b)
          initial.u         | "w*np.exp(x)"          | 'np.exp'; names have no prefix here; write exp
          initial.u         | "np.where(x, w, 0)"    | write if(condition, a, b)
          initial.u         | "x.^2"                 | operators have none
          random.w          | "np.random.normal(0, 1)" | write normal
          initial.u         | 'C:\\data\\u.csv'      | found a file's name
          initial.ensemble  | "C:\\data\\u.csv"      | write a path with /, or in single quotes
          define."c(x)"     | {file = "C:\\temp\\new.csv"} | no file C:?emp?ew.csv; in double quotes
          output.quantiles  | [5, 95]                | between 0 and 1
          solver.method     | "montecarlo"           | did you mean 'monte-carlo'?
          solver.theta      | 3                      | from 1 to 2
          random.w          | "lognormal(500, 270)"  | lognormal(mu = ..., sigma = ...) or lognormal(mean = ..., sd = ...)
          random.w          | "lognormal(mu = 500, sigma = 270)" | overflows
          random.w          | "lognormal(mean = -1, sd = 1)" | impossible parameters
          random.w          | "normal(0, -1)"        | impossible parameters
          random.w          | "normal(0, 0)"         | no spread
          random.w          | "normal(0, 0/0)"       | impossible parameters
          random.w          | "normal(mean = 0, mean = 1)" | write normal(mean, sd)
          random.w          | "uniform(2, 1)"        | low must be below high
          random.w          | "triangular(0, 2, 1)"  | the mode must lie between
          random.w          | "gamma(0, 1)"          | must be positive
          random.w          | "discrete([1, 2], [0.5, 0.6])" | sum to 1.1
          random.w          | "unifrom(0, 1)"        | did you mean 'uniform'?
          random.w          | "2*uniform(0, 1)"      | a distribution such as
          random.v          | "normal(w, 1)"         | depends on the random variable w
          """)
  void faultsAreNamed(String key, String value, String message) {
    assertThatThrownBy(() -> Run.parse(VALID.raw(key, value), ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void deeplyNestedTomlIsRefused() {
    assertThatThrownBy(() -> Run.parse(VALID.raw("output.range", "[".repeat(100_000)), ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not valid TOML");
  }

  @Test
  void numbersAndExpressionsStandForEachOther() {
    Problem problem =
        Run.parse(
            Toml.velocity("1")
                .raw("equation.velocity", "-2")
                .raw("initial.u", "1e-3")
                .raw("domain.x", "[0, \"2*pi\"]")
                .times("2, \"1/2\", 2"),
            "");
    assertThat(problem.model().scalar().equation().speed().value()).isEqualTo(-2);
    assertThat(problem.domain().length()).isEqualTo(2 * Math.PI);
    assertThat(problem.output().times()).containsExactly(0.5, 2);
  }

  @Test
  void aRangeOfTimesHasTheDecimalsThatAUserWouldType() {
    assertThat(times("{from = 0.1, to = 0.4, step = 0.1}", "")).containsExactly(0.1, 0.2, 0.3, 0.4);
    assertThat(times("{to = 1, step = '1/3'}", "")).containsExactly(0, 1.0 / 3, 2.0 / 3, 1);
    assertThat(times("{to = 1, step = 0.3}", "")).containsExactly(0, 0.3, 0.6, 0.9);
    assertThat(times("[9]", "--times 0.5,0:2:1,2")).containsExactly(0, 0.5, 1, 2);
    assertThatThrownBy(() -> times("[9]", "--times 0:5:60")).hasMessageContaining("in that order");
    assertThatThrownBy(() -> times("[9]", "--times 0:5")).hasMessageContaining("FROM:TO:STEP");
  }

  private static double[] times(String inFile, String flags) {
    return Run.parse(VALID.raw("output.times", inFile), flags).output().times();
  }

  @Test
  void optionsOverrideTheFileAndCflDisplacesItsDt() {
    Toml file =
        VALID.raw("solver.dt", "0.01").raw("solver.samples", "1e5").raw("solver.cells", "7");
    assertThat(Run.parse(file, "").settings().dt()).isEqualTo(0.01);
    assertThat(Run.parse(file, "").domain().cells()).isEqualTo(7);
    Problem overridden = Run.parse(file, "--cfl 0.3 --cells 9");
    assertThat(overridden.settings().dt()).isNull();
    assertThat(overridden.settings().samples()).isEqualTo(100_000);
    assertThat(overridden.domain().cells()).isEqualTo(9);
    assertThatThrownBy(() -> Run.parse(file, "--cfl 0.3 --dt 1")).hasMessageContaining("not both");
  }
}
