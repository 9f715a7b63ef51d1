package io.inetrc.internal.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.observe.Trace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

class ReplyHandlingTest {
  private static final int ID = 7;
  private static final Question QUESTION = new Question("www.test", Type.A);
  private static final List<String> RECORDS =
      List.of(
          "WWW.test. CNAME edge.test.",
          "edge.test. CNAME real.test.",
          "real.test. A 10.0.0.1",
          "real.test. AAAA fd00::6",
          "bank.example. A 6.6.6.6",
          "other.example. CNAME www.test.");

  private static byte[] reply(int type, List<String> records) throws IOException {
    Message reply = new Message(ID);
    reply.getHeader().setFlag(Flags.QR);
    reply.addRecord(
        org.xbill.DNS.Record.newRecord(Name.fromString("wWw.TEST."), type, DClass.IN),
        Section.QUESTION);
    for (String line : records) {
      String[] words = line.split(" ", -1);
      reply.addRecord(
          org.xbill.DNS.Record.fromString(
              Name.fromString(words[0]), Type.value(words[1]), DClass.IN, 60, words[2], Name.root),
          Section.ANSWER);
    }
    return reply.toWire();
  }

  private static Outcome read(Question question, byte[] packet) {
    Reply reply = Reply.parse(packet);
    return reply == null || !question.isAnsweredBy(reply)
        ? null
        : ReplyReader.read(question, reply, Outcome.Basis.NONE, Trace.NONE).outcome();
  }

  @Property(tries = 200, seed = "1")
  void onlyTheChainCountsInAnyRecordOrder(@ForAll Random random) throws IOException {
    List<String> records = new ArrayList<>(RECORDS);
    Collections.shuffle(records, random);
    Found found = (Found) read(QUESTION, reply(Type.A, records));
    assertThat(found.addresses()).extracting(IpAddress::toString).containsExactly("10.0.0.1");
    assertThat(found.canonicalName()).isEqualToIgnoringCase("real.test");
  }

  @Property(tries = 5000, seed = "2")
  void aMangledPacketIsIgnoredOrReadButNeverThrows(
      @ForAll Random random, @ForAll @IntRange(min = 1, max = 3) int changes) throws IOException {
    byte[] packet = reply(Type.A, RECORDS);
    for (int i = 0; i < changes; i++) {
      packet[random.nextInt(packet.length)] = (byte) random.nextInt();
    }
    int length = random.nextInt(4) == 0 ? random.nextInt(packet.length) : packet.length;
    if (read(QUESTION, Arrays.copyOf(packet, length)) instanceof Found found) {
      assertThat(found.addresses()).isNotEmpty().allMatch(address -> address.bytes().length == 4);
      assertThat(found.addresses()).extracting(IpAddress::toString).doesNotContain("6.6.6.6");
      assertThat(found.ttl()).isNotNegative();
    }
  }

  @Example
  void anAddressRecordWithoutDataIsNoAddress() throws IOException {
    byte[] whole = reply(Type.A, List.of("www.test. A 10.0.0.1"));
    byte[] empty = Arrays.copyOf(whole, whole.length - 4);
    empty[empty.length - 1] = 0;
    assertThat(read(QUESTION, empty) instanceof Found).isFalse();
  }

  @Example
  void aReplyCutInTheMiddleOfARecordCountsOnlyIfItSaysSo() throws IOException {
    byte[] whole = reply(Type.A, List.of("www.test. A 10.0.0.1", "www.test. A 10.0.0.2"));
    byte[] cut = Arrays.copyOf(whole, whole.length - 2);
    assertThat(read(QUESTION, cut)).isInstanceOf(Unavailable.class);
    cut[2] |= 0x02;
    assertThat(((Found) read(QUESTION, cut)).addresses()).hasSize(1);
  }

  @Example
  void aTtlWithItsTopBitSetIsZero() throws IOException {
    byte[] packet = reply(Type.A, List.of("www.test. A 10.0.0.1"));
    packet[packet.length - 10] = (byte) 0x80;
    assertThat(((Found) read(QUESTION, packet)).ttl()).isZero();
  }

  @Example
  void aMappedAddressStaysIpv6() throws IOException {
    byte[] packet = reply(Type.AAAA, List.of("www.test. AAAA ::ffff:10.0.0.1"));
    Found found = (Found) read(new Question(QUESTION.name(), Type.AAAA), packet);
    assertThat(found.addresses().get(0).toString()).isEqualTo("::ffff:10.0.0.1");
  }

  @Property(tries = 500, seed = "3")
  void anyNameIsReadAndAskedForAsDnsjavaWritesIt(
      @ForAll @Size(max = 3) List<@Size(min = 1, max = 63) byte[]> labels) throws IOException {
    DNSOutput wire = new DNSOutput();
    labels.forEach(wire::writeCountedString);
    wire.writeU8(0);
    Name theirs = new Name(wire.toByteArray());

    String ours = new WireReader(wire.toByteArray()).name();

    assertThat(ours).matches("[!-~]*");
    assertThat(Name.fromString(ours + ".")).isEqualTo(theirs);
    byte[] out = new byte[ours.length() + 2];
    assertThat(Arrays.copyOf(out, Names.write(ours, out, 0))).isEqualTo(theirs.toWire());
  }

  @Example
  void aPointerThatDoesNotLeadBackIsRefused() {
    for (byte[] name :
        List.of(new byte[] {-64, 0}, new byte[] {1, 'a', -64, 0}, new byte[] {-64})) {
      assertThatThrownBy(() -> new WireReader(name).name()).isInstanceOf(IOException.class);
    }
  }

  @Example
  void aChainPastTheLimitFails() throws IOException {
    List<String> chain = new ArrayList<>(List.of("www.test. CNAME 0.test."));
    for (int i = 0; i < ReplyReader.MAX_ALIASES; i++) {
      chain.add(i + ".test. CNAME " + (i + 1) + ".test.");
    }
    assertThat(((Unavailable) read(QUESTION, reply(Type.A, chain))).detail())
        .isEqualTo("more than 16 CNAMEs in a row");
  }
}
