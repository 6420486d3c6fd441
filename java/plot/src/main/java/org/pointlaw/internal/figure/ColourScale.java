package org.pointlaw.internal.figure;

import java.util.Arrays;
import org.pointlaw.internal.problem.Interval;

/**
 * The colours of a map. Values beyond the range take the colour of its end.
 *
 * @param label stands beside the colour bar
 * @param capped whether some values exceed the range, which the bar shows by a point at its top
 */
public record ColourScale(String label, Palette palette, Interval range, boolean capped) {
  private static final int MISSING = 0xb0b0b0;

  /**
   * Colours that change evenly in lightness. The first two are samples of viridis and magma, by
   * Nathaniel Smith, Stéfan van der Walt and Eric Firing (CC0).
   */
  public enum Palette {
    VIRIDIS(
        "440154 48186a 472d7b 424086 3b528b 33638d 2c728e 26828e 21918c 1fa088 28ae80 3fbc73"
            + " 5ec962 84d44b addc30 d8e219 fde725"),
    /** Light at zero, so that it takes little ink. */
    MAGMA_REVERSED(
        "fcfdbf fde2a3 fec488 fea772 fc8961 f56b5c e75263 d0416f b73779 9c2e7f 832681 6a1c81"
            + " 51127c 36106b 1d1147 0a0822 000004"),
    /** Blue to red through white, from ColorBrewer by Cynthia Brewer (Apache-2.0). */
    DIVERGING("053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f");

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final int[] stops;

    Palette(String hex) {
      stops = Arrays.stream(hex.split(" ")).mapToInt(rgb -> Integer.parseInt(rgb, 16)).toArray();
    }

    int rgb(double fraction) {
      double place = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
      int below = Math.min((int) place, stops.length - 2);
      int rgb = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        int from = (stops[below] >> shift) & 0xff;
        int to = (stops[below + 1] >> shift) & 0xff;
        rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
      }
      return rgb;
    }
  }

  public static ColourScale probability(String label) {
    return new ColourScale(label, Palette.VIRIDIS, new Interval(0, 1), false);
  }

  /** For densities, each a row over the same levels. Atoms and sharp peaks are capped. */
  public static ColourScale density(String label, double[][] densities) {
    DensityCeiling ceiling = DensityCeiling.of(densities);
    return new ColourScale(
        label, Palette.MAGMA_REVERSED, new Interval(0, ceiling.value()), ceiling.exceeded());
  }

  /** For a joint density. Nothing is capped, since a thin ridge is how dependence looks. */
  public static ColourScale jointDensity(String label, double[][] density) {
    return new ColourScale(label, Palette.MAGMA_REVERSED, new Interval(0, largest(density)), false);
  }

  /** For signed values, with white at zero. */
  public static ColourScale difference(String label, double[][] values) {
    double largest = largest(values);
    return new ColourScale(label, Palette.DIVERGING, new Interval(-largest, largest), false);
  }

  private static double largest(double[][] values) {
    return Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .filter(size -> size > 0 && Double.isFinite(size))
        .max()
        .orElse(1);
  }

  int rgb(double value) {
    return Double.isNaN(value) ? MISSING : palette.rgb((value - range.low()) / range.width());
  }
}
