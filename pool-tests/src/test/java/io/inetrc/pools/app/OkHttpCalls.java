package io.inetrc.pools.app;

import static java.util.concurrent.TimeUnit.MINUTES;

import io.inetrc.pools.app.Driver.Call;
import java.io.IOException;
import java.net.Proxy;
import okhttp3.ConnectionPool;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/** OkHttp, without the retries that would hide a failure. */
final class OkHttpCalls {
  private OkHttpCalls() {}

  static Call direct(Driver driver, int poolSize) {
    return call(driver.url(), Proxy.NO_PROXY, poolSize);
  }

  static Call socks(Driver driver, int poolSize) {
    return call(JdkCalls.FAR_URL, JdkCalls.proxy(Proxy.Type.SOCKS, driver), poolSize);
  }

  private static Call call(String url, Proxy proxy, int poolSize) {
    OkHttpClient client =
        new OkHttpClient.Builder()
            .connectionPool(new ConnectionPool(poolSize, 5, MINUTES))
            .connectTimeout(1, MINUTES)
            .readTimeout(1, MINUTES)
            .retryOnConnectionFailure(false)
            .proxy(proxy)
            .build();
    return id -> {
      RequestBody body = RequestBody.create(Long.toString(id), MediaType.get("text/plain"));
      Request request = new Request.Builder().url(url).post(body).build();
      try (Response response = client.newCall(request).execute()) {
        if (request.isHttps() && response.protocol() != Protocol.HTTP_2) {
          throw new IOException("the reply came by " + response.protocol());
        }
        return response.body().string();
      }
    };
  }
}
