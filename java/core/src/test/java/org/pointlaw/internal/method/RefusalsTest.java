package org.pointlaw.internal.method;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pointlaw.InvalidInputException;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;

/** What can't be done is refused with the reason, and with what to use where there is something. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u^3   | 0  | --method monte-carlo --scheme exact    | neither convex nor concave | use central-upwind
          u^2   | -u | --method monte-carlo --scheme exact    | source                     | use central-upwind
          u^2   | 0  | --method monte-carlo --scheme appendix | for the density            | use central-upwind
          u^2   | 0  | --method characteristics --scheme upwind | no stencil               | use cdf or pdf
          u^2   | 0  | --method cdf --scheme exact            | need a stencil             | characteristics
          u^2   | 0  | --method pdf --scheme weno5            | independent                | use central-upwind
          u^2   | 1  | --method pdf --scheme appendix         | no source                  | use central-upwind
          w*u^2 | 0  | --method cdf                           | is random                  | use monte-carlo
          w*u^2 | 0  | --method quantile                      | is random                  | use monte-carlo
          u^2   | 0  | --method cdf --tolerance 0.01          | tolerance                  | use monte-carlo
          u^2   | 0  | --method cdf --cfl 0.6                 | unstable                   | 0.5
          u^2   | 0  | --method cdf --times 1e12              | limit                      | steps
          u^2   | 0  | --method monte-carlo --dt 1e-12        | limit                      | steps
          u^2   | 0  | --cells 1e7 --levels 1e6               | memory                     | -Xmx
          """)
  void options(String flux, String source, String flags, String reason, String remedy) {
    assertThatThrownBy(() -> Run.of(Toml.flux(flux).source(source).initial("w*x"), flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(reason, remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initial.law | normal(0, 1)             | --method monte-carlo | no samples
          initial.law | normal(0, x)             |                      | impossible parameters at x = -0.975
          initial.cdf | U                        |                      | must lie in [0, 1]
          initial.cdf | clamp(U, 0, 0.9)         |                      | must rise to 1
          initial.cdf | if(U < 0, 0, if(U < 1, 1 - U/2, 1)) |           | must not decrease
          """)
  void laws(String key, String text, String flags, String reason) {
    assertThatThrownBy(() -> Run.of(Toml.velocity("1").text(key, text), flags == null ? "" : flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(key, reason);
  }
}
