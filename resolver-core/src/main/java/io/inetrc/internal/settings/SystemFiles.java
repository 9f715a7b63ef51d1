package io.inetrc.internal.settings;

import io.inetrc.internal.settings.text.TextFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that the settings are built from. Reading one is what gets it watched. */
final class SystemFiles {
  private final Map<String, WatchedFile> files = new HashMap<>();
  private final Set<String> used = new HashSet<>();

  /** Returns the last good content. */
  TextFile read(String path, int limitMib) {
    String key = limitMib + " " + path;
    used.add(key);
    WatchedFile file = files.get(key);
    if (file == null) {
      file = WatchedFile.ofSystem(path, limitMib);
      files.put(key, file);
    }
    return file.content();
  }

  /** Stops watching those that were not read since the last call. */
  void forgetUnused() {
    files.keySet().retainAll(used);
    used.clear();
  }

  boolean poll(List<String> warnings) {
    boolean changed = false;
    for (WatchedFile file : files.values()) {
      changed |= file.poll(warnings);
    }
    return changed;
  }

  boolean pollNow() {
    boolean changed = false;
    for (WatchedFile file : files.values()) {
      changed |= file.pollNow();
    }
    return changed;
  }

  /** Returns why one of the files is not in force as it stands, or null. */
  @Nullable String problem() {
    for (WatchedFile file : files.values()) {
      String problem = file.problem();
      if (problem != null) {
        return problem;
      }
    }
    return null;
  }
}
