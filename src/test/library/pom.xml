<?xml version="1.0" encoding="UTF-8"?>
<!-- A program that uses the library as any other project would. LibraryProjectTest builds it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>shop</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.setenv</groupId>
      <artifactId>setenv</artifactId>
      <version>${setenv.version}</version>
    </dependency>
  </dependencies>
</project>
