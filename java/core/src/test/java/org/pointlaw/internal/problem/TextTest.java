package org.pointlaw.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.pointlaw.internal.expression.Interval;
import org.pointlaw.internal.support.io.Text;

class TextTest {
  @Test
  void aTypedNumberIsShownWholeAndRoundingIsNot() {
    assertThat(Text.number(101327.5)).isEqualTo("101327.5");
    assertThat(Text.number(1.0000001)).isEqualTo("1.0000001");
    assertThat(Text.number(0.1 + 0.2)).isEqualTo("0.3");
    assertThat(Text.number(Math.PI)).isEqualTo("3.14159");
    assertThat(Text.number(1e6 * Math.PI)).isEqualTo("3141592.65");
    assertThat(Text.number(1e20 * Math.PI)).isEqualTo("3.14159e20");
    assertThat(Text.number(101327.4, 4)).isEqualTo("101327");
  }

  @Property(tries = 200)
  void anIntervalShowsItsWidthWhereverItLies(
      @ForAll @DoubleRange(min = -9, max = 9) double start,
      @ForAll @IntRange(min = -11, max = 0) int narrowness,
      @ForAll @IntRange(min = -30, max = 30) int power) {
    double low = start / 7 * Math.pow(10, power);
    double width = Math.pow(10, power + narrowness) / 3;
    String[] ends = new Interval(low, low + width).toString().split("[\\[\\],]", -1);
    assertThat((Double.parseDouble(ends[2]) - Double.parseDouble(ends[1])) / width)
        .isBetween(0.98, 1.02);
  }

  @Test
  void aPlaceIsToldFromItsNeighbours() {
    double[] axis = {1, 1 + 1e-6 / 3, 1 + 2e-6 / 3};
    assertThat(Text.among(axis[1], axis)).isEqualTo("1.000000333");
    assertThat(Text.among(1e-17, new double[] {-0.1, 1e-17, 0.1})).isEqualTo("0");
    assertThat(Text.among(1e-17, new double[] {1e-17, 0.1})).isEqualTo("1e-17");
  }

  @Test
  void onlyCertaintyReadsAsOne() {
    assertThat(Text.chance(0.99996)).isEqualTo("0.99996");
    assertThat(Text.chance(0.123456)).isEqualTo("0.123");
    assertThat(Text.chance(1 - 1e-14)).isEqualTo("1");
  }
}
