package org.pointlaw.internal.scheme;

import org.pointlaw.internal.expression.Expr;

/** The values of a quantity on either side of the face ahead of a cell. */
record Face(Expr left, Expr right) {
  /** The change of anything at faces, from the face behind a cell to the one ahead. */
  static Expr across(Expr atFace) {
    return atFace.minus(atFace.shifted(-1));
  }

  Expr jump() {
    return right.minus(left);
  }
}
