package io.inetrc.pools.app;

import io.inetrc.pools.app.Driver.Call;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.apache.commons.pool2.BaseKeyedPooledObjectFactory;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericKeyedObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPool;
import redis.clients.jedis.Jedis;

/** Pools that an application builds on commons-pool2 itself. */
final class ObjectPools {
  private ObjectPools() {}

  /** It looks the name up, and dials a literal. */
  static Call keyed(Driver driver, int poolSize) {
    GenericKeyedObjectPool<String, Jedis> pool =
        new GenericKeyedObjectPool<>(
            new BaseKeyedPooledObjectFactory<String, Jedis>() {
              @Override
              public Jedis create(String name) throws UnknownHostException {
                return connect(InetAddress.getByName(name).getHostAddress());
              }

              @Override
              public PooledObject<Jedis> wrap(Jedis jedis) {
                return new DefaultPooledObject<>(jedis);
              }

              @Override
              public void destroyObject(String name, PooledObject<Jedis> entry) {
                entry.getObject().close();
              }
            });
    return id -> {
      Jedis jedis = pool.borrowObject(driver.hostName());
      try {
        return StoreCalls.transaction(jedis, id);
      } finally {
        pool.returnObject(driver.hostName(), jedis);
      }
    };
  }

  /** Making an object takes a connection, but all that it keeps is the server's address. */
  static Call socketless(Driver driver, int poolSize) {
    GenericObjectPool<StringBuilder> pool =
        new GenericObjectPool<>(
            new BasePooledObjectFactory<StringBuilder>() {
              @Override
              public StringBuilder create() {
                try (Jedis jedis = connect(driver.hostName())) {
                  return new StringBuilder(StoreCalls.server(jedis));
                }
              }

              @Override
              public PooledObject<StringBuilder> wrap(StringBuilder server) {
                return new DefaultPooledObject<>(server);
              }
            });
    return id -> {
      StringBuilder server = pool.borrowObject();
      Thread.sleep(Service.REQUEST_MILLIS);
      pool.returnObject(server);
      return server.toString();
    };
  }

  private static Jedis connect(String host) {
    Jedis jedis = new Jedis(host, Service.REDIS.port, StoreCalls.PATIENCE_MILLIS);
    jedis.connect();
    return jedis;
  }
}
