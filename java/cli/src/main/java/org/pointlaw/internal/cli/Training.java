package org.pointlaw.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;

/**
 * Runs many commands in one JVM, so that the launcher learns which classes to archive. Standard
 * input has a command on each line, with tabs between its arguments.
 */
public final class Training {
  private Training() {}

  /** Goes on after a command that fails, which loads useful classes too. */
  public static void main(String[] args) {
    Main.setUp();
    PrintWriter log = new PrintWriter(System.out, true, UTF_8);
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    commands.lines().forEach(command -> Main.execute(command.split("\t", -1), log, log));
  }
}
