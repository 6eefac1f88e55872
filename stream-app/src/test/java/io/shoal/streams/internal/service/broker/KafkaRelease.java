package io.shoal.streams.internal.service.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;

/** Another release of Kafka than the build's, which Maven fetches when a test first needs it. */
public final class KafkaRelease {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>io.shoal</groupId><artifactId>kafka-release</artifactId><version>0</version>
              <dependencies><dependency>
                <groupId>org.apache.kafka</groupId><artifactId>%s</artifactId><version>%s</version>
              </dependency></dependencies>
            </project>
            """;

    private KafkaRelease() {}

    /** One of Kafka's artifacts, and all that it depends on. */
    public static String classPath(String artifact, String version, Path folder) throws Exception {
        Path project = Files.createTempDirectory(folder, artifact);
        Files.writeString(project.resolve("pom.xml"), POM.formatted(artifact, version));
        String goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";
        var command =
                new ProcessBuilder("mvn", "-B", "-q", goal, "-Dmdep.outputFile=classpath").directory(project.toFile());
        try (ChildJvm maven = new ChildJvm(command, project)) {
            assertThat(maven.awaitExit()).as(maven.log()).isZero();
        }
        return Files.readString(project.resolve("classpath"));
    }
}
