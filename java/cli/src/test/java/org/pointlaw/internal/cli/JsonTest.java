package org.pointlaw.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void escapesTextAndWritesNanAsNull() {
    assertThat(new Json().text("file", "a\"b\\c\n").number("x", Double.NaN).number("y", 1e-9))
        .hasToString("{\"file\": \"a\\\"b\\\\c\\u000a\", \"x\": null, \"y\": 1e-9}");
  }
}
