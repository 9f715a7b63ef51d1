package io.inetrc.internal.dns;

/** The numbers of the DNS message format (RFC 1035, RFC 6891) that a stub resolver meets. */
final class Wire {
  static final int HEADER_BYTES = 12;
  static final int CLASS_IN = 1;

  // Record types.
  static final int A = 1;
  static final int NS = 2;
  static final int CNAME = 5;
  static final int SOA = 6;
  static final int PTR = 12;
  static final int AAAA = 28;
  static final int OPT = 41;

  // The header's flags.
  static final int REPLY = 0x8000;
  static final int OPCODE = 0x7800;
  static final int AUTHORITATIVE = 0x0400;
  static final int TRUNCATED = 0x0200;
  static final int RECURSION_DESIRED = 0x0100;
  static final int RECURSION_AVAILABLE = 0x0080;
  static final int RCODE = 0x000f;

  /** A flag of the OPT record. */
  static final int DNSSEC_OK = 0x8000;

  // Reply codes.
  static final int NOERROR = 0;
  static final int FORMERR = 1;
  static final int SERVFAIL = 2;
  static final int NXDOMAIN = 3;
  static final int NOTIMP = 4;
  static final int REFUSED = 5;
  static final int BADVERS = 16;

  private static final String[] RCODE_NAMES = {
    "NOERROR",
    "FORMERR",
    "SERVFAIL",
    "NXDOMAIN",
    "NOTIMP",
    "REFUSED",
    "YXDOMAIN",
    "YXRRSET",
    "NXRRSET",
    "NOTAUTH",
    "NOTZONE"
  };

  private Wire() {}

  static String rcodeName(int rcode) {
    return rcode < RCODE_NAMES.length
        ? RCODE_NAMES[rcode]
        : rcode == BADVERS ? "BADVERS" : "RESERVED" + rcode;
  }
}
