package io.inetrc.pools.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.inetrc.pools.app.Driver.Call;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;

/** A gRPC method, with its client and its server. */
final class GrpcCalls {
  private static final MethodDescriptor<String, String> SERVE =
      MethodDescriptor.newBuilder(new Text(), new Text())
          .setType(MethodDescriptor.MethodType.UNARY)
          .setFullMethodName("Backend/Serve")
          .build();

  private GrpcCalls() {}

  static Call pickFirst(Driver driver, int poolSize) {
    return call(driver, "pick_first");
  }

  static Call roundRobin(Driver driver, int poolSize) {
    return call(driver, "round_robin");
  }

  private static Call call(Driver driver, String policy) {
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress(driver.hostName(), Service.GRPC.port)
            .defaultLoadBalancingPolicy(policy)
            .usePlaintext()
            .build();
    return id ->
        ClientCalls.blockingUnaryCall(channel, SERVE, CallOptions.DEFAULT, Long.toString(id));
  }

  static void serve(String address, Ledger ledger) throws IOException {
    ServerCalls.UnaryMethod<String, String> method =
        (id, reply) ->
            CompletableFuture.delayedExecutor(Service.REQUEST_MILLIS, MILLISECONDS, Runnable::run)
                .execute(
                    () -> {
                      ledger.arrived(id);
                      reply.onNext(address);
                      reply.onCompleted();
                    });
    NettyServerBuilder.forAddress(new InetSocketAddress(address, Service.GRPC.port))
        .directExecutor()
        .addService(
            ServerServiceDefinition.builder("Backend")
                .addMethod(SERVE, ServerCalls.asyncUnaryCall(method))
                .build())
        .build()
        .start();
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
