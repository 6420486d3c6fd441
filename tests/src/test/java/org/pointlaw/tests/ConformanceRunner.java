package org.pointlaw.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.platform.engine.discovery.ClassNameFilter.includeClassNamePatterns;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.launcher.EngineFilter.includeEngines;

import java.io.PrintWriter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs the conformance suite in a JVM that was started under the emulated driver. */
final class ConformanceRunner {
  private ConformanceRunner() {}

  /**
   * Takes a pattern for the classes' names. Fails unless some tests ran, and all of them passed.
   */
  public static void main(String[] args) {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectPackage(ConformanceRunner.class.getPackageName()))
                .filters(includeClassNamePatterns(args[0]), includeEngines("junit-jupiter"))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    summary.printFailuresTo(new PrintWriter(System.err, true, UTF_8), 4);
    long passed = summary.getTestsSucceededCount();
    System.out.println(passed + " of " + summary.getTestsFoundCount() + " passed");
    boolean clean = summary.getTotalFailureCount() == 0 && passed == summary.getTestsFoundCount();
    System.exit(clean && passed > 0 ? 0 : 1);
  }
}
