<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.zvlint</groupId>
    <artifactId>zvlint-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>zvlint-analyzer</artifactId>
  <description>Front ends, API model, abstract interpreter and replay</description>
  <dependencies>
    <dependency>
      <groupId>dev.zvlint</groupId>
      <artifactId>zvlint-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
    </dependency>
    <dependency>
      <groupId>com.github.javaparser</groupId>
      <artifactId>javaparser-core</artifactId>
      <version>3.28.2</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
