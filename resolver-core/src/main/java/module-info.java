/** Name resolution that keeps the server's order and the record's TTL. */
module io.inetrc {
  requires org.slf4j;
  requires static org.apache.httpcomponents.client5.httpclient5;
  requires static org.jspecify;

  exports io.inetrc;
}
