package io.inetrc.it.released;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanFeatureInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.TabularType;

/** Answers "bean" with the MXBean's members, "NAME" by a lookup, and "NAME PORT" by a connect. */
final class SurfaceApp {
  private static final String BEAN = "io.inetrc:type=Resolver";

  private SurfaceApp() {}

  public static void main(String[] arguments) throws IOException, JMException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(
          line.equals("bean") ? String.join("|", members()) : reach(line.split(" ", -1)));
    }
  }

  private static String reach(String[] words) {
    InetSocketAddress address =
        new InetSocketAddress(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 0);
    if (words.length == 1) {
      return address.toString();
    }
    try (Socket socket = new Socket()) {
      socket.connect(address);
      return "connected";
    } catch (IOException e) {
      return "failed";
    }
  }

  private static List<String> members() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    List<String> members = new ArrayList<>();
    if (server.isRegistered(new ObjectName(BEAN))) {
      members.add(BEAN);
      MBeanInfo bean = server.getMBeanInfo(new ObjectName(BEAN));
      for (MBeanAttributeInfo attribute : bean.getAttributes()) {
        describe(attribute.getName(), typeOf(attribute), members);
      }
      for (MBeanOperationInfo operation : bean.getOperations()) {
        List<String> types =
            Arrays.stream(operation.getSignature()).map(MBeanParameterInfo::getType).toList();
        describe(
            operation.getName() + "(" + String.join(", ", types) + ")", typeOf(operation), members);
      }
    }
    return members;
  }

  private static OpenType<?> typeOf(MBeanFeatureInfo feature) {
    return (OpenType<?>) feature.getDescriptor().getFieldValue("openType");
  }

  private static void describe(String path, OpenType<?> type, List<String> members) {
    if (type instanceof ArrayType<?> array) {
      describe(path + "[]", array.getElementOpenType(), members);
    } else if (type instanceof TabularType table) {
      describe(path + "{}", table.getRowType(), members);
    } else if (type instanceof CompositeType composite) {
      composite
          .keySet()
          .forEach(key -> describe(path + "." + key, composite.getType(key), members));
    } else {
      members.add(path + ": " + type.getTypeName());
    }
  }
}
