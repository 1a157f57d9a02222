package io.fairwatt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.fairwatt.api.ApiInternals;
import io.fairwatt.cli.Main;
import io.fairwatt.lake.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] FEATURES =
      Stream.of(
              "load",
              "valuation",
              "hedge",
              "book",
              "stress",
              "statement",
              "offtake",
              "storage",
              "finance",
              "option",
              "demo")
          .map(name -> "io.fairwatt." + name + "..")
          .toArray(String[]::new);
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importPath(
              Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().getPath()))
          .that(
              DescribedPredicate.describe(
                  "main",
                  c ->
                      Files.exists(
                          Path.of(
                              "src/main/java",
                              c.getName().replaceAll("\\$.*", "").replace('.', '/') + ".java"))));

  @Test
  void dataMovesOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("model")
        .definedBy("io.fairwatt.model..")
        .layer("lake")
        .definedBy("io.fairwatt.lake..")
        .layer("files")
        .definedBy("io.fairwatt.files..")
        .layer("report")
        .definedBy("io.fairwatt.report..")
        .layer("engine")
        .definedBy("io.fairwatt.engine..")
        .layer("features")
        .definedBy(FEATURES)
        .layer("api")
        .definedBy("io.fairwatt.api..")
        .layer("cli")
        .definedBy("io.fairwatt.cli..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("lake")
        .mayOnlyAccessLayers("model")
        .whereLayer("files")
        .mayOnlyAccessLayers("model", "lake")
        .whereLayer("report")
        .mayOnlyAccessLayers("model", "lake")
        .whereLayer("engine")
        .mayOnlyAccessLayers("model", "lake", "files", "report")
        .whereLayer("features")
        .mayOnlyAccessLayers("model", "lake", "files", "report", "engine")
        .whereLayer("cli")
        .mayOnlyAccessLayers("api", "model")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(MAIN);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.fairwatt.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void modelsKnowNoSparkFilesOrSettings() {
    noClasses()
        .that()
        .resideInAPackage("io.fairwatt.model..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..",
            "org.apache.hadoop..",
            "io.delta..",
            "com.typesafe..",
            "java.nio.file..")
        .check(MAIN);
  }

  /** The loads, the node screen and {@code value} are the places whose Spark plan is the point. */
  @Test
  void otherCommandsKnowNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(FEATURES)
        .and()
        .resideOutsideOfPackages("io.fairwatt.load", "io.fairwatt.valuation")
        .and()
        .haveNameNotMatching(".*\\.storage\\.Price(Scope|Selection).*|.*BookLoader|.*StatementJob")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "io.delta..")
        .check(MAIN);
  }

  @Test
  void nothingUsesWhatDatabricksStandardComputeLacks() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.apache\\.spark\\.(SparkContext|rdd\\..*|broadcast\\..*|api\\.java\\.Java.*)")
        .check(MAIN);
  }

  @Test
  void everyPackageDescribesItselfAndIsNullMarked() {
    assertThat(MAIN)
        .allSatisfy(
            type ->
                assertThat(
                        Path.of(
                            "src/main/java",
                            type.getPackageName().replace('.', '/'),
                            "package-info.java"))
                    .content()
                    .startsWith("/**")
                    .contains("@NullMarked"));
  }

  @Test
  void noDatasetHidesItsColumnsInABlob() {
    noClasses()
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "a serializing encoder",
                call ->
                    call.getTargetOwner().isAssignableTo(Encoders.class)
                        && Set.of("javaSerialization", "kryo").contains(call.getName())))
        .check(MAIN);
  }

  @Test
  void reportsParseNoSettings() {
    // The list of a run's settings shows them as they were recorded.
    noClasses()
        .that()
        .resideInAPackage("io.fairwatt.report..")
        .and()
        .doNotHaveSimpleName("RunFacts")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.typesafe..")
        .check(MAIN);
  }

  @Test
  void everyTableIsListed() {
    assertThat(ApiInternals.tables().all().stream().map(schema -> schema.type().getName()))
        .containsExactlyInAnyOrderElementsOf(
            MAIN.stream()
                .filter(type -> type.isAnnotatedWith(Table.class))
                .map(JavaClass::getName)
                .toList());
  }
}
