package org.pointlaw.internal.problem;

import java.util.List;

/** A validated problem, with the text of its file. */
public record Problem(
    String title,
    String text,
    Equation equation,
    Domain domain,
    List<RandomVariable> variables,
    InitialData initial,
    Output output,
    Settings settings,
    Inputs inputs) {}
