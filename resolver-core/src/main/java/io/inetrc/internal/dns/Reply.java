package io.inetrc.internal.dns;

import io.inetrc.internal.address.IpAddress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an address lookup needs of a DNS message. */
final class Reply {
  /**
   * A question, or a record of class IN.
   *
   * @param ttl for an SOA, the time for which a denial holds
   * @param address that of an A or AAAA record
   * @param target that of a CNAME or PTR record
   */
  record Entry(
      String owner, int type, long ttl, @Nullable IpAddress address, @Nullable String target) {}

  final int id;
  final List<Entry> questions = new ArrayList<>();
  final List<Entry> answers = new ArrayList<>();
  final List<Entry> authorities = new ArrayList<>();

  private final WireReader in;
  private final int flags;
  private int rcode;
  private boolean edns;
  private boolean garbled;

  /** Returns null if the packet does not have the header of a reply to a query. */
  static @Nullable Reply parse(byte[] packet) {
    try {
      Reply reply = new Reply(new WireReader(packet));
      return reply.has(Wire.REPLY) && !reply.has(Wire.OPCODE) ? reply : null;
    } catch (IOException tooShort) {
      return null;
    }
  }

  private Reply(WireReader in) throws IOException {
    this.in = in;
    id = in.u16();
    flags = in.u16();
    rcode = flags & Wire.RCODE;
    int questionCount = in.u16();
    int answerCount = in.u16();
    int authorityCount = in.u16();
    int additionalCount = in.u16();
    boolean pastQuestions = false;
    try {
      for (int i = 0; i < questionCount; i++) {
        String name = in.name();
        int type = in.u16();
        questions.add(new Entry(name, in.u16() == Wire.CLASS_IN ? type : -1, 0, null, null));
      }
      pastQuestions = true;
      readRecords(answerCount, answers);
      // Some routers count their copy of the query's OPT record as the answer.
      garbled = edns;
      readRecords(authorityCount, authorities);
      readRecords(additionalCount, new ArrayList<>());
    } catch (IOException unparsable) {
      garbled |= !pastQuestions || !has(Wire.TRUNCATED);
    }
  }

  /** Whether the records are not to be trusted, as the message breaks the format somewhere. */
  boolean isGarbled() {
    return garbled;
  }

  String summary() {
    return garbled ? "garbled" : Wire.rcodeName(rcode) + (has(Wire.TRUNCATED) ? ", truncated" : "");
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  int rcode() {
    return rcode;
  }

  boolean hasEdns() {
    return edns;
  }

  private void readRecords(int count, List<Entry> section) throws IOException {
    for (int i = 0; i < count; i++) {
      String owner = in.name();
      int type = in.u16();
      int recordClass = in.u16();
      long ttl = in.u32();
      int length = in.u16();
      if (type == Wire.OPT) {
        edns = true;
        rcode |= (int) (ttl >> 24) << 4;
      }
      if (type == Wire.OPT || recordClass != Wire.CLASS_IN) {
        in.skip(length);
        continue;
      }
      int end = in.at + length;
      // A TTL with its top bit set counts as 0 (RFC 2181).
      Entry entry = readData(owner, type, ttl > Integer.MAX_VALUE ? 0 : ttl, length);
      if (in.at != end) {
        throw new IOException("a record of the wrong length");
      }
      section.add(entry);
    }
  }

  private Entry readData(String owner, int type, long ttl, int length) throws IOException {
    if (type == Wire.A || type == Wire.AAAA) {
      return new Entry(
          owner, type, ttl, new IpAddress(in.bytes(type == Wire.A ? 4 : 16), ""), null);
    }
    if (type == Wire.CNAME || type == Wire.PTR) {
      return new Entry(owner, type, ttl, null, in.name());
    }
    // An SOA's minimum is its last field.
    in.skip(type == Wire.SOA ? length - Integer.BYTES : length);
    return new Entry(owner, type, type == Wire.SOA ? Math.min(ttl, in.u32()) : ttl, null, null);
  }
}
