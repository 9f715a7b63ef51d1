package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.text.Names;
import java.io.File;
import java.util.List;

/**
 * The sources in nsswitch.conf that only the system can ask, and the names that they can know. A
 * source or an action that is not understood here can know them all.
 */
public final class OtherSources {
  public static final OtherSources NONE = new OtherSources();
  public static final OtherSources ALL = knowingAll("the system's resolver");

  private static final List<String> SYNTHESISED =
      List.of("_gateway", "_outbound", "_localdnsstub", "_localdnsproxy", "gateway");

  private String knowsAll = "";
  private String machines = "";
  private boolean synthesises;
  private boolean multicast;
  private boolean resolved;
  private boolean knowsAllAddresses;

  private OtherSources() {}

  public static OtherSources knowingAll(String why) {
    OtherSources all = new OtherSources();
    all.knowsAll = why;
    return all;
  }

  /** {@code onlyStub} says that resolv.conf names systemd-resolved's stub and nothing else. */
  public static OtherSources of(List<NsSwitch.Source> sources, String etc, boolean onlyStub) {
    OtherSources others = new OtherSources();
    for (int i = 0; i < sources.size(); i++) {
      NsSwitch.Source source = sources.get(i);
      if (!others.add(source.name(), etc, onlyStub)
          || !isHarmless(source, sources.subList(i + 1, sources.size()))) {
        return knowingAll((source.name() + " " + source.action()).strip() + " in nsswitch.conf");
      }
    }
    return others;
  }

  /** Returns false if the source can know any name. */
  private boolean add(String source, String etc, boolean onlyStub) {
    if (source.startsWith("mdns")) {
      boolean minimal = source.endsWith("_minimal");
      multicast = true;
      knowsAllAddresses |= !minimal;
      return minimal || !new File(etc, "mdns.allow").exists();
    }
    if (source.equals("mymachines")) {
      machines = new File(etc, "../run/systemd/machines").getPath();
      return true;
    }
    if (source.equals("resolve")) {
      // Many images name it without running it, and then glibc passes over it.
      resolved = new File(etc, "../run/systemd/resolve").exists();
    }
    // Both make up names for the machine itself, its addresses and its gateway.
    if (source.equals("myhostname") || (source.equals("resolve") && resolved)) {
      synthesises = true;
      knowsAllAddresses = true;
    }
    return source.equals("resolve")
        ? onlyStub || !resolved
        : source.equals("files") || source.equals("dns") || source.equals("myhostname");
  }

  /** Whether the action leaves the names that we answer ourselves as they would be without it. */
  private static boolean isHarmless(NsSwitch.Source source, List<NsSwitch.Source> later) {
    String action = source.action();
    if (action.isEmpty()
        || (source.name().startsWith("mdns") && action.equals("[notfound=return]"))
        || (source.name().equals("resolve") && action.equals("[!unavail=return]"))) {
      return true;
    }
    for (NsSwitch.Source next : later) {
      if (List.of("files", "dns", "resolve").contains(next.name())) {
        return false;
      }
    }
    return !action.contains("success");
  }

  /** What it is that can know any name, or "" if nothing can. */
  public String whatKnowsAll() {
    return knowsAll;
  }

  /** Whether DNS stands in for systemd-resolved, which has no search list for a dotted name. */
  public boolean skipsSearch() {
    return resolved;
  }

  /** Takes a name in lower case. The machine's own is not for this class to tell. */
  public boolean mayKnow(String name) {
    String bare = Names.withoutFinalDot(name);
    int dot = bare.indexOf('.');
    boolean local = bare.endsWith(".local");
    return !knowsAll.isEmpty()
        || (multicast && local && dot == bare.lastIndexOf('.'))
        // systemd-resolved asks for these by LLMNR and multicast DNS, which its stub does not.
        || (resolved && (local || dot < 0))
        || (synthesises && (SYNTHESISED.contains(bare) || isUnderLocalhost(bare)))
        || (!machines.isEmpty() && Names.fault(bare) == null && new File(machines, bare).exists());
  }

  public boolean mayKnow(IpAddress address) {
    byte[] bytes = address.bytes();
    boolean linkLocal =
        bytes.length == 4
            ? bytes[0] == (byte) 169 && bytes[1] == (byte) 254
            : bytes[0] == (byte) 0xfe && (bytes[1] & 0xc0) == 0x80;
    return !knowsAll.isEmpty() || knowsAllAddresses || (multicast && linkLocal);
  }

  private static boolean isUnderLocalhost(String name) {
    return name.endsWith(".localhost") || ("." + name).endsWith(".localhost.localdomain");
  }

  /** Two that read the same know the same names. */
  @Override
  public String toString() {
    return knowsAll + machines + List.of(synthesises, multicast, resolved, knowsAllAddresses);
  }
}
