package org.pointlaw.internal.result.summary;

import java.util.List;

/** Rows of plain text, each with a cell for every heading. */
public record Table(List<String> headings, List<List<String>> rows) {}
