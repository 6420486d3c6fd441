package org.pointlaw.internal.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over the numbers, names and signs of an expression. */
final class Tokens {
  static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]*+";

  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\h]*+((?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)|(?<name>"
              + NAME
              + ")|\\*\\*|[<>=!]=|&&|\\|\\||.|$)",
          Pattern.DOTALL);
  private static final int CONTEXT = 30;

  private final String text;
  private final Matcher matcher;
  private String current = "";

  Tokens(String text) {
    // Formulas pasted from a paper carry the typographer's minus and multiplication signs.
    this.text = text.replace('−', '-').replace('×', '*').replace('·', '*');
    matcher = TOKEN.matcher(this.text);
    moveTo(0);
  }

  boolean atEnd() {
    return current.isEmpty();
  }

  boolean atNumber() {
    return matcher.group("number") != null;
  }

  boolean atName() {
    return matcher.group("name") != null;
  }

  /** Whether the cursor is at {@code name =}, as in a named argument. */
  boolean atLabel() {
    Matcher following = TOKEN.matcher(text).region(matcher.end(), text.length());
    return atName() && following.lookingAt() && following.group(1).equals("=");
  }

  String peek() {
    return current;
  }

  String take() {
    String taken = current;
    moveTo(matcher.end());
    return taken;
  }

  /** Moves past the token if it is the given one. */
  boolean accept(String token) {
    boolean found = current.equals(token);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String token) {
    if (!accept(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  void expectEnd() {
    if (!atEnd()) {
      throw unexpected("an operator");
    }
  }

  ExpressionException unexpected(String wanted) {
    int at = matcher.start(1);
    String excerpt =
        (at > CONTEXT ? "..." : "")
            + text.substring(Math.max(0, at - CONTEXT), Math.min(text.length(), at + CONTEXT))
            + (at + CONTEXT < text.length() ? "..." : "");
    String found = atEnd() ? "the end" : "'" + current + "' at character " + (at + 1);
    return new ExpressionException(
        "expected " + wanted + " but found " + found + " of \"" + excerpt + "\"" + advice());
  }

  private String advice() {
    if (atName() || current.equals("(")) {
      return "; a product needs a *";
    }
    return switch (current) {
      case "=" -> "; equality is ==";
      case "&&", "&", "||", "|", "!" -> "; the logical operators are and, or, not";
      case "," -> "; the decimal mark is a point";
      case "%" -> "; a remainder is mod(a, b)";
      default -> "";
    };
  }

  private void moveTo(int index) {
    if (!matcher.region(index, text.length()).lookingAt()) {
      throw new IllegalStateException("every character is a token");
    }
    current = matcher.group(1);
  }
}
