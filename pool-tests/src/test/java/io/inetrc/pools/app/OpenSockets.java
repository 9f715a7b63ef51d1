package io.inetrc.pools.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The client sockets that somebody still holds, as the kernel lists them. */
final class OpenSockets {
  private static final int REMOTE = 2;
  private static final int INODE = 9;

  private final List<String> remotes = new ArrayList<>();

  OpenSockets() throws IOException {
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      List<String> lines = Files.exists(table) ? Files.readAllLines(table) : List.of();
      for (String line : lines) {
        String[] columns = line.strip().split(" +", -1);
        if (!columns[INODE].equals("0")) {
          remotes.add(columns[REMOTE]);
        }
      }
    }
  }

  Map<Integer, Integer> byHost(Driver driver) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int host = 1; host <= Driver.LIVE_HOSTS; host++) {
      // The address in the machine's byte order, taken to be little-endian.
      String ending = "%02X%02X017F:%04X".formatted(host, driver.block(), driver.service.port);
      for (String remote : remotes) {
        if (remote.endsWith(ending)) {
          counts.merge(host, 1, Integer::sum);
        }
      }
    }
    return counts;
  }
}
