package org.pointlaw.tests;

import static org.pointlaw.tests.Conformance.assertAgrees;
import static org.pointlaw.tests.Conformance.ends;
import static org.pointlaw.tests.Conformance.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The methods that evolve the law itself. */
class DirectMethodsConformance {
  private static final String BURGERS = "flux = 'u^2/2'";
  private static final String WAVE = "u = 'a*(0.1 + sin(pi*x))'";

  @TempDir Path folder;

  /** Each method and scheme meets each kind of end, and both precisions. */
  static Stream<String> combinations() {
    List<String> all = new ArrayList<>();
    for (String how :
        List.of(
            "cdf upwind",
            "cdf central-upwind",
            "pdf upwind",
            "pdf central-upwind",
            "pdf appendix")) {
      for (String ends : List.of("outflow", "periodic", "inflow")) {
        all.add(how + " " + ends + " double");
      }
      all.add(how + " " + List.of("outflow", "periodic", "inflow").get(all.size() % 3) + " single");
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void everyStencilEndAndPrecision(String combination) {
    String[] words = combination.split(" ", -1);
    assertAgrees(
        folder,
        problem(BURGERS, ends(words[2]), WAVE),
        "--method %s --scheme %s --precision %s".formatted(words[0], words[1], words[3]));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          flux = 'u^2/2' ; source = 'sin(x + t) - u'   | inflow   | --method cdf
          flux = 'u^2/2' ; source = '-u^3'             | periodic | --method cdf --scheme upwind --precision single
          flux = 'u^2/2' ; source = 'x*u'              | outflow  | --method pdf
          velocity = 'cos(x - t)' ; source = '0.3 - u' | inflow   | --method pdf
          velocity = 'x + t'                           | inflow   | --method pdf
          flux = 'exp(u)'                              | periodic | --method pdf --levels 130
          flux = 'u^2/2'                               | outflow  | --method cdf --cells 5000 --levels 5 --times 0.008
          velocity = '1 + x/2'                         | inflow   | --method cdf --cells 4200 --levels 3 --times 0.006 --dt 0.00015
          """)
  void sourcesTallColumnsAndLongRows(String equation, String ends, String options) {
    assertAgrees(folder, problem(equation.replace(';', '\n'), ends(ends), WAVE), options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          flux = 'u^2/2'                           | periodic | u = 'a*(0.1 + sin(pi*x))'
          flux = 'u^2/2' ; source = '-u/2'         | inflow   | u = 'a*b*x/3'
          velocity = 'sin(3*x) - t' ; source = 'x' | outflow  | law = 'gamma(shape = 2 + x, scale = 0.3)'
          velocity = 'b' ; source = '-b*u'         | inflow   | law = 'beta(2 + x, 3)'
          """)
  void characteristics(String equation, String ends, String initial) {
    assertAgrees(
        folder,
        problem(equation.replace(';', '\n'), ends(ends), initial),
        "--method characteristics --cells 5 --levels 11 --times 0,0.3");
  }
}
