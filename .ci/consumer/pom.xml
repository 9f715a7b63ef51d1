<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>consumer</artifactId>
  <version>1</version>
  <description>A user's build: its tests run under the agent, and it calls the library.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <!-- The README's recipe: this line, and the dependency on inetrc-agent. -->
    <argLine>"-javaagent:${settings.localRepository}/io/inetrc/inetrc-agent/0.2.0/inetrc-agent-0.2.0.jar=test.inetrc"</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.inetrc</groupId>
      <artifactId>inetrc-agent</artifactId>
      <version>0.2.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.inetrc</groupId>
      <artifactId>resolver-core</artifactId>
      <version>0.2.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <failIfNoTests>true</failIfNoTests>
          <!-- Should the agent be missing, the JDK still asks no name server. -->
          <argLine>${argLine} -Djdk.net.hosts.file=/dev/null</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
