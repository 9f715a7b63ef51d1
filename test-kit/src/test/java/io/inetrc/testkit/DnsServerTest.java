package io.inetrc.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;
import org.xbill.DNS.WireParseException;

class DnsServerTest {
  private final DnsServer server = DnsServer.start().set("a.test", 5, "127.0.0.2");
  private final DatagramSocket client = new DatagramSocket(0, server.address().getAddress());

  DnsServerTest() throws IOException {
    client.setSoTimeout((int) Await.PATIENCE.toMillis());
  }

  @AfterEach
  void close() {
    client.close();
    server.close();
  }

  @Test
  void followsCnamesAndKeepsOrderAndDuplicates() throws IOException {
    server.set("b.test", 5, "127.0.0.9", "::1", "127.0.0.3", "127.0.0.9");
    server.cname("www.test", 9, "b.test");
    assertThat(data(ask("WWW.test")))
        .containsExactly("b.test.", "127.0.0.9", "127.0.0.3", "127.0.0.9");
    assertThat(server.count("www.test", Type.A)).isOne();
  }

  @Test
  void aWildcardAnswersForNamesWithNoRecordsOfTheirOwn() throws IOException {
    server.set("*.test", 5, "127.0.0.9");
    assertThat(data(ask("a.test"))).containsExactly("127.0.0.2");
    assertThat(ask("x.y.test").getSection(Section.ANSWER))
        .extracting(record -> record.getName() + " " + record.rdataToString())
        .containsExactly("x.y.test. 127.0.0.9");
    assertThat(ask("x.other").getRcode()).isEqualTo(Rcode.NXDOMAIN);
  }

  @Test
  void rotatesOnlyWhenAsked() throws IOException {
    server.set("b.test", 5, "127.0.0.1", "127.0.0.2", "127.0.0.3");
    assertThat(data(ask("b.test"))).isEqualTo(data(ask("b.test")));
    server.roundRobin(true);
    assertThat(data(ask("b.test"))).containsExactly("127.0.0.1", "127.0.0.2", "127.0.0.3");
    assertThat(data(ask("b.test"))).containsExactly("127.0.0.2", "127.0.0.3", "127.0.0.1");
  }

  @Test
  void tellsAMissingNameFromAMissingType() throws IOException {
    server.set("six.test", 5, "::1").negativeTtl(7).remove("a.test");
    assertThat(ask("a.test").getRcode()).isEqualTo(Rcode.NXDOMAIN);
    Message empty = ask("six.test");
    assertThat(empty.getRcode()).isEqualTo(Rcode.NOERROR);
    assertThat(empty.getSection(Section.AUTHORITY)).extracting(Record::getTTL).containsExactly(7L);
  }

  @Test
  void truncatesAtThePayloadSize() throws IOException {
    server.set(
        "big.test", 5, IntStream.range(0, 50).mapToObj(i -> "127.0.1." + i).toArray(String[]::new));
    assertThat(ask("big.test").getHeader().getFlag(Flags.TC)).isTrue();
    assertThat(data(askOverTcp("big.test"))).hasSize(50);
    Message withEdns = query("big.test");
    withEdns.addRecord(new OPTRecord(1232, 0, 0), Section.ADDITIONAL);
    send(withEdns);
    assertThat(data(receive())).hasSize(50);
  }

  @Test
  void theLatestRuleWinsUntilItIsSpent() throws IOException {
    server.on(Query.any(), Behaviour.rcode(Rcode.REFUSED));
    server.once(Query.named("a.test"), Behaviour.garble());
    assertThatThrownBy(() -> ask("a.test")).isInstanceOf(WireParseException.class);
    assertThat(ask("a.test").getRcode()).isEqualTo(Rcode.REFUSED);
    server.reset().on(Query.any(), Behaviour.delay(Duration.ofMillis(1)));
    assertThat(data(ask("a.test"))).containsExactly("127.0.0.2");
  }

  @Test
  void aHeldQueryHoldsUpNoOther() throws IOException {
    Gate gate = new Gate();
    server.on(Query.named("slow.test"), Behaviour.hold(gate));
    send(query("slow.test"));
    assertThat(data(ask("a.test"))).containsExactly("127.0.0.2");
    server.set("slow.test", 5, "127.0.0.7");
    gate.open();
    assertThat(data(receive())).containsExactly("127.0.0.7");
  }

  @Test
  void sendsFromAnotherPort() throws IOException {
    server.on(
        Query.any(),
        Behaviour.datagrams((query, reply) -> List.of(Datagram.of(reply).fromAnotherPort())));
    send(query("a.test"));
    assertThat(receivePacket().getPort()).isNotEqualTo(server.port());
  }

  @Test
  void disconnectsStopsAndRestarts() throws IOException {
    server.once(Query::tcp, Behaviour.disconnect());
    assertThatThrownBy(() -> askOverTcp("a.test")).isInstanceOf(EOFException.class);
    server.stop();
    assertThatThrownBy(() -> askOverTcp("a.test")).isInstanceOf(ConnectException.class);
    server.restart();
    assertThat(data(ask("a.test"))).isEqualTo(data(askOverTcp("a.test"))).hasSize(1);
  }

  private static Message query(String name) {
    return Message.newQuery(
        Record.newRecord(Name.fromConstantString(name + "."), Type.A, DClass.IN));
  }

  private static List<String> data(Message reply) {
    return reply.getSection(Section.ANSWER).stream().map(Record::rdataToString).toList();
  }

  private Message ask(String name) throws IOException {
    send(query(name));
    return receive();
  }

  private void send(Message query) throws IOException {
    byte[] bytes = query.toWire();
    client.send(new DatagramPacket(bytes, bytes.length, server.address()));
  }

  private DatagramPacket receivePacket() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
    client.receive(packet);
    return packet;
  }

  private Message receive() throws IOException {
    DatagramPacket packet = receivePacket();
    return new Message(Arrays.copyOf(packet.getData(), packet.getLength()));
  }

  private Message askOverTcp(String name) throws IOException {
    try (Socket socket = new Socket(server.address().getAddress(), server.port())) {
      byte[] bytes = query(name).toWire();
      DataOutputStream out = new DataOutputStream(socket.getOutputStream());
      out.writeShort(bytes.length);
      out.write(bytes);
      DataInputStream in = new DataInputStream(socket.getInputStream());
      return new Message(in.readNBytes(in.readUnsignedShort()));
    }
  }
}
