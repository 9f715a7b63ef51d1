package io.inetrc.internal.settings;

import io.inetrc.SettingsException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the inetrc alone, and reads none of the files that it names. */
public final class InetrcWatcher {
  private final @Nullable WatchedFile file;
  private Inetrc inForce;
  private @Nullable String broken;

  public InetrcWatcher(Inetrc inetrc) {
    String path = inetrc.path();
    this.file = path == null ? null : WatchedFile.ofInetrc(path, inetrc.text());
    this.inForce = inetrc;
  }

  /** Returns the edited settings, or null. To be called about once a second. */
  public @Nullable Inetrc poll(List<String> warnings) {
    if (file == null || !file.poll(warnings)) {
      return null;
    }
    try {
      inForce = inForce.withText(file.content().text());
      broken = null;
      return inForce;
    } catch (SettingsException e) {
      broken = String.valueOf(e.getMessage()).lines().findFirst().orElseThrow();
    } catch (RuntimeException | VirtualMachineError e) {
      broken = inForce.path() + ": cannot be read: " + e;
    }
    warnings.add(broken + " (" + WatchedFile.KEPT + ")");
    return null;
  }

  /** Returns the last good settings. */
  Inetrc inForce() {
    return inForce;
  }

  /** Returns why the file as it stands is not in force, or null. */
  public @Nullable String problem() {
    String unusable = file == null ? null : file.problem();
    return unusable != null ? unusable : broken;
  }
}
