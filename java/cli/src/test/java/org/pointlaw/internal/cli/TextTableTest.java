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

  @Test
  void aWideTableContinuesBelowBesideItsFirstColumn() {
    String wide = "w".repeat(30);
    TextTable table = new TextTable("t", wide, wide, "last" + wide);
    table.row("1", "a", "b", "c\u001b");
    StringWriter out = new StringWriter();
    table.printFolded(new PrintWriter(out));
    assertThat(out.toString().lines().map(line -> line.strip().replaceAll(" +", " ")))
        .containsExactly("t " + wide + " " + wide, "1 a b", "t last" + wide, "1 c");
  }
}
