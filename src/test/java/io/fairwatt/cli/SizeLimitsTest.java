package io.fairwatt.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's limits on size are those that the commands keep, before they start Spark. */
class SizeLimitsTest {
  static Stream<MatchResult> rows() throws IOException {
    return Pattern.compile("(?m)^\\| `((\\w+)\\.\\S+)` \\| ([\\d,]+) \\|")
        .matcher(Files.readString(Path.of("docs/reference/limits.md")))
        .results();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void aSettingAboveItsLimitIsRefusedAtOnce(MatchResult row) {
    long most = Long.parseLong(row.group(3).replace(",", ""));
    String command = row.group(2).replace("valuation", "value");
    assertThatThrownBy(
            () ->
                Cli.dryRun(
                    command,
                    "--set",
                    "storage.asset=mesa",
                    "--set",
                    row.group(1) + "=" + (most + 1)))
        .hasMessageContaining(row.group(1))
        .hasMessageMatching("(?s).*\\b(" + most + "|" + row.group(3) + ")\\b.*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"slow-points=10000", "hourly-points=30", "regression-paths=5000000"})
  void soIsAGridThatWouldNeverEnd(String setting) {
    assertThatThrownBy(() -> Cli.dryRun("option", "--set", "option.solver." + setting))
        .hasMessageContaining("must be at most");
  }
}
