<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.inetrc</groupId>
    <artifactId>inetrc-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>inetrc-agent</artifactId>
  <description>The agent, the resolver provider and the command line, in one jar.</description>

  <properties>
    <!-- javac refuses a release together with a patched java.base. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <maven.install.skip>false</maven.install.skip>
    <base.classes>${project.build.directory}/java-base</base.classes>
    <bundle>${project.build.directory}/bundle.jar</bundle>
  </properties>

  <!-- All optional: the jar holds them, hidden, so its users must not get them again. -->
  <dependencies>
    <dependency>
      <groupId>io.inetrc</groupId>
      <artifactId>resolver-core</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
      <version>${byte-buddy.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>inetrc-agent</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Our classes for java.net, and declarations of what JDK 18 added to it. -->
          <execution>
            <id>java-base</id>
            <phase>process-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/main/java-base</compileSourceRoots>
              <outputDirectory>${base.classes}</outputDirectory>
              <compilerArgs combine.children="append">
                <arg>--patch-module=java.base=${project.basedir}/src/main/java-base</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <!-- What a JVM older than 17 must be able to load. -->
          <execution>
            <id>launcher</id>
            <phase>process-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/main/java-launcher</compileSourceRoots>
              <source>8</source>
              <target>8</target>
            </configuration>
          </execution>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--patch-module=java.base=${base.classes}</arg>
                <arg>--add-exports=java.base/java.net.spi=ALL-UNNAMED</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <pomElements>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- The last step replaces this jar, so one from an earlier build is of no use. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <!-- Bundles the libraries. slf4j is renamed so that it ignores the application's properties. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${bundle}</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <relocations>
                <relocation>
                  <pattern>org.slf4j</pattern>
                  <shadedPattern>io.inetrc.shaded.slf4j</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>^slf4j\.(?=provider|internal|detect)</pattern>
                  <shadedPattern>io.inetrc.shaded.slf4j.</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
              </relocations>
              <filters>
                <!-- ASM, Advice and what their code can reach. Every start pays for each entry of the jar. -->
                <filter>
                  <artifact>net.bytebuddy:byte-buddy</artifact>
                  <includes>
                    <include>net/bytebuddy/ClassFileVersion*</include>
                    <include>net/bytebuddy/asm/Advice*</include>
                    <include>net/bytebuddy/asm/AsmVisitorWrapper*</include>
                    <include>net/bytebuddy/description/**</include>
                    <include>net/bytebuddy/dynamic/ClassFileLocator*</include>
                    <include>net/bytebuddy/dynamic/TargetType*</include>
                    <include>net/bytebuddy/dynamic/loading/ClassLoadingStrategy*</include>
                    <include>net/bytebuddy/dynamic/scaffold/FieldLocator*</include>
                    <include>net/bytebuddy/dynamic/scaffold/InstrumentedType*</include>
                    <include>net/bytebuddy/dynamic/scaffold/TypeInitializer*</include>
                    <include>net/bytebuddy/implementation/FieldAccessor*</include>
                    <include>net/bytebuddy/implementation/Implementation*</include>
                    <include>net/bytebuddy/implementation/MethodAccessorFactory*</include>
                    <include>net/bytebuddy/implementation/SuperMethodCall*</include>
                    <include>net/bytebuddy/implementation/auxiliary/AuxiliaryType*</include>
                    <include>net/bytebuddy/implementation/bytecode/**</include>
                    <include>net/bytebuddy/jar/asm/**</include>
                    <include>net/bytebuddy/matcher/**</include>
                    <include>net/bytebuddy/pool/**</include>
                    <include>net/bytebuddy/utility/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>net.bytebuddy:byte-buddy-agent</artifact>
                  <includes>
                    <include>net/bytebuddy/agent/Attacher*</include>
                    <include>net/bytebuddy/agent/ByteBuddyAgent*</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>info.picocli:picocli</artifact>
                  <includes>
                    <include>picocli/CommandLine*</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/*</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/services/org.*</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Hides all but the entry points under the prefix and suffix that IsolatedLoader reads. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="jar" value="${project.build.directory}/inetrc-agent.jar"/>
                <delete file="${jar}"/>
                <!-- Read in place, the bundle would be opened anew for each of its entries. -->
                <property name="unpacked" value="${project.build.directory}/bundle"/>
                <delete dir="${unpacked}"/>
                <unzip src="${bundle}" dest="${unpacked}"/>
                <!-- Uncompressed, which saves every start the inflating of its classes. -->
                <jar destfile="${jar}" manifest="${project.basedir}/../MANIFEST.MF" filesonly="true" compress="false"
                     modificationtime="${project.build.outputTimestamp}">
                  <manifest>
                    <attribute name="Implementation-Version" value="${project.version}"/>
                  </manifest>
                  <zipfileset file="${project.basedir}/../LICENSE" prefix="META-INF"/>
                  <fileset dir="${project.basedir}/src/main/jar"/>
                  <fileset dir="${unpacked}" includes="io/inetrc/agent/*.class"/>
                  <mappedresources>
                    <resources>
                      <fileset dir="${unpacked}" includes="**/*.*" excludes="io/inetrc/agent/*.class"/>
                      <fileset dir="${base.classes}" includes="java/net/*.class"/>
                    </resources>
                    <globmapper from="*" to="io/inetrc/agent/isolated/*.data"/>
                  </mappedresources>
                </jar>
                <!-- Made here because the source plugin would see only one of the three folders. -->
                <property name="sources" value="${project.build.directory}/inetrc-agent-sources.jar"/>
                <delete file="${sources}"/>
                <jar destfile="${sources}" filesonly="true" modificationtime="${project.build.outputTimestamp}">
                  <zipfileset file="${project.basedir}/../LICENSE" prefix="META-INF"/>
                  <multirootfileset basedirs="src/main/java,src/main/java-base,src/main/java-launcher" type="file"/>
                </jar>
                <attachartifact file="${sources}" classifier="sources" type="jar"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
