package io.inetrc.pools.app;

import io.inetrc.pools.app.Driver.Call;
import java.io.IOException;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.StringEntity;
import org.apache.http.impl.client.BasicResponseHandler;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.impl.nio.client.CloseableHttpAsyncClient;
import org.apache.http.impl.nio.client.HttpAsyncClients;
import org.apache.http.util.EntityUtils;

/** Apache HttpClient 4 and HttpAsyncClient. */
final class Apache4Calls {
  private Apache4Calls() {}

  static Call classic(Driver driver, int poolSize) {
    CloseableHttpClient client =
        HttpClients.custom().setMaxConnPerRoute(poolSize).disableAutomaticRetries().build();
    return id -> client.execute(post(driver, id), new BasicResponseHandler());
  }

  static Call async(Driver driver, int poolSize) {
    CloseableHttpAsyncClient client =
        HttpAsyncClients.custom().setMaxConnPerRoute(poolSize).build();
    client.start();
    return id -> EntityUtils.toString(client.execute(post(driver, id), null).get().getEntity());
  }

  private static HttpPost post(Driver driver, long id) throws IOException {
    HttpPost post = new HttpPost(driver.url());
    post.setEntity(new StringEntity(Long.toString(id)));
    return post;
  }
}
