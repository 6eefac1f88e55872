package io.shoal.streams.internal.service.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Libraries that are no part of the build, which Maven fetches when a test first needs them. */
public final class FetchedLibraries {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>io.shoal</groupId><artifactId>fetched-libraries</artifactId><version>0</version>
              <dependencies>%s</dependencies>
            </project>
            """;
    private static final String DEPENDENCY =
            "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";

    private FetchedLibraries() {}

    /** The artifacts, each as {@code group:artifact:version}, and all that they depend on. */
    public static String classPath(Path folder, String... artifacts) throws Exception {
        Path project = Files.createTempDirectory(folder, "libraries");
        String dependencies = Stream.of(artifacts)
                .map(artifact -> DEPENDENCY.formatted((Object[]) artifact.split(":")))
                .collect(Collectors.joining());
        Files.writeString(project.resolve("pom.xml"), POM.formatted(dependencies));
        String goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";
        var command =
                new ProcessBuilder("mvn", "-B", "-q", goal, "-Dmdep.outputFile=classpath").directory(project.toFile());
        try (ChildJvm maven = new ChildJvm(command, project)) {
            assertThat(maven.awaitExit()).as(maven.log()).isZero();
        }
        return Files.readString(project.resolve("classpath"));
    }
}
