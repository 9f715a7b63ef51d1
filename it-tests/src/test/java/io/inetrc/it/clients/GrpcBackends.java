package io.inetrc.it.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Five gRPC servers that answer with their own address, and channels to ask them. */
final class GrpcBackends implements AutoCloseable {
  private static final int PORT = 50051;
  private static final MethodDescriptor<String, String> WHO =
      MethodDescriptor.newBuilder(new Text(), new Text())
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("Backend/Who")
          .build();

  private final String name;
  private final List<Server> servers = new ArrayList<>();
  private final List<ManagedChannel> channels = new ArrayList<>();

  GrpcBackends(String name) throws IOException {
    this.name = name;
    for (String address : Site.FIVE) {
      ServerCalls.UnaryMethod<String, String> who =
          (request, reply) -> {
            reply.onNext(address);
            reply.onCompleted();
          };
      servers.add(
          NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getByName(address), PORT))
              .addService(
                  ServerServiceDefinition.builder("Backend")
                      .addMethod(WHO, ServerCalls.asyncUnaryCall(who))
                      .build())
              .build()
              .start());
    }
  }

  Callable<String> channel(String policy) {
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress(name, PORT)
            .defaultLoadBalancingPolicy(policy)
            .usePlaintext()
            .build();
    channels.add(channel);
    return () -> ClientCalls.blockingUnaryCall(channel, WHO, CallOptions.DEFAULT, "");
  }

  String askOnNewChannel() throws Exception {
    return channel("pick_first").call();
  }

  @Override
  public void close() {
    channels.forEach(ManagedChannel::shutdownNow);
    servers.forEach(Server::shutdownNow);
  }

  private static final class Text implements MethodDescriptor.Marshaller<String> {
    @Override
    public InputStream stream(String value) {
      return new ByteArrayInputStream(value.getBytes(UTF_8));
    }

    @Override
    public String parse(InputStream stream) {
      try {
        return new String(stream.readAllBytes(), UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
