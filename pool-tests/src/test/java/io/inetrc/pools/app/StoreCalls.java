package io.inetrc.pools.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import io.inetrc.pools.app.Driver.Call;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPool;
import redis.clients.jedis.JedisPoolConfig;
import redis.clients.jedis.Protocol;

/** Transactions on PostgreSQL and Redis, which fall silent halfway, as if they were idle. */
final class StoreCalls {
  static final int PATIENCE_MILLIS = 60_000;

  private StoreCalls() {}

  static Call hikari(Driver driver, int poolSize) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(url(driver));
    pool.setMaximumPoolSize(poolSize);
    return id -> transaction(pool, id);
  }

  static Call dbcp(Driver driver, int poolSize) {
    BasicDataSource pool = new BasicDataSource();
    pool.setUrl(url(driver));
    pool.setMaxTotal(poolSize);
    return id -> transaction(pool, id);
  }

  // With a login timeout, the driver connects on another thread.
  private static String url(Driver driver) {
    return "jdbc:postgresql://" + driver.hostName() + "/postgres?user=test&loginTimeout=60";
  }

  /** The table's key refuses a repeat, and only the same transaction sees the row. */
  private static String transaction(DataSource pool, long id)
      throws SQLException, InterruptedException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("insert into requests values (" + id + ")");
      Thread.sleep(Service.REQUEST_MILLIS);
      String query = "select host(inet_server_addr()) from requests where id = " + id;
      try (ResultSet row = statement.executeQuery(query)) {
        if (!row.next()) {
          throw new SQLException("the transaction was broken");
        }
        String server = row.getString(1);
        connection.commit();
        return server;
      }
    }
  }

  @SuppressWarnings("deprecation") // Its successor is not in the old version.
  static Call jedis(Driver driver, int poolSize) {
    JedisPoolConfig config = new JedisPoolConfig();
    config.setMaxTotal(poolSize);
    JedisPool pool = new JedisPool(config, driver.hostName(), Service.REDIS.port, PATIENCE_MILLIS);
    return id -> {
      try (Jedis jedis = pool.getResource()) {
        return transaction(jedis, id);
      }
    };
  }

  static String transaction(Jedis jedis, long id) throws IOException, InterruptedException {
    jedis.sendCommand(Protocol.Command.MULTI, new String[0]);
    jedis.sendCommand(Protocol.Command.INCR, "request:" + id);
    Thread.sleep(Service.REQUEST_MILLIS);
    Object counts = jedis.sendCommand(Protocol.Command.EXEC, new String[0]);
    if (!List.of(1L).equals(counts)) {
      throw new IOException("the transaction gave " + counts);
    }
    return server(jedis);
  }

  static String server(Jedis jedis) {
    String info = new String((byte[]) jedis.sendCommand(Protocol.Command.CLIENT, "INFO"), UTF_8);
    return info.replaceAll("(?s).* laddr=([^:]+):.*", "$1");
  }
}
