package io.fairwatt.engine;

import io.fairwatt.lake.CurrencyRow;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.LoadRow;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.Tables;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BalanceRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.HubBalanceRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.lake.asset.IntervalRow;
import io.fairwatt.lake.asset.ProfileRow;
import io.fairwatt.lake.prices.NodeMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the rest of the program knows of a command.
 *
 * @param summary its line in the help
 * @param job picks the variant that the settings ask for
 * @param tables the result tables that its own package declares
 * @param filesKey the setting that its FILE arguments stand for; null where it takes none
 */
public record CommandDefinition(
    String summary,
    Function<Settings, Job> job,
    List<Class<? extends Record>> tables,
    @Nullable String filesKey) {
  public CommandDefinition(
      String summary, Function<Settings, Job> job, List<Class<? extends Record>> tables) {
    this(summary, job, tables, null);
  }

  /** The tables of these commands, with those that all commands share. */
  public static Tables tablesOf(Stream<CommandDefinition> commands) {
    List<Class<? extends Record>> tables =
        new ArrayList<>(
            List.of(
                CurrencyRow.class,
                RunRow.class,
                LoadRow.class,
                AssetRow.class,
                ForwardRow.class,
                HourRow.class,
                IntervalRow.class,
                BalanceRow.class,
                HubForwardRow.class,
                HubBalanceRow.class,
                ProfileRow.class,
                NodeMonth.class,
                BookContractRow.class,
                DataQualityRow.class));
    commands.forEach(command -> tables.addAll(command.tables));
    return new Tables(List.copyOf(tables));
  }
}
