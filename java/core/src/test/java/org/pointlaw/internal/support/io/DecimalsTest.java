package org.pointlaw.internal.support.io;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "2, 2",
    "-0.0, 0",
    "1200, 1200",
    "0.0012345, 0.00123",
    "-1.5e-7, -1.5e-7",
    "9.999e20, 1e21",
    "NaN, NaN"
  })
  void roundsBriefly(double value, String text) {
    assertThat(Decimals.rounded(value, 3)).isEqualTo(text);
  }

  @Property
  void exactTextParsesBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    Assume.that(Double.isFinite(value));
    assertThat(Double.parseDouble(Decimals.exact(value))).isEqualTo(value);
  }
}
