package io.fairwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands that only look at a lake's small tables do not pay for a Spark session. */
class WithoutSparkTest {
  private static final String STARTING = "Starting Spark";
  private static Cli cli;

  @BeforeAll
  static void copyTheDemo(@TempDir Path folder) {
    cli = DemoLake.copyTo(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "runs, the-demo",
    "report, demo-mesa-wind",
    "export fair_prices, fair_prices.csv",
    "export assets --format xlsx, assets.xlsx"
  })
  void startsNoSpark(String line, String printed) {
    Cli.Result result = cli.run((Object[]) line.split(" "));

    assertThat(result.out()).contains(printed);
    assertThat(result.err()).doesNotContain(STARTING);
  }

  @Test
  void aCommandThatStartsSparkSaysSoAndThenNamesItsWorkAgain() throws IOException {
    assertThat(DemoLake.result().err()).containsSubsequence(STARTING, "Reading the files");
  }
}
