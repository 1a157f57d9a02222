package io.fairwatt.lake.asset;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.model.market.Auction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A summary of an asset's hub prices in one month, by which two assets' prices can be compared.
 *
 * @param month its first day, in days since 1970-01-01
 * @param rtDigest the sum of a hash of each hour and its real-time price in cents, and likewise
 *     {@code daDigest}
 */
public record HubMonth(
    String asset, int month, long rtHours, long daHours, long rtDigest, long daDigest) {
  public long hours(Auction auction) {
    return auction == Auction.RT ? rtHours : daHours;
  }

  public long digest(Auction auction) {
    return auction == Auction.RT ? rtDigest : daDigest;
  }

  /** Sums up rows of {@code hourly_history}. */
  public static List<HubMonth> of(Dataset<Row> history) {
    return summed(history, functions.unix_date(functions.trunc(col("date"), "month")));
  }

  /**
   * For each asset in these rows of {@code hourly_history}, the auctions whose hub prices it has.
   */
  public static Map<String, Set<Auction>> auctions(Dataset<Row> history) {
    return summed(history, lit(0)).stream().collect(toMap(HubMonth::asset, all -> all.auctions()));
  }

  private Set<Auction> auctions() {
    return Arrays.stream(Auction.values())
        .filter(auction -> hours(auction) > 0)
        .collect(Collectors.toSet());
  }

  private static List<HubMonth> summed(Dataset<Row> history, Column month) {
    return history
        .groupBy(col("asset"), month.as("month"))
        .agg(
            functions.count("rt_hub").as("rtHours"),
            functions.count("da_hub").as("daHours"),
            digest("rt_hub").as("rtDigest"),
            digest("da_hub").as("daDigest"))
        .as(Datasets.encoder(HubMonth.class))
        .collectAsList();
  }

  private static Column digest(String price) {
    Column cents = functions.rint(col(price).multiply(100)).cast("long");
    Column hash = functions.when(cents.isNotNull(), functions.hash(col("hour_utc"), cents));
    return functions.coalesce(functions.sum(hash), lit(0L));
  }
}
