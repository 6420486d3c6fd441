package org.pointlaw.internal.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pointlaw.internal.backend.Stepping;
import org.pointlaw.internal.plan.Plan;
import org.pointlaw.internal.plan.Planner;
import org.pointlaw.internal.plan.Study;
import org.pointlaw.internal.plan.SystemPlan;
import org.pointlaw.internal.plan.SystemStudy;
import org.pointlaw.internal.problem.Scheme;
import org.pointlaw.internal.problem.Settings.Method;
import org.pointlaw.internal.problem.Text;

/** Chooses the witness for a plan, and acts on what it finds. */
public final class Witness {
  private Witness() {}

  /**
   * The plan with the witness's finding or, if that objects and the choice is open, a safer one.
   */
  public static Plan confirmed(Plan plan) {
    Testimony testimony = hear(plan);
    if (!testimony.objects()) {
      return plan.witnessed(testimony.words(), List.of());
    }
    Study study =
        testimony.finding() == Testimony.Finding.SHOCK
            ? plan.study().withUnknownBreaking(testimony.words())
            : plan.study();
    Optional<Plan> safer = Planner.insteadOf(plan, study);
    if (safer.isEmpty()) {
      Plan same = study.equals(plan.study()) ? plan : Planner.plan(study);
      return same.witnessed(testimony.words(), List.of(doubt(testimony)));
    }
    String failed =
        plan.method().solvesSamples()
            ? "scheme " + Text.keyword(plan.stepping().scheme())
            : "method " + Text.keyword(plan.method());
    return confirmed(safer.get()).warning(failed + " was given up, since " + testimony.words());
  }

  /** A system has no safer plan than its first. */
  public static SystemPlan confirmed(SystemPlan plan) {
    SystemStudy study = plan.study();
    double[] times = plan.problem().output().times();
    List<Testimony> heard = new ArrayList<>();
    for (int wave = 0; wave < study.models().size(); wave++) {
      Case own =
          new Case(study.models().get(wave), study.surveys().get(wave), times, study.workers());
      heard.add(hear(own, plan.method(), plan.stepping()));
    }
    Testimony testimony =
        study.hasWaves() ? Testimony.weightiest(heard) : new CoupledCheck(plan).hear();
    return plan.witnessed(
        testimony.words(), testimony.objects() ? List.of(doubt(testimony)) : List.of());
  }

  private static String doubt(Testimony testimony) {
    return "the result may be wrong: " + testimony.words();
  }

  private static Testimony hear(Plan plan) {
    Study study = plan.study();
    if (!plan.method().solvesSamples() && !study.isFreeOfShocks()) {
      return Testimony.silent("the method is not known to hold");
    }
    Case own =
        new Case(study.samples(), study.survey(), plan.problem().output().times(), study.workers());
    return hear(own, plan.method(), plan.stepping());
  }

  private static Testimony hear(Case own, Method method, Stepping stepping) {
    if (own.times().length == 0) {
      return Testimony.silent("no time passes");
    }
    if (!method.solvesSamples()) {
      Testimony markers = new Markers(own).hearOnLevels();
      return markers.objects() || !own.model().equation().canShock()
          ? markers
          : new MassBalance(own).hearOnLevels().or(markers);
    }
    if (own.model().equation().canShock()) {
      return new MassBalance(own).hearOnSamples(stepping);
    }
    return stepping.scheme() == Scheme.EXACT
        ? new Markers(own).hearOnSamples()
        : new TracedCheck(own, stepping).hear();
  }
}
