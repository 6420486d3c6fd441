/**
 * Reads curves from users' files: text, workbooks and a lone array through a {@code Sheet}, and
 * files of named arrays through {@code NamedArray}. A fault is an IOException whose message is for
 * users, until {@code CurveFiles} adds the file. A guess that may be wrong adds a warning, which
 * names the key that settles it.
 */
package org.pointlaw.internal.problem.data;
