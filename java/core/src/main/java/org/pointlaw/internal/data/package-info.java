/**
 * Reads curves from users' files: text and a lone array through a {@code Sheet}, and files of named
 * arrays through {@code NamedArray}. A fault is an IOException whose message is for users, until
 * {@code CurveFiles} adds the file.
 */
package org.pointlaw.internal.data;
