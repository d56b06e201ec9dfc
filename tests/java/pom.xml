<?xml version="1.0" encoding="UTF-8"?>
<!-- Nothing is built here. Each profile is a set of libraries that the tests run the one jar with. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dlc</groupId>
  <artifactId>dlc-test-libraries</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>owlapi4</id>
      <dependencies>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId><artifactId>owlapi-osgidistribution</artifactId><version>4.5.29</version>
        </dependency>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId><artifactId>org.semanticweb.hermit</artifactId><version>1.4.5.456</version>
          <exclusions><exclusion><groupId>net.sourceforge.owlapi</groupId><artifactId>*</artifactId></exclusion></exclusions>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>owlapi5</id>
      <dependencies>
        <dependency>
          <groupId>net.sourceforge.owlapi</groupId><artifactId>owlapi-apibinding</artifactId><version>5.5.1</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>protege</id>
      <dependencies>
        <dependency>
          <groupId>edu.stanford.protege</groupId><artifactId>protege-launcher</artifactId><version>5.6.4</version>
        </dependency>
        <dependency>
          <groupId>edu.stanford.protege</groupId><artifactId>protege-editor-owl</artifactId><version>5.6.4</version>
        </dependency>
        <!-- Maven Central lacks the older release of this bundle that Protégé ships. -->
        <dependency>
          <groupId>org.eclipse.platform</groupId><artifactId>org.eclipse.equinox.supplement</artifactId>
          <version>1.10.600</version>
        </dependency>
        <dependency><groupId>org.osgi</groupId><artifactId>org.osgi.service.log</artifactId><version>1.5.0</version></dependency>
      </dependencies>
    </profile>
  </profiles>

  <build>
    <plugins>
      <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
    </plugins>
  </build>
</project>
