package org.pointlaw.internal.support.io;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.pointlaw.InvalidInputException;

/**
 * Writes a file so that its path holds either the earlier contents or the new ones, whole. A
 * symbolic link is followed. A device or a pipe can't be replaced, so it is written in place.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Contents {
    /** Writes everything to {@code channel}, and leaves it open. */
    void writeTo(WritableByteChannel channel) throws IOException;
  }

  /**
   * Tries what {@link #write} will need, so that a bad path is found before the long work.
   *
   * @throws InvalidInputException naming the reason that {@code path} can't be written
   */
  public static void checkWritable(Path path) {
    try {
      if (!checkTargetIsStream(path)) {
        try (TemporaryFile probe = new TemporaryFile(destination(path))) {
          probe.create().close();
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(failure(path, e), e);
    }
  }

  /**
   * Replaces {@code path} with {@code contents}.
   *
   * @throws UncheckedIOException if that fails; an earlier file is then as it was
   */
  public static void write(Path path, Contents contents) {
    try {
      if (checkTargetIsStream(path)) {
        try (FileChannel channel = FileChannel.open(path, WRITE)) {
          contents.writeTo(channel);
        }
      } else {
        replace(destination(path), contents);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(failure(path, e), e);
    }
  }

  /** Replaces {@code path} with bytes that are already in memory. */
  public static void write(Path path, byte[] bytes) {
    write(path, channel -> Channels.newOutputStream(channel).write(bytes));
  }

  private static void replace(Path destination, Contents contents) throws IOException {
    try (TemporaryFile temporary = new TemporaryFile(destination)) {
      try (FileChannel channel = temporary.create()) {
        contents.writeTo(channel);
        channel.force(false);
      }
      temporary.replaceTarget();
    }
  }

  /** Checks that what is at the path may be overwritten; returns whether it's a device or pipe. */
  private static boolean checkTargetIsStream(Path path) throws IOException {
    BasicFileAttributes existing;
    try {
      existing = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      return false;
    }
    if (existing.isDirectory()) {
      throw new IOException("it is a directory");
    }
    // A rename would get past a file's write protection, against its owner's wish.
    path.getFileSystem().provider().checkAccess(path, AccessMode.WRITE);
    return existing.isOther();
  }

  /** Follows links by hand, since the last may point to a file that doesn't exist yet. */
  private static Path destination(Path path) throws IOException {
    Path destination = path;
    while (Files.isSymbolicLink(destination)) {
      destination = destination.resolveSibling(Files.readSymbolicLink(destination));
    }
    Path folder = destination.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IOException(
          Files.exists(folder)
              ? folder + " is not a directory"
              : "the folder " + folder + " does not exist");
    }
    return destination;
  }

  private static String failure(Path path, IOException cause) {
    return "can't write " + path + ": " + IoFailures.reason(cause);
  }
}
