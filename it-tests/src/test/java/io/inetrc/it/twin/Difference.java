package io.inetrc.it.twin;

/** The rows of the table of differences in docs/lookups.md that excuse one in these tests. */
enum Difference {
  ORDER("Order within a family"),
  SYSTEM_PREFERENCE("`preferIPv6Addresses=system`"),
  LIFE_OF_AN_ANSWER("Life of an answer"),
  LIFE_OF_A_FAILURE("Life of a failure"),
  OUTAGE("An outage"),
  LOST_QUERY("A lost query"),
  SILENT_FIRST_SERVER("A silent first server"),
  SILENT_SECOND_FAMILY("A silent second family"),
  NEXT_SERVER("One family fails, or a server sends FORMERR"),
  REFUSED_CANDIDATE("A candidate that is refused"),
  OPEN_CNAME("A CNAME whose target the reply leaves open"),
  NO_TCP("A truncated reply with no TCP"),
  RESOLVED_STUB("systemd-resolved behind its stub"),
  LOCALHOST("`localhost` missing from the hosts file, and `localhost.`"),
  NAMELESS_HOSTS_LINE("The name of an address whose hosts line has none, or one with a final dot"),
  EDNS("EDNS"),
  ODD_CHARACTERS("Names with `*`, `$` or a leading `-`");

  final String row;

  Difference(String row) {
    this.row = row;
  }
}
