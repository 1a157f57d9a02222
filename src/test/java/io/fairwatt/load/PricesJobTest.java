package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PricesJobTest {
  private static final String HEADER =
      "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType,SettlementPointPrice,DSTFlag\n";

  @TempDir Path folder;

  private Path file(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), HEADER + rows);
  }

  private static String quarter(int interval, String node, int price) {
    return "06/01/2023,1," + interval + "," + node + ",RN," + price + ",N\n";
  }

  @Test
  void aLoadPassesOnTheReadersDoubtOfAFilesClock() throws IOException {
    StringBuilder rows = new StringBuilder("time,node,price\n");
    for (int hour = 0; hour < 24; hour++) {
      rows.append("2023-11-05 %02d:00,A,%d\n".formatted(hour, 20 + hour));
    }
    Path file = Files.writeString(folder.resolve("autumn.csv"), rows);
    var load =
        new Cli(folder)
            .run("ingest-prices", file, "--set", "prices.market=ERCOT", "--set", "prices.run=DA");
    assertThat(load.err().replaceAll("\\s+", " "))
        .contains("autumn.csv")
        .containsOnlyOnce("2023-11-05 has no repeated hour");
  }

  @Test
  void loadsAddUpRepeatAndRevise() throws IOException {
    Cli cli = new Cli(folder);
    Path first = file("first.csv", quarter(1, "A", 10) + quarter(2, "A", 20) + quarter(1, "B", 7));
    Path second =
        file("second.csv", quarter(2, "A", 60) + quarter(3, "A", 30) + quarter(4, "A", 40));
    assertThat(cli.refuse("ingest-prices", first, second))
        .contains("first.csv", "second.csv", "2023-06-01T05:15:00Z");
    assertThat(cli.lake().resolve("node_prices")).doesNotExist();

    assertThat(cli.run("ingest-prices", first).err()).contains("lack intervals");
    assertThat(cli.run("ingest-prices", second).out()).contains("2 new, 1 revised");
    assertThat(cli.run("ingest-prices", second).out()).contains("0 new, 0 revised");

    assertThat(cli.csv("price_coverage"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("node", "A")
                    .containsEntry("run", "RT")
                    .containsEntry("hours", "1")
                    .containsEntry("partial_hours", "0")
                    .containsEntry("first_hour_utc", "2023-06-01T05:00:00Z"));
    assertThat(
            cli.table("node_prices")
                .orderBy("node")
                .selectExpr("prices[0]")
                .as(Encoders.DOUBLE())
                .collectAsList())
        .containsExactly((10 + 60 + 30 + 40) / 4.0, Double.NaN);
    assertThat(cli.lake().resolve("node_prices/_delta_log/00000000000000000002.json"))
        .doesNotExist();
  }
}
