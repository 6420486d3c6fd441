package org.pointlaw.internal.plan.witness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.Run;
import org.pointlaw.internal.Toml;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.Planner;
import org.pointlaw.internal.plan.ScalarStudy;
import org.pointlaw.internal.plan.survey.Breaking;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.support.parallel.Workers;

/**
 * Each plan here rests on a study of another problem, as if the survey had overlooked something.
 */
class WitnessTest {
  private static final Toml SHOCK = Toml.flux("u^2/2").initial("(1 + w)*(x < -0.5)").times("1");

  private static Plan<?> witnessed(
      Toml problem, String flags, UnaryOperator<ScalarStudy> blinding) {
    try (Workers workers = new Workers(2)) {
      return Witness.confirmed(
          new Planner(blinding.apply(new ScalarStudy(Run.parse(problem, flags), workers))).plan());
    }
  }

  private static ScalarStudy withoutShocks(ScalarStudy study) {
    return new ScalarStudy(study, study.survey(), Breaking.NEVER);
  }

  private static UnaryOperator<ScalarStudy> surveying(Toml other) {
    return study -> {
      ScalarStudy blind = new ScalarStudy(Run.parse(other, ""), study.workers());
      return new ScalarStudy(study, blind.survey(), study.breaking());
    };
  }

  @Test
  void autoGivesUpADirectMethodThatMissedAShock() {
    Plan<?> plan = witnessed(SHOCK, "", WitnessTest::withoutShocks);
    assertThat(plan.method()).isEqualTo(Method.MONTE_CARLO);
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains("method characteristics was given up", "crossed");
    assertThat(plan.study().shockProbability(1)).isNaN();
    assertThat(plan.witness()).contains("mass is in balance");
  }

  @Test
  void aNamedMethodWarns() {
    Plan<?> plan = witnessed(SHOCK, "--method characteristics", WitnessTest::withoutShocks);
    assertThat(plan.method()).isEqualTo(Method.CHARACTERISTICS);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("the result may be wrong"));
  }

  /** No marker starts inside a jump, so only the mass shows the shock that opens from it. */
  @Test
  void theBalanceOfMassShowsAShockInsideAFan() {
    Toml ramp = Toml.flux("min(u, max(1.5 - 4*u, 0.1*(1 - u)))").initial("x < 0").times("0.8");
    Plan<?> plan = witnessed(ramp, "", WitnessTest::withoutShocks);
    assertThat(plan.stepping().scheme()).isEqualTo(Scheme.CENTRAL_UPWIND);
    assertThat(plan.warnings()).singleElement().asString().contains("the balance of mass is off");
  }

  @Test
  void autoGivesUpTheExactSchemeForAFluxThatIsNotConvex() {
    Toml cubic = SHOCK.text("equation.flux", "u^3 - 2*u^2");
    Plan<?> plan = witnessed(cubic, "", surveying(SHOCK));
    assertThat(plan.stepping().scheme()).isEqualTo(Scheme.CENTRAL_UPWIND);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("scheme exact was given up"));
  }

  @Test
  void aNamedStencilIsHeldToCharacteristics() {
    Toml front = Toml.velocity("1").raw("domain.x", "[0, 100]").source("(0.5 + w)*u*(1 - u)");
    Plan<?> plan =
        witnessed(front.initial("0.5*(x < 10)").times("40"), "--scheme upwind", study -> study);
    assertThat(plan.warnings()).singleElement().asString().contains("where characteristics give 0");
    assertThat(plan.reason()).doesNotContain("valid");
  }

  @Test
  void aSoundPlanIsLeftAlone() {
    for (Toml problem :
        List.of(SHOCK, SHOCK.initial("w*(x > 0)"), Toml.velocity("w").initial("x > 0"))) {
      Plan<?> plan = witnessed(problem, "", study -> study);
      assertThat(plan.warnings()).isEmpty();
      assertThat(plan.witness()).contains("agree");
    }
  }

  private static final String HAMMER =
      """
      equation = { components = ["p", "v"], matrix = [[0, "1000*c^2"], [0.001, 0]] }
      domain = { x = [0, 2000], cells = 200, left = ["2e5*exp(-((t - 0.2)/%s)^2)", 0] }
      random.c = "uniform(1150, 1250)"
      initial = { p = 0, v = 0 }
      output.times = [1]
      """;

  @Test
  void aCoupledSystemWarnsOfAPulseThatItFlattens() {
    assertThat(Run.of(HAMMER.formatted(0.02), "--samples 32").warnings())
        .anyMatch(warning -> warning.contains("on twice the cells"));
    assertThat(Run.of(HAMMER.formatted(0.15), "--samples 32").warnings()).isEmpty();
  }
}
