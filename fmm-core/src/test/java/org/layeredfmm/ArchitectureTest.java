package org.layeredfmm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] FROM_THE_BOTTOM =
      Arrays.stream(
              ("model cache simd math stack green near paths tree expansion pass freespace reaction wide"
                      + " layout accuracy"
                      + " terms exchange solve engine check scatter")
                  .split(" "))
          .map(name -> "org.layeredfmm." + (name.equals("model") ? name : "internal." + name))
          .toArray(String[]::new);

  private final JavaClasses core =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.layeredfmm");

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    for (int i = 0; i < FROM_THE_BOTTOM.length; i++) {
      String[] above = Arrays.copyOfRange(FROM_THE_BOTTOM, i + 1, FROM_THE_BOTTOM.length + 1);
      above[above.length - 1] = "org.layeredfmm";
      noClasses()
          .that()
          .resideInAPackage(FROM_THE_BOTTOM[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(core);
    }
  }

  @Test
  void onlySimdKnowsTheIncubatorModule() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..simd")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(core);
  }

  @Test
  void theCoreKnowsNeitherSparkNorFiles() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "java.nio.file..")
        .check(core);
  }
}
