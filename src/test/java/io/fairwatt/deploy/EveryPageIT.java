package io.fairwatt.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.report.Browser;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command's page in a browser. */
class EveryPageIT {
  static Stream<Path> pages() {
    return FileUtils.listFiles(EveryCommand.localOutput().toFile(), new String[] {"html"}, true)
        .stream()
        .map(File::toPath)
        .sorted();
  }

  @Test
  void everyKindOfPageIsAmongThem() {
    assertThat(pages().map(page -> page.getFileName().toString().replace(".html", "")))
        .contains(
            "report",
            "compare",
            "backtest",
            "book",
            "hedge",
            "quote",
            "stress",
            "statement",
            "bid",
            "ppa",
            "hybrid",
            "storage",
            "finance",
            "option");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void drawsOfflineAndLeadsWithAnAnswerAndOneChart(Path file, @TempDir Path scratch)
      throws Exception {
    Browser browser = Browser.open(file, scratch, "");
    assertThat(browser.console()).isEmpty();
    assertThat(browser.page().body().attr("data-requests")).isEqualTo("0");
    assertThat(browser.page().select(".chart"))
        .allSatisfy(
            chart -> {
              assertThat(chart.select("svg path")).as(chart.attr("aria-label")).isNotEmpty();
              assertThat(chart.html()).as(chart.attr("aria-label")).doesNotContain("NaN");
            });
    boolean toPrint = browser.page().body().hasClass("document");
    assertThat(browser.page().select(toPrint ? ".page .answer" : "#lead > .parts .answer"))
        .isNotEmpty();
    assertThat(browser.page().select("#lead > .parts .chart")).hasSize(toPrint ? 0 : 1);
    assertThat(
            browser.page().select(".answer, th, td, figcaption, svg text").stream()
                .filter(
                    element ->
                        !element.closest("section").select("h2").text().equals("About this run")
                            && !element
                                .closest("section")
                                .select("h2")
                                .text()
                                .equals("What differs"))
                .map(Element::text))
        .noneMatch(text -> text.matches(".*\\b(hjb|invest_now|pap_\\w+|swap_\\w+|S[1-4])\\b.*"));
  }
}
