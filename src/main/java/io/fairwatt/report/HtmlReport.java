package io.fairwatt.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.caption;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.iff;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fairwatt.lake.RunRow;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import j2html.tags.DomContent;
import j2html.tags.specialized.BodyTag;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a report as one self-contained HTML page. Everything is escaped except our own scripts and
 * styles.
 */
final class HtmlReport {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final String CONTENT_SECURITY_POLICY =
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

  private static final int MAX_ROWS = 20_000;
  private static final ObjectMapper JSON = new ObjectMapper();

  private HtmlReport() {}

  static String of(Report report, RunRow run) {
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent(CONTENT_SECURITY_POLICY),
                    link().withRel("icon").withHref("data:,"),
                    title("Fairwatt: " + report.title()),
                    style(rawHtml(resource("/io/fairwatt/report.css")))),
                report.isForOthers() ? pages(report, run) : screens(report, run))
            .withLang("en"));
  }

  /** A report for the desk: the answer first, and the rest folded. */
  private static BodyTag screens(Report report, RunRow run) {
    FirstScreen first = FirstScreen.of(report, run);
    return body(
        header(h1(report.title()), p("Fairwatt run " + run.runId()).withClass("note")),
        section(
                parts(first.answer()),
                each(first.warnings(), HtmlReport::part),
                iff(
                    !first.moreWarnings().isEmpty(),
                    details(
                            summary(
                                "Read "
                                    + first.moreWarnings().size()
                                    + " more before you rely on these figures"),
                            each(first.moreWarnings(), HtmlReport::part))
                        .withClass("warning")),
                parts(first.figures()),
                iff(!first.folded().isEmpty(), folded("How to read this", first.folded())))
            .withId("lead"),
        each(report.sections(), section -> folded(section.title(), section.parts())),
        iff(!first.remarks().isEmpty(), folded("Remarks on the data", first.remarks())),
        folded("About this run", List.of(RunFacts.about(run), RunFacts.settings(run))),
        script(rawHtml(resource(ECHARTS))),
        script(rawHtml(resource("/io/fairwatt/report.js"))));
  }

  /** A report to print or send: a page for each section, without scripts. */
  private static BodyTag pages(Report report, RunRow run) {
    return body(each(
            report.sections(),
            page ->
                section(
                        h1(page.title()),
                        parts(page.parts()),
                        p("Fairwatt run " + run.runId()).withClass("note"))
                    .withClass("page")))
        .withClass("document");
  }

  private static DomContent folded(String title, List<? extends ReportPart> parts) {
    return section(details(summary(h2(title)), parts(parts)));
  }

  /** Lays out parts. Charts are shown in pairs, and one that is left over takes the whole width. */
  private static DomContent parts(List<? extends ReportPart> parts) {
    List<DomContent> shown = new ArrayList<>();
    int inRow = 0;
    for (int i = 0; i < parts.size(); i++) {
      inRow = parts.get(i) instanceof Chart ? inRow + 1 : 0;
      boolean paired =
          inRow > 0
              && (inRow % 2 == 0 || (i + 1 < parts.size() && parts.get(i + 1) instanceof Chart));
      shown.add(div(part(parts.get(i))).withCondClass(paired, "half"));
    }
    return div().with(shown).withClass("parts");
  }

  private static DomContent part(ReportPart part) {
    if (part instanceof Text text) {
      return text.tone() == Text.Tone.HEADING
          ? h3(text.content())
          : p(text.content()).withClass(text.tone().label());
    }
    if (part instanceof Chart chart) {
      try {
        return figure(
            figcaption(chart.title()),
            div()
                .withClass("chart")
                .attr("role", "img")
                .attr("aria-label", chart.title())
                .withData("chart", JSON.writeValueAsString(chart)));
      } catch (JsonProcessingException e) {
        throw new IllegalStateException(e);
      }
    }
    return grid((Grid) part);
  }

  private static DomContent grid(Grid grid) {
    int shown = Math.min(grid.size(), MAX_ROWS);
    List<DomContent> rows = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      int row = i;
      rows.add(
          tr(
              each(
                  grid.fields(),
                  field -> td(field.show(row)).withCondClass(field.format() == null, "t"))));
    }
    return div(table(
            caption(grid.title() + (shown < grid.size() ? " (the first " + shown + " rows)" : "")),
            thead(
                tr(
                    each(
                        grid.fields(),
                        field -> th(field.header()).withCondClass(field.format() == null, "t")))),
            tbody().with(rows)))
        .withClass("grid");
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
