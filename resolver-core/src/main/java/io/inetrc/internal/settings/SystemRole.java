package io.inetrc.internal.settings;

import io.inetrc.internal.settings.system.OtherSources;

/**
 * How the system's resolver stands to ours: what only it knows, and where it would ask the same.
 *
 * @param isDefault whether the inetrc leaves {@code lookup} to the system
 * @param isImitated whether it is glibc, whose denials are ours too
 * @param isTheCLibrary whether it is neither a provider of the application's nor the JDK's file
 * @param isTheApplications whether it is a provider of the application's
 * @param writesServers whether the inetrc names servers or a resolv.conf of its own
 * @param hasOurServers whether it asks the servers that we ask
 * @param hasOurSearch whether it searches as we do
 * @param filesComeFirst whether our hosts file goes before all of the other sources
 */
public record SystemRole(
    OtherSources others,
    boolean isDefault,
    boolean isImitated,
    boolean isTheCLibrary,
    boolean isTheApplications,
    boolean writesServers,
    boolean hasOurServers,
    boolean hasOurSearch,
    boolean filesComeFirst) {

  // A record's own equals is slow to link.
  boolean isLike(SystemRole other) {
    return others.toString().equals(other.others.toString())
        && isDefault == other.isDefault
        && isTheApplications == other.isTheApplications
        && hasOurServers == other.hasOurServers
        && hasOurSearch == other.hasOurSearch
        && filesComeFirst == other.filesComeFirst;
  }
}
