package io.fairwatt.files.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Markets;
import io.fairwatt.testing.Contracts;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractFilesTest {
  private static final String HEADER =
      "contract,counterparty,asset,structure,side,start,end,strike,escalator,share,mw,settles,negative_prices,cap,premium,certificate_price";
  private static final String GOOD = "a,Bank,mesa,pap_hub,,2026-01-01,2027-12-31,40,,0.5,,,,,,";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      asset=meza | C (asset) | Did you mean 'mesa'
      counterparty= | B (counterparty) | a name is needed
      structure=merchant | D (structure) | no contract
      structure=swap | D (structure) | swap_peak
      side=short | E (side) | sell, buy
      start=soon | F (start) | a day
      start=2026-01-01 06:00 | F (start) | whole local days
      end=2025-12-31 | G (end) | before its start
      strike= | H (strike) | a strike is needed
      strike=forty | H (strike) | not a number
      strike=2026=40 | H (strike) | no strike for 2027-01
      strike=2026=40; 2026=41 | H (strike) | twice
      strike=€40 | (strike) | pays in USD
      escalator=2 | I (escalator) | 2% or 0.02
      strike=2026=4; 2027=5 & escalator=1% | I (escalator) | takes no escalator
      share=50 | J (share) | 50% or 0.5
      share= | J (share) | are needed
      mw=5 | K (mw) | not both
      share= & mw=5 | K (mw) | follows the output
      structure=swap_shaped & share= & mw=5 | K (mw) | takes a table
      structure=swap_shaped & share= & mw=gone.csv | K (mw) | a file beside it
      structure=swap_peak & share= & mw=-5 | K (mw) | side to buy
      asset=fjord & settles=rt | L (settles) | no rt prices
      structure=proxy_revenue_swap & negative_prices=suspend | M (negative_prices) | fixed sum
      cap=60 | N (cap) | only a collar
      structure=collar | N (cap) | needs a cap
      structure=collar & cap=41 & escalator=5% | N (cap) | under the strike
      premium=1 | O (premium) | only a floor or a collar
      structure=floor & certificate_price=2 | P (certificate_price) | no certificates
      contract=a | A (contract) | row 2 too
      """)
  void aWrongTermIsRefusedWithItsRowAndColumn(String changes, String column, String problem) {
    String[] cells = GOOD.replaceFirst("a", "b").split(",", -1);
    for (String change : changes.split(" & ")) {
      cells[List.of(HEADER.split(",")).indexOf(change.split("=")[0])] =
          change.substring(change.indexOf('=') + 1);
    }
    assertThatThrownBy(() -> read(HEADER + "\n" + GOOD + "\n" + String.join(",", cells)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("row 3", column, problem);
  }

  @Test
  void aColumnThatMightBeATermIsRefused() {
    assertThatThrownBy(
            () ->
                read(
                    HEADER.replace("escalator", "escalation")
                        + "\n"
                        + GOOD.replace("40,", "40,0.02")))
        .hasMessageContaining("Did you mean 'escalator'");
  }

  @Test
  void readsTermsAsAEuropeanSpreadsheetWritesThem() throws IOException {
    assertThat(
            read("""
        Our book
        Contract;Counterparty;Asset;Structure;Start;End;Strike (ct/kWh);Escalator (%);Share;MW;Cap;Notes
        a;Bank;fjord;PAP hub;01/02/2026;31/12/2027;4,25;1,5;62,5 %;0;-;signed in Oslo
        Total;;;;;;;;;0;;
        """)
                .get(0)
                .terms())
        .isEqualTo(
            Contracts.with(
                Contracts.terms(
                    Structure.PAP_HUB, "2026-02-01", "2027-12-31", 0, Contracts.share(0.625)),
                new TermSheet.Strike(42.5, 0.015, null),
                TermSheet.Settles.DA));
  }

  @Test
  void schedulesAndTablesComeFromSheetsAndFiles() throws IOException {
    Files.writeString(
        folder.resolve("strikes.csv"),
        "contract,month,strike\nb,2026-01,41\nb,Feb 2026,42\nb,01/03/2026,43\nother,2026-01,1\n");
    Files.writeString(
        folder.resolve("turned.csv"),
        "kW,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"
            + IntStream.range(0, 24)
                .mapToObj(
                    hour ->
                        hour
                            + IntStream.rangeClosed(1, 12)
                                .mapToObj(month -> "," + 1000 * (100 * month + hour + 1))
                                .collect(Collectors.joining())
                            + "\n")
                .collect(Collectors.joining()));
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      Worksheet contracts = book.newWorksheet("Contracts");
      List<String> rows =
          List.of(
              "contract,counterparty,asset,structure,start,end,strike,mw",
              "a,Bank,mesa,swap_shaped,2026-01-01,2026-03-31,40,shape",
              "b,Bank,mesa,swap_shaped,2026-01-01,2026-03-31,strikes.csv,turned.csv");
      for (int row = 0; row < rows.size(); row++) {
        String[] cells = rows.get(row).split(",");
        for (int column = 0; column < cells.length; column++) {
          contracts.value(row, column, cells[column]);
        }
      }
      Worksheet shape = book.newWorksheet("Shape");
      for (int hour = 1; hour <= 24; hour++) {
        shape.value(0, hour, "HE" + hour);
        for (int month = 1; month <= 12; month++) {
          shape.value(month, 0, month);
          shape.value(month, hour, 100 * month + hour);
        }
      }
      book.newWorksheet("Scratch").value(0, 0, "call the bank");
    }
    List<SignedContract> contracts = read(file);
    assertThat(contracts)
        .hasSize(2)
        .allMatch(
            contract ->
                contract
                    .terms()
                    .volume()
                    .equals(Contracts.table((month, hour) -> 100 * month + hour)));
    assertThat(contracts.get(1).terms().contract().monthStrikes()).containsExactly(41, 42, 43);
    assertThat(warnings).singleElement().asString().contains("'Scratch' is not read");
  }

  @Test
  void readsADesksOwnHeaders() throws IOException {
    String text = Files.readString(Reference.file("data/exports/ERCOT-contracts-desk-headers.csv"));
    assertThat(read(text.replace("ERCOT", "mesa")))
        .hasSize(1)
        .isEqualTo(
            read(
                "contract,counterparty,asset,structure,start,end,strike,escalator,share\nppa,A,mesa,pap_hub,2025-01-01,2026-12-31,40,0.02,0.5"));
  }

  @Test
  void namesOnlyTheColumnsThatAreMissing() {
    assertThatThrownBy(() -> read(HEADER.replace("start,end", "a,b") + "\n" + GOOD))
        .hasMessageContaining("with the columns start, end. Row 1 has the others");
  }

  @ParameterizedTest
  @CsvSource({
    "Volume (MWh),is not one of",
    "Fixed GWh,no term that the book knows",
    "Start Date,no term that the book knows"
  })
  void aColumnThatOnlyLooksLikeATermIsRefused(String header, String problem) {
    assertThatThrownBy(() -> read(HEADER + "," + header + "\n" + GOOD + ",100"))
        .hasMessageContaining(problem);
  }

  private List<SignedContract> read(String text) throws IOException {
    return read(Files.writeString(folder.resolve("contracts.csv"), text));
  }

  private List<SignedContract> read(Path file) {
    Settings settings = SettingsLoader.load(ConfigFactory.empty());
    Markets markets = MarketSettings.of(settings);
    return new ContractFiles(
            new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(settings)),
            Map.of(
                "mesa",
                    new ContractFiles.ContractedAsset(
                        markets.require("ERCOT", ""), Set.of(Auction.RT, Auction.DA)),
                "fjord",
                    new ContractFiles.ContractedAsset(
                        markets.require("DK1", ""), Set.of(Auction.DA))))
        .read(List.of(file.toString()), warning -> warnings.add(warning.message()));
  }
}
