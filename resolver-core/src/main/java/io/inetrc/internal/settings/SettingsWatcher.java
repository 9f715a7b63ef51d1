package io.inetrc.internal.settings;

import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the settings in step with the files they come from. One thread at a time may poll. */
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
  private final InetrcWatcher inetrc;
  private volatile Settings current;
  private volatile @Nullable String problem;

  /** What the last reload threw. Until one succeeds, each poll tries again. */
  private @Nullable String failure;

  /** Reads the system's files. What is wrong with those is at worst a warning. */
  public SettingsWatcher(Inetrc inetrc, SystemDefaults system) {
    this.system = system;
    this.inetrc = new InetrcWatcher(inetrc);
    this.current = build();
  }

  public Settings current() {
    return current;
  }

  /** Returns why the last reload failed, for as long as the files are not in force, or null. */
  public @Nullable String problem() {
    return problem;
  }

  /** To be called about once a second. */
  public Poll poll() {
    return look(false);
  }

  /**
   * For a lookup that is about to fail or is kept waiting: takes up a changed system file at once,
   * unless it is empty or gone. The inetrc is left to {@link #poll}.
   */
  public Poll pollNow() {
    return look(true);
  }

  private Poll look(boolean atOnce) {
    List<String> warnings = new ArrayList<>();
    boolean changed = false;
    try {
      boolean edited = !atOnce && (inetrc.poll(warnings) != null || failure != null);
      if ((atOnce ? files.pollNow() : files.poll(warnings)) || edited) {
        changed = reload(warnings);
        failure = null;
      }
    } catch (RuntimeException | Error e) {
      String what = Printable.of("the settings could not be reloaded: " + e);
      if (failure == null) {
        warnings.add(what + " (" + WatchedFile.KEPT + ")");
      }
      failure = what;
    }
    String first = failure != null ? failure : inetrc.problem();
    problem = first != null ? first : files.problem();
    return new Poll(changed, warnings);
  }

  private boolean reload(List<String> warnings) {
    Settings before = current;
    Settings after = build();
    boolean changed = !after.saysTheSameAs(before);
    List<String> fresh = new ArrayList<>(after.warnings());
    fresh.removeAll(new HashSet<>(before.warnings()));
    warnings.addAll(fresh);
    current = after;
    return changed;
  }

  private Settings build() {
    Settings settings = new SettingsBuilder(inetrc.inForce(), system, files).build();
    files.forgetUnused();
    return settings;
  }
}
