package io.fairwatt.load;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.CurveTables;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Sql;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BalanceRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.IntervalRow;
import io.fairwatt.lake.asset.ProfileRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/** Withdraws a curve or an asset. The tables' earlier versions keep it, so earlier runs replay. */
public final class RemoveJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Withdraws a curve or an asset from the lake.",
          RemoveJob::new,
          List.of(RemovalRow.class));

  private static final List<Class<? extends Record>> OF_AN_ASSET =
      List.of(
          AssetRow.class,
          HourRow.class,
          IntervalRow.class,
          ForwardRow.class,
          BalanceRow.class,
          ProfileRow.class);

  private final String name;

  /** Empty where the whole asset goes. */
  private final Optional<LocalDate> curveDate;

  private final Optional<String> market;

  RemoveJob(Settings settings) {
    Settings own = settings.in("remove");
    Optional<String> curve = own.optional("curve", own::text);
    Optional<String> asset = own.optional("asset", own::text);
    curveDate = own.optional("as-of", own::date);
    market = own.optional("market", own::text);
    if (curve.isPresent() == asset.isPresent() || curve.isPresent() != curveDate.isPresent()) {
      throw new BadInputException(
          "Say what to remove: remove curve NAME DATE, or remove asset NAME.");
    }
    name = curve.or(() -> asset).orElseThrow();
  }

  @Override
  public void run(Run run) {
    if (!run.claimIfPresent()) {
      throw BadInputException.of(
          "There is no lake at %s. Name one with --lake.", run.lake().root());
    }
    run.step("Finding what to remove");
    curveDate.ifPresentOrElse(date -> removeCurve(run, date), () -> removeAsset(run));
  }

  @Override
  public Report report(Results results) {
    List<RemovalRow> rows = results.rows(RemovalRow.class);
    return new Report("Remove")
        .console(
            Text.answer("Withdrew " + rows.get(0).subject() + "."),
            Grid.of("Rows removed", rows)
                .text("Table", RemovalRow::table)
                .number("Rows", Format.WHOLE, RemovalRow::rows)
                .build());
  }

  private void removeAsset(Run run) {
    List<String> contracts =
        run.read(BookContractRow.class)
            .where(col("asset").equalTo(name))
            .select("contract")
            .orderBy("contract")
            .as(Encoders.STRING())
            .collectAsList();
    if (!contracts.isEmpty()) {
      throw BadInputException.of(
          "Asset '%s' has contracts: %s. Load a book without them first.",
          name, Spelling.some(contracts));
    }
    String subject = "the asset '" + name + "'";
    if (!remove(run, OF_AN_ASSET, "asset = " + Sql.text(name), subject, List.of(name))) {
      throw BadInputException.of(
          "The lake has no asset '%s'.%s",
          name,
          Spelling.suggest(name, run.rows(AssetRow.class).stream().map(AssetRow::asset).toList()));
    }
  }

  private void removeCurve(Run run, LocalDate date) {
    String onDate = " AND as_of = DATE'" + date + "'";
    String subject = "the curve of '" + name + "' as of " + date;
    String ofAsset = "asset = " + Sql.text(name);
    if (market.isEmpty()
        && remove(run, CurveTables.OF_ASSETS.both(), ofAsset + onDate, subject, List.of())) {
      return;
    }
    String ofHub =
        "hub = "
            + Sql.text(name)
            + market.map(given -> " AND upper(market) = upper(" + Sql.text(given) + ")").orElse("");
    Dataset<Row> hubCurves = CurveTables.OF_HUBS.read(run).where(ofHub);
    if (hubCurves.where("true" + onDate).select("market").distinct().count() > 1) {
      throw BadInputException.of(
          "Several markets have a curve of the hub '%s' as of %s. Set remove.market.", name, date);
    }
    if (!remove(run, CurveTables.OF_HUBS.both(), ofHub + onDate, subject, List.of())) {
      throw noCurve(
          run,
          date,
          hubCurves
              .select("as_of")
              .union(CurveTables.OF_ASSETS.read(run).where(ofAsset).select("as_of")));
    }
  }

  private BadInputException noCurve(Run run, LocalDate date, Dataset<Row> otherDates) {
    List<String> dates =
        otherDates
            .select(col("as_of").cast("string"))
            .distinct()
            .orderBy(col("as_of").desc())
            .as(Encoders.STRING())
            .collectAsList();
    List<AssetRow> assets = run.rows(AssetRow.class);
    List<String> known =
        assets.stream()
            .flatMap(
                asset -> Stream.concat(Stream.of(asset.asset()), Stream.ofNullable(asset.hub())))
            .filter(other -> !other.equals(name))
            .toList();
    String hint =
        assets.stream()
            .filter(asset -> asset.asset().equals(name) && asset.hub() != null)
            .map(asset -> " It also takes the curves of its hub, '" + asset.hub() + "'.")
            .findFirst()
            .orElse(dates.isEmpty() ? Spelling.suggest(name, known) : "");
    return BadInputException.of(
        "The lake has no curve of '%s' as of %s.%s%s",
        name, date, dates.isEmpty() ? "" : " Its dates are " + Spelling.some(dates) + ".", hint);
  }

  /**
   * Removes the rows that meet an SQL condition, and tells whether there were any.
   *
   * @param wholeAssets those that go altogether, so that nothing need guard them afterwards
   */
  private static boolean remove(
      Run run,
      List<Class<? extends Record>> tables,
      String condition,
      String subject,
      List<String> wholeAssets) {
    List<InputChange> changes = new ArrayList<>();
    for (Class<? extends Record> table : tables) {
      long rows = run.has(table) ? run.read(table).where(condition).count() : 0;
      if (rows > 0) {
        TableSchema<?> schema = TableSchema.of(table);
        changes.add(
            new InputChange.Replace(
                schema, new InputChange.OnDriver(List.of()), condition, List.of()));
        run.write(new RemovalRow(schema.name(), subject, rows));
      }
    }
    if (!changes.isEmpty()) {
      run.step("Removing " + subject);
      run.lake().load(wholeAssets, changes);
    }
    return !changes.isEmpty();
  }
}
