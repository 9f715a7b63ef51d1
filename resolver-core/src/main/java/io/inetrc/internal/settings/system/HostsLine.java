package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.text.Names;
import java.util.List;

/**
 * An address and its names, from a hosts file or a term.
 *
 * @param number the line in {@code file}, or 0 if {@code file} says it all
 */
public record HostsLine(IpAddress address, List<String> names, String file, int number) {
  public String origin() {
    return number == 0 ? file : file + ':' + number;
  }

  /** Whether it has a name that is no pattern. */
  public boolean hasPlainName() {
    for (String name : names) {
      if (!Names.isWildcard(name)) {
        return true;
      }
    }
    return false;
  }
}
