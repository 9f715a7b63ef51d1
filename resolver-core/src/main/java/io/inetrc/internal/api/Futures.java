package io.inetrc.internal.api;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

final class Futures {
  private Futures() {}

  /** As {@code thenApply}, but callbacks see a failure itself, not wrapped in another. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static <T, R> CompletableFuture<R> map(CompletableFuture<T> source, Function<T, R> change) {
    CompletableFuture<R> result = new CompletableFuture<>();
    source.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            result.complete(change.apply(value));
          } else {
            result.completeExceptionally(failure);
          }
        });
    return result;
  }
}
