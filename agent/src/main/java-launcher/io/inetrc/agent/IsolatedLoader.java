package io.inetrc.agent;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its libraries, which the jar holds under a prefix and a suffix that keep them
 * from the application's loaders and class scanners. It sees nothing of the application.
 */
final class IsolatedLoader extends ClassLoader {
  private static final String PREFIX = "io/inetrc/agent/isolated/";
  private static final String SUFFIX = ".data";

  static {
    registerAsParallelCapable();
  }

  // Stays open, so that the JVM runs on when a deployment replaces the file.
  private final @Nullable ZipFile jar;
  // A security manager installed by the application would refuse us getParent.
  private final ClassLoader platform = getParent();
  private final ProtectionDomain domain;
  private final URL resourceRoot;

  static ClassLoader of(@Nullable File jar) throws IOException {
    return new IsolatedLoader(jar);
  }

  @SuppressWarnings("deprecation")
  private IsolatedLoader(@Nullable File file) throws IOException {
    super(platformLoader());
    jar = file == null ? null : new ZipFile(file);
    Permissions all = new Permissions();
    all.add(new AllPermission());
    domain = new ProtectionDomain(null, all);
    resourceRoot = new URL("inetrc", "", -1, "/", new Resources());
  }

  // Java 8 has no getPlatformClassLoader.
  private static ClassLoader platformLoader() {
    ClassLoader loader = getSystemClassLoader();
    while (loader.getParent() != null) {
      loader = loader.getParent();
    }
    return loader;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    // Asking the parent first would cost an exception for every class of ours.
    byte[] bytes = name.startsWith("java.") ? null : read(name.replace('.', '/') + ".class");
    if (bytes == null) {
      return platform.loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length, domain);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    byte[] bytes = read(name);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable URL getResource(String name) {
    try {
      return read(name) == null ? null : new URL(resourceRoot, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Enumeration<URL> getResources(String name) {
    URL url = getResource(name);
    return url == null
        ? Collections.<URL>emptyEnumeration()
        : Collections.enumeration(Collections.singleton(url));
  }

  private byte @Nullable [] read(String name) {
    String path = PREFIX + name + SUFFIX;
    try {
      return jar != null ? readEntry(jar, path) : readResource(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Into one array of the right size, as every copy would add to each JVM's resident memory.
  private static byte @Nullable [] readEntry(ZipFile jar, String path) throws IOException {
    ZipEntry entry = jar.getEntry(path);
    if (entry == null) {
      return null;
    }
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      byte[] bytes = new byte[(int) entry.getSize()];
      in.readFully(bytes);
      return bytes;
    }
  }

  // The jar is nested in another or unpacked, and only its own loader can read it.
  private static byte @Nullable [] readResource(String path) throws IOException {
    try (InputStream in = IsolatedLoader.class.getResourceAsStream("/" + path)) {
      return in == null ? null : in.readAllBytes();
    }
  }

  /** Serves the URLs that {@code ServiceLoader} asks for. */
  private final class Resources extends URLStreamHandler {
    Resources() {}

    @Override
    protected URLConnection openConnection(URL location) {
      return new URLConnection(location) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() throws IOException {
          InputStream in = getResourceAsStream(url.getPath().substring(1));
          if (in == null) {
            throw new FileNotFoundException(url.getPath());
          }
          return in;
        }
      };
    }
  }
}
