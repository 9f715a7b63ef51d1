package io.inetrc.pools.app;

import static org.apache.hc.core5.http2.HttpVersionPolicy.FORCE_HTTP_1;
import static org.apache.hc.core5.http2.HttpVersionPolicy.FORCE_HTTP_2;

import io.inetrc.pools.app.Driver.Call;
import java.io.IOException;
import org.apache.hc.client5.http.async.methods.SimpleHttpRequest;
import org.apache.hc.client5.http.async.methods.SimpleHttpResponse;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.classic.BasicHttpClientResponseHandler;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManager;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;

/** Apache HttpClient 5. */
final class Apache5Calls {
  private Apache5Calls() {}

  static Call classic(Driver driver, int poolSize) {
    PoolingHttpClientConnectionManager pool = new PoolingHttpClientConnectionManager();
    pool.setDefaultMaxPerRoute(poolSize);
    CloseableHttpClient client =
        HttpClients.custom().setConnectionManager(pool).disableAutomaticRetries().build();
    return id -> {
      HttpPost post = new HttpPost(driver.url());
      post.setEntity(new StringEntity(Long.toString(id)));
      return client.execute(post, new BasicHttpClientResponseHandler());
    };
  }

  @SuppressWarnings("deprecation") // The old version has no other way to ask for HTTP/2.
  static Call async(Driver driver, int poolSize) {
    PoolingAsyncClientConnectionManager pool = new PoolingAsyncClientConnectionManager();
    pool.setDefaultMaxPerRoute(poolSize);
    CloseableHttpAsyncClient client =
        HttpAsyncClients.custom()
            .setVersionPolicy(driver.service == Service.HTTPS ? FORCE_HTTP_2 : FORCE_HTTP_1)
            .setConnectionManager(pool)
            .disableAutomaticRetries()
            .build();
    client.start();
    return id -> {
      SimpleHttpRequest post = SimpleHttpRequest.create("POST", driver.url());
      post.setBody(Long.toString(id), ContentType.TEXT_PLAIN);
      SimpleHttpResponse response = client.execute(post, null).get();
      if (driver.service == Service.HTTPS && response.getVersion().getMajor() != 2) {
        throw new IOException("the reply came by " + response.getVersion());
      }
      return response.getBodyText();
    };
  }
}
