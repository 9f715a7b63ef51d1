package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.inetrc.Family;
import io.inetrc.Resolver;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;

class InstalledTest {
  @Test
  void theAgentAnswersFromTheFile() throws Exception {
    assertEquals("127.0.0.5", InetAddress.getByName("db.test").getHostAddress());
  }

  @Test
  void theLibraryAnswersFromItsOwnTerms() throws Exception {
    String terms = "{lookup, [file]}. {host, {127,0,0,6}, [\"db.test\"]}.";
    try (Resolver resolver = Resolver.fromText(terms)) {
      assertEquals("127.0.0.6", resolver.address("db.test", Family.INET).getHostAddress());
    }
  }

  @Test
  void whatTheAgentBundlesIsNotADependency() {
    assertThrows(ClassNotFoundException.class, () -> Class.forName("net.bytebuddy.ByteBuddy"));
    assertThrows(ClassNotFoundException.class, () -> Class.forName("picocli.CommandLine"));
  }
}
