package io.inetrc.internal.engine;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.engine.Route.Step;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SystemRole;
import io.inetrc.internal.settings.text.Names;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/**
 * The one place that picks the route of a name. What we do not understand goes to the system, and
 * no server is asked both by us and by the system for what one of us has understood.
 */
final class Routes {
  private final Settings settings;
  private final SystemRole system;
  private final String hostName;
  private final List<Step> listed = new ArrayList<>();

  Routes(Settings settings, String hostName) {
    this.settings = settings;
    this.hostName = Names.lower(hostName);
    system = settings.systemRole();
    for (Method method : settings.lookup()) {
      listed.add(method == Method.FILE ? Step.FILE : method == Method.DNS ? Step.DNS : Step.SYSTEM);
    }
  }

  /** Takes a name in lower case, as do the others. */
  boolean isOwnName(String name) {
    return Names.withoutFinalDot(name).equals(hostName);
  }

  /** Whether callers take the name's first address for the machine's identity. */
  boolean isIdentity(String name) {
    return isOwnName(name) || isLocalhost(name);
  }

  Route of(Request request) {
    String name = request.name();
    InetAddress address = request.address();
    if (address != null) {
      return usual(system.others().mayKnow(IpAddress.of(address)), !hasReversePatterns(), true);
    }
    if (isLocalhost(name)) {
      return system.isTheApplications() && listed.contains(Step.SYSTEM)
          ? new Route(List.of(Step.HOST_TERMS, Step.SYSTEM, Step.LOOPBACK), "")
          : new Route(List.of(Step.LOOPBACK), "localhost never goes to DNS");
    }
    if (isOddlySpelled(name)) {
      return new Route(
          systemFirst(false),
          "a name that is not plain ASCII, or may be an address, goes to the system");
    }
    boolean sameServers = settings.dns().serverPattern(name) == null;
    if (isOwnName(name)) {
      List<Step> steps = systemFirst(false);
      if (listed.contains(Step.DNS) && !(sameServers && system.hasOurServers())) {
        steps.add(Step.DNS);
      } else if (listed.contains(Step.DNS) && !system.hasOurSearch()) {
        steps.add(Step.DNS_AFTER_DENIAL);
      }
      return new Route(steps, "the machine's own name goes to the system first");
    }
    boolean systemsOwn = system.others().mayKnow(name);
    if (!system.isDefault()
        && systemsOwn
        && Names.withoutFinalDot(name).endsWith(".local")
        && !listed.contains(Step.SYSTEM)) {
      List<Step> steps = new ArrayList<>(listed);
      steps.add(Step.SYSTEM);
      return new Route(steps, "a .local name that DNS does not know goes to the system");
    }
    return usual(systemsOwn, sameServers, system.hasOurSearch());
  }

  /** {@code systemsOwn} says that a source which only the system can ask may know the name. */
  private Route usual(boolean systemsOwn, boolean noPattern, boolean sameSearch) {
    if (!system.isDefault() || !listed.contains(Step.DNS) || settings.dns().servers().isEmpty()) {
      return new Route(listed, "");
    }
    boolean sameServers = noPattern && system.hasOurServers();
    if (systemsOwn) {
      return sameServers && sameSearch
          ? new Route(
              systemFirst(system.filesComeFirst()),
              "a source in nsswitch.conf that only the system can ask may know this")
          : new Route(listed, "");
    }
    boolean asGiven = sameServers && sameSearch && system.others().skipsSearch();
    List<Step> steps = new ArrayList<>();
    for (Step step : listed) {
      if (step != Step.SYSTEM) {
        steps.add(step == Step.DNS && asGiven ? Step.DNS_AS_GIVEN : step);
      }
      if (step == Step.DNS && sameServers) {
        steps.add(Step.SYSTEM_IN_OUR_PLACE);
        if (!system.isImitated()) {
          steps.add(Step.SYSTEM_AFTER_DENIAL);
        }
      }
    }
    return new Route(steps, "");
  }

  /** The operator's own entries still win. */
  private List<Step> systemFirst(boolean afterHostsFile) {
    if (!listed.contains(Step.FILE)) {
      return new ArrayList<>(List.of(Step.SYSTEM));
    }
    return new ArrayList<>(
        afterHostsFile
            ? List.of(Step.FILE, Step.SYSTEM)
            : List.of(Step.HOST_TERMS, Step.SYSTEM, Step.FILE));
  }

  private boolean hasReversePatterns() {
    for (String pattern : settings.dns().serversByPattern().keySet()) {
      if (pattern.endsWith(".arpa")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLocalhost(String name) {
    return name.equals("localhost") || name.equals("localhost.");
  }

  private static boolean isOddlySpelled(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 0x7f || name.charAt(i) == '\\') {
        return true;
      }
    }
    // Such as 0x7f.1, which the JDK passes on under jdk.net.allowAmbiguousIPAddressLiterals.
    return AddressParser.relaxed(name) != null;
  }
}
