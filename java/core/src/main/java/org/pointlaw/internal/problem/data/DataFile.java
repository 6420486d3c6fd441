package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.pointlaw.internal.support.io.IoFailures;

/**
 * A file that a problem reads.
 *
 * @param name as the problem or the command line gives it
 * @param path where it was found
 * @param sha256 its checksum, as {@code sha256sum} prints it
 */
public record DataFile(String name, Path path, String sha256) {
  public static DataFile of(String name, Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return new DataFile(name, path, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException e) {
      throw IoFailures.unreadable(path, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
