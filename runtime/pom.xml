<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.zvlint</groupId>
    <artifactId>zvlint-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>zvlint-runtime</artifactId>
  <description>The modelled Zend API on a concrete, checked heap</description>
</project>
