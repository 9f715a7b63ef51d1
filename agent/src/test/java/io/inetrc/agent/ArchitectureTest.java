package io.inetrc.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Imports run one way, in the core and in the agent, and the public surface is what we promise. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.inetrc");

  /** The public classes that are built on the internal ones. The other public ones are values. */
  private static final String FACADES =
      "io\\.inetrc\\.(Resolver|ResolverBuilder|ApacheDnsResolver|Addresses|Services|Interfaces)(\\$.*)?";

  private static final List<String> CORE_FROM_THE_TOP =
      List.of(
          "api",
          "engine",
          "cache",
          "order",
          "dns",
          "transport",
          "observe",
          "settings",
          "system",
          "address",
          "support");

  @Test
  void eachPackageOfTheCoreImportsOnlyThoseBelowIt() {
    for (int i = 1; i < CORE_FROM_THE_TOP.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(core(CORE_FROM_THE_TOP.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              CORE_FROM_THE_TOP.subList(0, i).stream().map(this::core).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  private String core(String name) {
    return "io.inetrc.internal." + name + "..";
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.inetrc.internal.(**)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("io.inetrc.agent.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void startUpReadsFromTheTop() {
    List<String> classes = List.of("Entry", "Operations", "RunningAgent", "Installation", "Hooks");
    for (int i = 1; i < classes.size(); i++) {
      noClasses()
          .that()
          .haveNameMatching(startUp(classes.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .haveNameMatching(startUp(classes.subList(0, i)))
          .check(PRODUCT);
    }
  }

  private static String startUp(List<String> names) {
    return ".*\\.internal\\.start\\.(" + String.join("|", names) + ")(\\$.*)?";
  }

  @Test
  void eachKindOfHookStandsAloneAndAsksTheEngine() {
    slices()
        .matching("io.inetrc.agent.internal.hooks.(*)..")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.inetrc.agent.internal.hooks..")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("io.inetrc.internal.settings.Settings")
        .check(PRODUCT);
  }

  @Test
  void publicValuesLieBelowTheCoreAndFacadesAboveIt() {
    noClasses()
        .that()
        .resideInAPackage("io.inetrc")
        .and()
        .haveNameNotMatching(FACADES)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.inetrc.internal..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.inetrc.internal..")
        .and()
        .resideOutsideOfPackage(core("api"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(FACADES)
        .check(PRODUCT);
  }

  @Test
  void theLauncherReachesTheIsolatedClassesOnlyByName() {
    noClasses()
        .that()
        .resideInAPackage("io.inetrc.agent")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.inetrc", "io.inetrc..internal..")
        .check(PRODUCT);
  }

  @Test
  void thePublicClassesAreThePromisedOnes() {
    assertThat(
            PRODUCT.stream()
                .filter(type -> type.getPackageName().equals("io.inetrc") && type.isTopLevelClass())
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            "AddressInfo",
            "Addresses",
            "ApacheDnsResolver",
            "Family",
            "HostEntry",
            "InterfaceEntry",
            "Interfaces",
            "LookupException",
            "NameInfo",
            "Protocol",
            "Resolver",
            "ResolverBuilder",
            "Services",
            "SettingsException");
  }
}
