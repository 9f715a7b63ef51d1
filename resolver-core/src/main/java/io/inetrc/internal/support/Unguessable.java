package io.inetrc.internal.support;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Random bits for query ids and ports, from the kernel where it has a device for them. {@code
 * SecureRandom} reads the same, but first loads the application's security providers.
 */
public final class Unguessable {
  private static final int BUFFER_BYTES = 512;
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final @Nullable InputStream DEVICE = openDevice();

  private Unguessable() {}

  public static int next16Bits() {
    LOCK.lock();
    try {
      int bits = DEVICE == null ? -1 : DEVICE.read() << Byte.SIZE | DEVICE.read();
      if (bits >= 0) {
        return bits;
      }
    } catch (IOException unreadable) {
      // There is another way.
    } finally {
      LOCK.unlock();
    }
    return Fallback.RANDOM.nextInt(1 << Short.SIZE);
  }

  private static @Nullable InputStream openDevice() {
    try {
      // On Windows that path would be an ordinary file, which anybody might have written.
      return System.getProperty("os.name", "").startsWith("Windows")
          ? null
          : new BufferedInputStream(new FileInputStream("/dev/urandom"), BUFFER_BYTES);
    } catch (IOException | SecurityException none) {
      return null;
    }
  }

  private static final class Fallback {
    static final SecureRandom RANDOM = new SecureRandom();
  }
}
