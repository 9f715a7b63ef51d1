<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.inetrc</groupId>
    <artifactId>inetrc-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>inetrc-agent</artifactId>
  <description>The agent, the resolver provider and the command line, in one jar.</description>

  <dependencies>
    <dependency>
      <groupId>io.inetrc</groupId>
      <artifactId>resolver-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
