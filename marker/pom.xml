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
  </dependencies>
</project>
