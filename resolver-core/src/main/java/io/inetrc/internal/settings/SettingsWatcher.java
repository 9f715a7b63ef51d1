package io.inetrc.internal.settings;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.text.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the settings in step with the files they come from. */
public final class SettingsWatcher {
  /**
   * What a look at the files found.
   *
   * @param changed whether the settings now say something else
   * @param warnings only those not given before
   */
  public record Poll(boolean changed, List<String> warnings) {}

  private final SystemDefaults system;
  private final SystemFiles files = new SystemFiles();
  private final @Nullable WatchedFile inetrcFile;
  private volatile Settings current;

  /** Reads the system's files. What is wrong with those is at worst a warning. */
  public SettingsWatcher(Inetrc inetrc, SystemDefaults system) {
    this.system = system;
    String path = inetrc.path();
    this.inetrcFile =
        path == null
            ? null
            : new WatchedFile(path, Inetrc.LIMIT_MIB, new TextFile(inetrc.text(), null), false);
    this.current = build(inetrc);
  }

  public Settings current() {
    return current;
  }

  /** To be called about once a second, by one thread at a time. */
  public Poll poll() {
    Settings before = current;
    List<String> warnings = new ArrayList<>();
    Inetrc edited = pollInetrc(before.inetrc(), warnings);
    if (!files.poll(warnings) && edited == null) {
      return new Poll(false, warnings);
    }
    Settings after = build(edited == null ? before.inetrc() : edited);
    List<String> fresh = new ArrayList<>(after.warnings());
    fresh.removeAll(new HashSet<>(before.warnings()));
    warnings.addAll(fresh);
    current = after;
    return new Poll(!after.saysTheSameAs(before), warnings);
  }

  private @Nullable Inetrc pollInetrc(Inetrc inForce, List<String> warnings) {
    if (inetrcFile == null || !inetrcFile.poll(warnings)) {
      return null;
    }
    try {
      return inForce.withText(inetrcFile.content().text());
    } catch (SettingsException broken) {
      String firstLine = String.valueOf(broken.getMessage()).lines().findFirst().orElseThrow();
      warnings.add(firstLine + " (" + WatchedFile.KEPT + ")");
      return null;
    }
  }

  private Settings build(Inetrc inetrc) {
    Settings settings = new SettingsBuilder(inetrc, system, files).build();
    files.forgetUnused();
    return settings;
  }
}
