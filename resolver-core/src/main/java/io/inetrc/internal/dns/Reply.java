package io.inetrc.internal.dns;

import io.inetrc.internal.address.IpAddress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Name;
import org.xbill.DNS.Opcode;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;
import org.xbill.DNS.WireParseException;

/**
 * What an address lookup needs of a DNS message. dnsjava reads the names and checks the bounds; its
 * {@code Message} is not used because a JVM's first lookup would wait for it to load every record
 * type there is.
 */
final class Reply {
  /**
   * A question, or a record of class IN.
   *
   * @param ttl for an SOA, the time for which a denial holds
   * @param address that of an A or AAAA record
   * @param target that of a CNAME or PTR record
   */
  record Entry(
      Name owner, int type, long ttl, @Nullable IpAddress address, @Nullable Name target) {}

  final int id;
  final List<Entry> questions = new ArrayList<>();
  final List<Entry> answers = new ArrayList<>();
  final List<Entry> authorities = new ArrayList<>();
  private final DNSInput in;
  private final int flags;
  private int rcode;
  private boolean edns;
  private boolean garbled;

  /** Returns null if the packet does not have the header of a reply to a query. */
  static @Nullable Reply parse(byte[] packet) {
    try {
      Reply reply = new Reply(new DNSInput(packet));
      return reply.has(Flags.QR) && (reply.flags >> 11 & 0xf) == Opcode.QUERY ? reply : null;
    } catch (IOException tooShort) {
      return null;
    }
  }

  private Reply(DNSInput in) throws IOException {
    this.in = in;
    id = in.readU16();
    flags = in.readU16();
    rcode = flags & 0xf;
    int questionCount = in.readU16();
    int answerCount = in.readU16();
    int authorityCount = in.readU16();
    int additionalCount = in.readU16();
    boolean pastQuestions = false;
    try {
      for (int i = 0; i < questionCount; i++) {
        Name name = new Name(in);
        int type = in.readU16();
        questions.add(new Entry(name, in.readU16() == DClass.IN ? type : -1, 0, null, null));
      }
      pastQuestions = true;
      readRecords(answerCount, answers);
      // Some routers count their copy of the query's OPT record as the answer.
      garbled = edns;
      readRecords(authorityCount, authorities);
      readRecords(additionalCount, new ArrayList<>());
    } catch (IOException | IllegalArgumentException unparsable) {
      garbled |= !pastQuestions || !has(Flags.TC);
    }
  }

  /** Whether the records are not to be trusted, as the message breaks the format somewhere. */
  boolean isGarbled() {
    return garbled;
  }

  String summary() {
    return garbled ? "garbled" : Rcode.string(rcode) + (has(Flags.TC) ? ", truncated" : "");
  }

  /** Takes a constant of {@link Flags}. */
  boolean has(int flag) {
    return (flags & 0x8000 >> flag) != 0;
  }

  int rcode() {
    return rcode;
  }

  boolean hasEdns() {
    return edns;
  }

  private void readRecords(int count, List<Entry> section) throws IOException {
    for (int i = 0; i < count; i++) {
      Name owner = new Name(in);
      int type = in.readU16();
      int recordClass = in.readU16();
      long ttl = in.readU32();
      int length = in.readU16();
      if (length > in.remaining()) {
        throw new WireParseException("record past the end");
      }
      in.setActive(length);
      if (type == Type.OPT) {
        edns = true;
        rcode |= (int) (ttl >> 24) << 4;
      } else if (recordClass == DClass.IN) {
        // A TTL with its top bit set counts as 0 (RFC 2181).
        section.add(readEntry(owner, type, ttl > Integer.MAX_VALUE ? 0 : ttl));
      }
      in.readByteArray();
      in.clearActive();
    }
  }

  private Entry readEntry(Name owner, int type, long ttl) throws IOException {
    return switch (type) {
      case Type.A, Type.AAAA -> {
        byte[] bytes = whole(in.readByteArray(type == Type.A ? 4 : 16));
        yield new Entry(owner, type, ttl, new IpAddress(bytes, ""), null);
      }
      case Type.CNAME, Type.PTR -> new Entry(owner, type, ttl, null, whole(new Name(in)));
      case Type.SOA -> new Entry(owner, type, Math.min(ttl, readSoaMinimum()), null, null);
      default -> new Entry(owner, type, ttl, null, null);
    };
  }

  // It is the record's last field.
  private long readSoaMinimum() throws WireParseException {
    in.readByteArray(Math.max(0, in.remaining() - Integer.BYTES));
    return in.readU32();
  }

  private <T> T whole(T data) throws WireParseException {
    if (in.remaining() > 0) {
      throw new WireParseException("record too long");
    }
    return data;
  }
}
