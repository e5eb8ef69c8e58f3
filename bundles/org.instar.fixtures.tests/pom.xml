<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.instar</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.instar.fixtures.tests</artifactId>
  <!-- It holds no tests of its own, so it is built as a plain bundle and costs no start of OSGi. -->
  <packaging>eclipse-plugin</packaging>
</project>
