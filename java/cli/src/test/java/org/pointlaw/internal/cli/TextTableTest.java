package org.pointlaw.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void eachColumnIsAsWideAsItsWidestCell() {
    TextTable table = new TextTable("t", "mean");
    table.row("0.25", "1");
    table.row("2", "");
    StringWriter text = new StringWriter();
    table.print(new PrintWriter(text));
    assertThat(text.toString().lines()).containsExactly("     t  mean", "  0.25     1", "     2");
  }
}
