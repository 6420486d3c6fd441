package org.pointlaw.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;

/**
 * Feeds a parser damaged copies of valid inputs. Text stands for bytes, one to a character. The
 * property {@code fuzz.scale} multiplies the rounds, and {@code fuzz.seed} changes them.
 *
 * @param words what the format gives a meaning to, which random bytes would seldom spell
 */
public record Fuzzer(List<String> originals, List<String> words) {
  /** Returns if it takes the input, and throws if not. */
  public interface Parser {
    void parse(String input) throws IOException;
  }

  public static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Fails on anything thrown but a refusal, and unless some inputs get through and some don't. */
  public void run(int rounds, Class<? extends Exception> refusal, Parser parser) {
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    int total = rounds * Integer.getInteger("fuzz.scale", 1);
    int refused = 0;
    for (int round = 0; round < total; round++) {
      StringBuilder input = new StringBuilder(pick(originals, random));
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        damage(input, random);
      }
      try {
        parser.parse(input.toString());
      } catch (IOException | RuntimeException | Error e) {
        if (!refusal.isInstance(e) || e.getMessage() == null) {
          throw new AssertionError("round " + round + " crashed on: " + escaped(input), e);
        }
        refused++;
      }
    }
    assertThat(refused).isBetween(total / 200, total - total / 200);
  }

  private void damage(StringBuilder input, Random random) {
    int from = random.nextInt(input.length() + 1);
    int to = Math.min(input.length(), from + random.nextInt(12));
    String word = pick(words, random);
    switch (random.nextInt(8)) {
      case 0 -> input.replace(from, from + 1, String.valueOf((char) random.nextInt(256)));
      case 1 -> input.delete(from, to);
      case 2 -> input.insert(from, input.substring(from, to).repeat(1 << random.nextInt(9)));
      case 3 -> input.setLength(from);
      case 4, 5 -> input.insert(from, word);
      case 6 -> input.replace(from, from + word.length(), word);
      default -> input.replace(from & ~3, (from & ~3) + word.length(), word);
    }
  }

  private static String pick(List<String> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  private static String escaped(CharSequence input) {
    StringBuilder shown = new StringBuilder();
    input.chars().forEach(c -> shown.append(c < ' ' || c > '~' ? "\\%03o".formatted(c) : (char) c));
    return shown.toString();
  }
}
