package org.layeredfmm.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.layeredfmm.spark";

  /** Each package uses only those before it. */
  private static final List<String> PACKAGES =
      Stream.of(
              ".internal.launch",
              ".internal.session",
              ".internal.plot",
              ".internal.text",
              ".internal.storage",
              ".internal.table",
              ".internal.transport",
              ".internal.csv",
              ".internal.parquet",
              ".internal.frame",
              ".internal.input",
              ".internal.output",
              ".internal.config",
              ".internal.partition",
              ".internal.stage",
              ".internal.scattering",
              "",
              ".internal.python",
              ".internal.generate",
              ".internal.engine",
              ".internal.work",
              ".internal.cli")
          .map(name -> ROOT + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages(ROOT);

  @Test
  void packagesDependInOneDirection() {
    noClasses().should().resideOutsideOfPackages(PACKAGES.toArray(new String[0])).check(CLASSES);
    for (int i = 0; i < PACKAGES.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(PACKAGES.subList(i + 1, PACKAGES.size()).toArray(new String[0]))
          .check(CLASSES);
    }
  }

  /** Nested classes count too, and so does the core. */
  @Test
  void noNameIsUsedTwice() {
    Map<String, List<String>> byName =
        new ClassFileImporter()
                .withImportOption(
                    location ->
                        !location.contains("/test-classes/") && !location.contains("-tests.jar"))
                .importPackages("org.layeredfmm")
                .stream()
                .filter(
                    each -> !each.isAnonymousClass() && !each.getName().endsWith("package-info"))
                .collect(
                    groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertTrue(byName.containsKey("LayeredFmm"));
    assertEquals(List.of(), byName.values().stream().filter(names -> names.size() > 1).toList());
  }

  @Test
  void theNumericsAreReachedThroughThePartitionStepsAlone() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.layeredfmm\\.internal\\.(?!(accuracy|terms|layout|exchange|solve|scatter|check)\\.).*")
        .check(CLASSES);
  }
}
