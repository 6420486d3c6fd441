package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalProgressTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

  @Test
  @Timeout(60)
  void countsTheWorkOfAllThreadsThenErasesItself() throws InterruptedException {
    try (TerminalProgress progress = start(60, Duration.ZERO)) {
      IntStream.range(0, 500).parallel().forEach(unused -> progress.advance(1));
      while (!screen.toString(UTF_8).contains("sampling  50% [")) {
        Thread.sleep(10);
      }
    }
    assertThat(screen.toString(UTF_8)).endsWith("\r" + " ".repeat(59) + "\r").doesNotContain("\n");
  }

  @Test
  void showsNothingWithoutATerminalOrForAShortTask() {
    try (TerminalProgress redirected = start(0, Duration.ZERO);
        TerminalProgress brief = start(80, Duration.ofDays(1))) {
      redirected.advance(500);
      brief.advance(500);
    }
    assertThat(screen.size()).isZero();
  }

  @Test
  void theTimeLeftFollowsFromTheRateSoFar() {
    assertThat(ProgressLine.render("run", 0, 0.25, Duration.ofSeconds(30), 40))
        .isEqualTo("run  25% [===         ] 1 min 30 s left ");
    assertThat(ProgressLine.render("run", 0, 0.5, Duration.ofMinutes(61), 80))
        .contains("1 h 1 min left");
    assertThat(ProgressLine.render("run", 0, 0, Duration.ofSeconds(1), 80)).doesNotContain("left");
  }

  @Test
  void aResumedBarGoesOnFromWhereItWasAtTheRateSinceThen() {
    assertThat(ProgressLine.render("run", 0.5, 0.5, Duration.ofSeconds(30), 40))
        .isEqualTo("run  75% [=========   ] 30 s left       ");
  }

  @Test
  void aNarrowTerminalLosesTheBarFirst() {
    assertThat(ProgressLine.render("run", 0, 0.5, Duration.ofSeconds(3), 18))
        .isEqualTo("run  50% 3 s left ");
  }

  private TerminalProgress start(int columns, Duration patience) {
    return TerminalProgress.start(
        "sampling", 1000, new PrintStream(screen, true, UTF_8), columns, patience);
  }
}
