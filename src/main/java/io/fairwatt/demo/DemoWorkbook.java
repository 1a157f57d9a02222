package io.fairwatt.demo;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes plants in the layout that users can copy for their own. */
public final class DemoWorkbook {
  private static final List<String> HEADERS =
      List.of(
          "Date",
          "HE",
          "Gen (MWh)",
          "RT Hub ($/MWh)",
          "DA Hub ($/MWh)",
          "RT Busbar ($/MWh)",
          "DA Busbar ($/MWh)",
          "",
          "Forward Month",
          "Peak ($/MWh)",
          "Off Peak ($/MWh)");
  private static final int HEADER_ROW = 6;
  private static final int FORWARDS = 8;

  private DemoWorkbook() {}

  public static void write(List<Plant> plants, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "Fairwatt", "1.0");
    book.setCompressionLevel(1);
    for (Plant plant : plants) {
      Worksheet sheet = book.newWorksheet(plant.asset().name());
      describe(sheet, plant.asset());
      History history = plant.history();
      for (int i = 0; i < history.size(); i++) {
        sheet.value(HEADER_ROW + 1 + i, 0, history.date(i).toString());
        sheet.value(HEADER_ROW + 1 + i, 1, (int) history.hoursEnding()[i]);
        for (int q = 0; q < Quantity.COUNT; q++) {
          sheet.value(HEADER_ROW + 1 + i, 2 + q, history.values()[q][i]);
        }
      }
      for (int i = 0; i < plant.forwards().size(); i++) {
        ForwardQuote quote = plant.forwards().get(i);
        sheet.value(HEADER_ROW + 1 + i / 2, FORWARDS, quote.firstMonth().toString());
        sheet.value(HEADER_ROW + 1 + i / 2, FORWARDS + 1 + quote.period().ordinal(), quote.price());
      }
      sheet.finish();
    }
    book.finish();
  }

  private static void describe(Worksheet sheet, Asset asset) {
    sheet.value(
        0,
        0,
        "Synthetic data, made up by the Fairwatt demo. To use this sheet as a template, replace the four values below and the rows.");
    List<Map.Entry<String, String>> labels =
        List.of(
            Map.entry("Asset", asset.name()),
            Map.entry("Market", asset.market().name()),
            Map.entry("Technology", asset.technology().label()),
            Map.entry("Capacity (MW)", Objects.toString(asset.capacityMw(), "")));
    for (int i = 0; i < labels.size(); i++) {
      sheet.value(1 + i, 0, labels.get(i).getKey());
      sheet.value(1 + i, 1, labels.get(i).getValue());
    }
    for (int column = 0; column < HEADERS.size(); column++) {
      sheet.value(HEADER_ROW, column, HEADERS.get(column));
      sheet.width(column, 19);
    }
    sheet.range(HEADER_ROW, 0, HEADER_ROW, HEADERS.size() - 1).style().bold().set();
    sheet.freezePane(0, HEADER_ROW + 1);
  }
}
