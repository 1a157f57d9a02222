package io.fairwatt.load;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetOptions;
import io.fairwatt.files.asset.AssetTable;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.ProfileFile;
import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.prices.PriceFile;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.prices.PriceTable;
import io.fairwatt.files.table.FileDigest;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Shows how files would be read, without Spark or a lake. */
public final class CheckFiles {
  private final Settings settings;
  private final TableFiles files;
  private final AssetOptions options;
  private final PriceOptions priceOptions;
  private final Consumer<String> console;
  private final List<String> errors = new ArrayList<>();

  public CheckFiles(Settings settings, Consumer<String> console) {
    this.settings = settings;
    // Control characters in a file's text must not reach the terminal.
    this.console = line -> console.accept(line.replaceAll("\\p{Cntrl}", " "));
    files =
        new TableFiles(
            new FileStore(settings.in("spark").flat()), IngestSettings.readOptions(settings));
    options = IngestJob.assetOptions(settings);
    priceOptions = PriceSettings.of(settings);
  }

  /** Goes through every table, and then fails if any could not be read. */
  public void run() {
    Manifest manifest = Manifest.of(settings, files, options.markets());
    List<InputFile> sources = new ArrayList<>(manifest.sources());
    settings
        .paths("inputs")
        .forEach(file -> sources.add(new InputFile(file, "", "", InputFile.Use.BOTH)));
    if (sources.isEmpty()) {
      throw new BadInputException("Name the files to check: check FILE...");
    }
    AssetNaming naming = new AssetNaming(options.markets(), manifest.declared(), Map.of());
    SourceReader sourceReader = new SourceReader(files, options, naming);
    for (InputFile source : sources) {
      attempt(
          () ->
              files
                  .expand(List.of(source.file()))
                  .forEach(
                      file ->
                          attempt(
                              () ->
                                  check(
                                      new InputFile(
                                          file, source.asset(), source.sheet(), source.use()),
                                      sourceReader))));
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
  }

  private void check(InputFile source, SourceReader sourceReader) {
    String file = source.file();
    if (files.isColumnar(file)) {
      throw BadInputException.of(
          "%s is Parquet or Delta, which only Spark reads. Load it with ingest.", file);
    }
    List<SourceReader.ReadTask> tasks = sourceReader.tasks(source);
    FileDigest.ofBytes(files.store(), file)
        .warning()
        .ifPresent(warning -> console.accept("Warning: " + warning.message()));
    // A workbook's sheets of prices are months of one series. What is listed under an asset is
    // ingest's.
    if (source.asset().isEmpty() && is(tasks.get(0), this::holdsPrices)) {
      prices(file);
    } else if (source.use() != InputFile.Use.PROFILE && is(tasks.get(0), ProfileFile::fits)) {
      profile(file);
    } else if (tasks.stream().filter(task -> assets(task, sourceReader.naming())).count() == 0) {
      throw BadInputException.of(
          "%s holds no history, forwards or prices. Other headers go in ingest.columns, or for prices in prices.layouts.",
          file);
    }
  }

  /** Whether ingest-prices is the command for a table. A market or run under prices suggests it. */
  private boolean holdsPrices(TableReader reader) {
    boolean expected = priceOptions.market() != null || priceOptions.kind() != null;
    return PriceTable.fits(reader, priceOptions)
        || (PriceTable.resembles(reader, priceOptions, !expected)
            && !AssetTable.fits(reader, options)
            && !ProfileFile.fits(reader));
  }

  private void profile(String file) {
    try (TableReader reader = files.openOnly(file)) {
      ProfileFile.Profile profile =
          ProfileFile.read(reader, ZoneOffset.UTC, options.generationUnit(), warning -> {});
      console.accept(file);
      line("gen", reader.findings().getOrDefault("gen", ""));
      line(
          "profile",
          String.format(
              Locale.ROOT,
              "a typical year of %,d hours and %,.6f MWh, for %s",
              profile.values().length,
              Arrays.stream(profile.values()).sum(),
              profile.nominalMw() == null
                  ? "a capacity that it does not name"
                  : profile.nominalMw() + " MW"));
    }
  }

  private boolean is(SourceReader.ReadTask task, Predicate<TableReader> kind) {
    try (TableReader reader = files.open(task.table())) {
      return task.failed() == null && kind.test(reader);
    } catch (BadInputException e) {
      // The reader of histories meets the same fault, and reports it.
      return false;
    }
  }

  private void prices(String file) {
    PriceFile prices =
        new PriceFile(
            new TableFiles(files.store(), files.options().withoutRowLimit()), priceOptions, file);
    PriceSummary summary = new PriceSummary();
    for (List<NodeDay> batch = prices.next(); !batch.isEmpty(); batch = prices.next()) {
      batch.forEach(summary::add);
    }
    console.accept(file);
    prices.findings().forEach(this::line);
    summary.lines(options.markets()).forEach(this::line);
    summary.warnings().forEach(warning -> line("warning", warning));
  }

  /** Describes a table's assets, and tells whether it holds anything. An error counts. */
  private boolean assets(SourceReader.ReadTask task, AssetNaming naming) {
    List<TableReader> opened = new ArrayList<>();
    List<ParsedTable> parsedTables =
        task.failed() != null
            ? List.of(task.failed())
            : AssetTable.read(
                task.table(),
                () -> {
                  opened.add(files.open(task.table()));
                  return opened.get(0);
                },
                task.source(),
                options,
                naming);
    console.accept(task.table().toString());
    opened.forEach(reader -> reader.findings().forEach(this::line));
    for (ParsedTable parsed : parsedTables) {
      attempt(
          () ->
              TableSummary.lines(parsed, options.markets())
                  .forEach(entry -> line(entry.getKey(), entry.getValue())));
    }
    return parsedTables.stream()
        .map(ParsedTable::metadata)
        .anyMatch(
            metadata -> metadata.hours() + metadata.quotes() > 0 || !metadata.error().isEmpty());
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      errors.add(String.valueOf(e.getMessage()));
    }
  }

  private void line(String topic, String text) {
    console.accept(String.format(Locale.ROOT, "  %-10s %s", topic, text));
  }
}
