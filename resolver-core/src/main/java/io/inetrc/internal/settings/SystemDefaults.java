package io.inetrc.internal.settings;

import io.inetrc.internal.settings.text.TextFile;
import java.io.File;
import java.security.Security;
import org.jspecify.annotations.Nullable;

/**
 * All that settings take from their surroundings.
 *
 * @param etc the directory of resolv.conf, hosts and nsswitch.conf
 * @param localDomain the variable LOCALDOMAIN
 * @param resOptions the variable RES_OPTIONS
 * @param hostAliases whether the variable HOSTALIASES is set, whose file only the system reads
 * @param hostName this machine's, or ""
 * @param jdkHostsFile the property jdk.net.hosts.file
 * @param cacheTtl the user's networkaddress.cache.ttl; negative for ever
 * @param negativeCacheTtl the user's networkaddress.cache.negative.ttl; negative for no cap
 * @param staleTtl the user's networkaddress.cache.stale.ttl
 * @param replacedResolver whether the application brings a resolver provider of its own
 */
public record SystemDefaults(
    Os os,
    String etc,
    @Nullable String localDomain,
    @Nullable String resOptions,
    boolean hostAliases,
    String hostName,
    @Nullable String jdkHostsFile,
    @Nullable Integer cacheTtl,
    @Nullable Integer negativeCacheTtl,
    @Nullable Integer staleTtl,
    boolean replacedResolver) {

  /** The kinds of system that resolve differently. */
  public enum Os {
    /** Linux with glibc. */
    UNIX,
    /** Linux with musl, the BSDs and others, which read the same files in their own ways. */
    OTHER_UNIX,
    MACOS,
    WINDOWS
  }

  /** Call it before switching the JDK's cache off, which overwrites the user's TTL properties. */
  public static SystemDefaults ofThisJvm() {
    Os os = thisOs();
    return new SystemDefaults(
        os,
        os == Os.WINDOWS
            ? variable("SystemRoot", "C:\\Windows") + "\\System32\\drivers\\etc"
            : "/etc",
        System.getenv("LOCALDOMAIN"),
        System.getenv("RES_OPTIONS"),
        !variable("HOSTALIASES", "").isEmpty(),
        readHostName(),
        System.getProperty("jdk.net.hosts.file"),
        ttl("networkaddress.cache.ttl", "sun.net.inetaddr.ttl"),
        ttl("networkaddress.cache.negative.ttl", "sun.net.inetaddr.negative.ttl"),
        ttl("networkaddress.cache.stale.ttl", "sun.net.inetaddr.stale.ttl"),
        false);
  }

  /** Returns a Unix system with these files and nothing else set. */
  public static SystemDefaults ofEtc(String etc) {
    return new SystemDefaults(Os.UNIX, etc, null, null, false, "", null, null, null, null, false);
  }

  public SystemDefaults withReplacedResolver() {
    return new SystemDefaults(
        os,
        etc,
        localDomain,
        resOptions,
        hostAliases,
        hostName,
        jdkHostsFile,
        cacheTtl,
        negativeCacheTtl,
        staleTtl,
        true);
  }

  /** Returns "" where the system has none. */
  String resolvConf() {
    return os == Os.WINDOWS ? "" : etcFile("resolv.conf");
  }

  String etcFile(String name) {
    return new File(etc, name).getPath();
  }

  private static Os thisOs() {
    String name = System.getProperty("os.name", "");
    if (name.equals("Linux")) {
      return runsOnMusl() ? Os.OTHER_UNIX : Os.UNIX;
    }
    return name.startsWith("Windows")
        ? Os.WINDOWS
        : name.startsWith("Mac") ? Os.MACOS : Os.OTHER_UNIX;
  }

  // A glibc system may have musl's loader too, so only the process's own map is proof.
  private static boolean runsOnMusl() {
    String arch = System.getProperty("os.arch", "").replace("amd64", "x86_64");
    boolean usualName = arch.equals("x86_64") || arch.equals("aarch64");
    return (!usualName || new File("/lib/ld-musl-" + arch + ".so.1").exists())
        && TextFile.read("/proc/self/maps", 16).text().contains("/ld-musl-");
  }

  private static String readHostName() {
    String kernels = TextFile.read("/proc/sys/kernel/hostname", 1).text().strip();
    return kernels.isEmpty() ? variable("HOSTNAME", "") : kernels;
  }

  private static String variable(String name, String otherwise) {
    String value = System.getenv(name);
    return value == null ? otherwise : value;
  }

  /** As the JDK does, passes over a value that is no number. */
  private static @Nullable Integer ttl(String securityProperty, String systemProperty) {
    String value = Security.getProperty(securityProperty);
    try {
      return value == null ? Integer.getInteger(systemProperty) : Integer.valueOf(value);
    } catch (NumberFormatException notANumber) {
      return Integer.getInteger(systemProperty);
    }
  }
}
