package io.epistream.schemas;

import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.apache.avro.SchemaNormalization.parsingFingerprint64;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Guards the schemas' history. With {@code -Dfreeze=true} it adds the changed ones to it. */
class ReleasedSchemasTest {
  private static final String RESOURCES = "schemas/src/main/resources/io/epistream/schemas";

  @ParameterizedTest
  @MethodSource("io.epistream.schemas.Samples#types")
  void isFrozenAndReadsEveryEarlierVersion(Class<?> type) throws IOException {
    Schema current = SpecificData.get().getSchema(type);
    List<Schema> released = ReleasedSchemas.of(current);
    for (Schema earlier : released) {
      assertThat(
              checkReaderWriterCompatibility(current, earlier).getResult().getIncompatibilities())
          .as("what stops %s from reading its past records", current.getName())
          .isEmpty();
    }
    boolean frozen =
        released.stream()
            .anyMatch(one -> parsingFingerprint64(one) == parsingFingerprint64(current));
    if (!frozen && Boolean.getBoolean("freeze")) {
      write(
          Shared.checkout()
              .resolve(RESOURCES)
              .resolve(ReleasedSchemas.resource(current, released.size() + 1)),
          current);
    } else {
      assertThat(frozen).as("%s has changed: run schemas/freeze", current.getName()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("io.epistream.schemas.Samples#types")
  void theShippedFilesDescribeTheValueAndItsHeaders(Class<?> type) throws IOException {
    List<Schema> versions = ReleasedSchemas.endingIn(SpecificData.get().getSchema(type));
    assertThat(parsingFingerprint64(Samples.shipped("avro/" + type.getSimpleName())))
        .as("a value's schema never changes: add fields to its copy in avro-whole")
        .isEqualTo(parsingFingerprint64(versions.get(0)));
    String name = "avro-headers/" + type.getSimpleName() + ".2";
    boolean shipped = Files.exists(Samples.FILES.resolve(name + ".avsc"));
    assertThat(Version2Header.isUsedBy(versions.get(0))).isEqualTo(shipped);
    if (shipped) {
      FieldsHeader header = FieldsHeader.of(versions, SpecificData.get()).get(0);
      assertThat(parsingFingerprint64(header.fields.schema()))
          .as("the header epistream.v2 never changes")
          .isEqualTo(parsingFingerprint64(Samples.shipped(name)));
    }
  }

  private static void write(Path file, Schema schema) throws IOException {
    Files.writeString(file, SchemaFormatter.format("json", schema) + "\n");
  }
}
