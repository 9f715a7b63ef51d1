<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.inetrc</groupId>
    <artifactId>inetrc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>test-kit</artifactId>
  <description>The scriptable DNS server and the forked-JVM harness that tests, benchmarks and the demo share.</description>

  <dependencies>
    <dependency>
      <groupId>dnsjava</groupId>
      <artifactId>dnsjava</artifactId>
    </dependency>
    <!-- Without a provider, the slf4j inside dnsjava complains at every start. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
