package org.pointlaw.internal.support.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** A file beside a target, which either takes its place or is deleted, even on a signal. */
final class TemporaryFile implements AutoCloseable {
  private final Path target;
  private final Path path;
  private final Thread shutdownHook = new Thread(this::discard, "discard temporary file");
  private boolean discarded;

  TemporaryFile(Path target) {
    this.target = target;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    this.path = target.resolveSibling(".pointlaw-" + unique + ".tmp");
    unlessShuttingDown(() -> Runtime.getRuntime().addShutdownHook(shutdownHook));
  }

  /** Creates the file. Unlike {@link Files#createTempFile}, this leaves its mode to the umask. */
  synchronized FileChannel create() throws IOException {
    checkNotDiscarded();
    return FileChannel.open(path, CREATE_NEW, WRITE);
  }

  synchronized void replaceTarget() throws IOException {
    checkNotDiscarded();
    Files.move(path, target, ATOMIC_MOVE);
  }

  @Override
  public void close() {
    discard();
    unlessShuttingDown(() -> Runtime.getRuntime().removeShutdownHook(shutdownHook));
  }

  private void checkNotDiscarded() throws IOException {
    if (discarded) {
      throw new IOException("the program was stopped");
    }
  }

  private synchronized void discard() {
    discarded = true;
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // Whatever broke the folder also failed the write, which reports it.
    }
  }

  private static void unlessShuttingDown(Runnable changeHooks) {
    try {
      changeHooks.run();
    } catch (IllegalStateException ignored) {
      // Hooks are fixed once they run, and one of them may be the writer.
    }
  }
}
