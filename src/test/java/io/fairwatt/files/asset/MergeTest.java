package io.fairwatt.files.asset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
  private static final AssetRow ASSET = new AssetRow("mesa", "ERCOT", Technology.WIND, null);
  private static final LocalDate MONDAY = LocalDate.of(2025, 6, 2);

  @TempDir Path folder;

  private ParsedTable piece(String name, String text) throws IOException {
    return AssetFiles.pieces(
            Files.writeString(
                folder.resolve(name), text.replace("|D", "|2024-01-16").replace('|', '\n')),
            "")
        .get(0);
  }

  @Test
  void aCorrectionReplacesItsOwnHoursAndColumnsOnly() throws IOException {
    Hours stored =
        piece("a.csv", "Date,HE,Gen,RT Hub|D,1,1,10|D,2,2,20|D,3,3,30").measured().hours();
    HistoryMerge merge =
        HistoryMerge.of(stored, List.of(piece("b.csv", "Date,HE,Gen|D,2,9|D,3,3")));
    assertThat(merge.all().history().series(Quantity.GEN)).containsExactly(1, 9, 3);
    assertThat(merge.all().history().series(Quantity.RT_HUB)).containsExactly(10, 20, 30);
    assertThat(merge.changed().size()).isOne();
    assertThat(merge.replaced(stored)).isOne();
    assertThat(
            HistoryMerge.of(stored, List.of(piece("c.csv", "Date,HE,DA Hub|D,3,9|D,24,3")))
                .replaced(stored))
        .isZero();
  }

  @Test
  void filesThatDisagreeAreAnErrorWithBothRows() throws IOException {
    List<ParsedTable> pieces =
        List.of(piece("a.csv", "Date,HE,Gen|D,1,1|D,2,2"), piece("b.csv", "Date,HE,Gen|D,2,5"));
    assertThatThrownBy(() -> HistoryMerge.of(Hours.blank(0), pieces))
        .hasMessageContainingAll(
            "2024-01-16 HE 2", "a.csv, row 3: gen 2.0", "b.csv, row 2: gen 5.0");
  }

  @Test
  void anUndatedCurveIsTodaysUnlessItIsTheNewestAgain() throws IOException {
    List<Quotes.Dated> first =
        AssetFiles.quotes(List.of(piece("a.csv", "Month,Peak,Off Peak|Jan-26,50,30")));
    StoredAsset stored =
        new StoredAsset(
            ASSET,
            Hours.blank(0),
            ForwardMerge.of(new StoredAsset(ASSET, Hours.blank(0), List.of()), first, MONDAY)
                .all());
    assertThat(ForwardMerge.of(stored, first, MONDAY.plusDays(1)).changed()).isEmpty();
    StoredAsset later =
        new StoredAsset(
            ASSET,
            Hours.blank(0),
            ForwardMerge.of(
                    stored,
                    AssetFiles.quotes(List.of(piece("b.csv", "Month,Peak,Off Peak|Jan-26,55,30"))),
                    MONDAY.plusDays(1))
                .all());
    assertThat(later.curve(LocalDate.MAX))
        .extracting(ForwardRow::price)
        .containsExactly(55.0, 30.0);
    assertThat(ForwardMerge.of(later, first, MONDAY).outdatedBy()).isEqualTo(MONDAY.plusDays(1));
    assertThat(ForwardMerge.of(later, first, MONDAY.plusDays(2)).outdatedBy()).isNull();
    assertThat(later.curve(MONDAY)).extracting(ForwardRow::price).containsExactly(50.0, 30.0);
  }
}
