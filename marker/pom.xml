<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.greyset</groupId>
    <artifactId>greyset</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>greyset-marker</artifactId>
  <description>Parallel marking of any object graph.</description>

  <dependencies>
    <dependency>
      <groupId>dev.greyset</groupId>
      <artifactId>greyset-deques</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>thorough</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <groups>!lincheck</groups>
                </configuration>
              </execution>
              <execution>
                <!-- In a JVM of its own, and without spinning, as in deques. -->
                <id>lincheck</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <groups>lincheck</groups>
                  <argLine>-Xmx2g -XX:ActiveProcessorCount=1 -XX:TieredStopAtLevel=1 ${test.jdkArgs}</argLine>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
