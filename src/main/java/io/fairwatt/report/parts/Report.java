package io.fairwatt.report.parts;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a command tells its reader. The run's warnings and settings are added for every report. */
public final class Report {
  /** A titled part of the page. */
  public record Section(String title, List<ReportPart> parts) {}

  /** A worksheet, with native bar or line charts beside its grid. */
  public record Sheet(String name, Grid grid, List<Chart> charts, boolean coloured) {}

  private final String title;
  private final List<ReportPart> lead = new ArrayList<>();
  private final List<ReportPart> console = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final List<Sheet> sheets = new ArrayList<>();

  /** Whose money each thing is, where that was said. */
  private final IdentityHashMap<Object, String> subjects = new IdentityHashMap<>();

  private String subject = "";

  public Report(String title) {
    this.title = title;
  }

  /**
   * Says whose money follows: that of an asset, a market or the portfolio, or with an empty name
   * that of the whole run. A section that has an asset's name for its title needs no such word.
   */
  public Report about(String name) {
    subject = name;
    return this;
  }

  /**
   * This with its money in these currencies, by the name of an asset, a market or the portfolio.
   */
  public Report in(Map<String, String> codes) {
    Money money =
        Money.of(
            codes,
            names(codes.keySet())
                .filter(name -> name.contains("$") && name.length() > 1)
                .collect(Collectors.toSet()));
    Function<Object, String> about = thing -> subjects.getOrDefault(thing, "");
    Report shown = new Report(title);
    lead.forEach(part -> shown.lead.add(money.show(part, about.apply(part))));
    console.forEach(part -> shown.console.add(money.show(part, about.apply(part))));
    for (Section section : sections) {
      String name = about.apply(section).isEmpty() ? section.title : about.apply(section);
      shown.section(
          section.title, section.parts.stream().map(part -> money.show(part, name)).toList());
    }
    for (Sheet sheet : sheets) {
      String name = about.apply(sheet);
      shown.sheets.add(
          new Sheet(
              sheet.name,
              money.grid(sheet.grid, name),
              sheet.charts.stream().map(chart -> money.chart(chart, name)).toList(),
              sheet.coloured));
    }
    return shown;
  }

  /** Wherever the user's names stand by themselves. */
  private Stream<String> names(Set<String> known) {
    Stream<String> cells =
        Stream.of(
                console.stream(),
                sections.stream().flatMap(section -> section.parts.stream()),
                sheets.stream().map(Sheet::grid))
            .<ReportPart>flatMap(parts -> parts)
            .flatMap(part -> part instanceof Grid grid ? grid.fields().stream() : Stream.empty())
            .flatMap(field -> field.texts().stream());
    return Stream.of(known.stream(), sections.stream().map(Section::title), cells)
        .flatMap(names -> names);
  }

  private <T> T noted(T thing) {
    subjects.put(thing, subject);
    return thing;
  }

  /** Adds to the first screen, whose texts and grids the console shows too. */
  public Report lead(ReportPart... parts) {
    lead.addAll(List.of(parts));
    return console(parts);
  }

  /** Adds to the console alone. */
  public Report console(ReportPart... parts) {
    Stream.of(parts).map(this::noted).forEach(console::add);
    return this;
  }

  /** Adds to the page. A report without sections gets no HTML file. */
  public Report section(String heading, List<? extends ReportPart> parts) {
    sections.add(noted(new Section(heading, List.copyOf(parts))));
    return this;
  }

  /** Adds to the workbook. A report without sheets gets no Excel file. */
  public Report sheet(String name, Grid grid, Chart... charts) {
    sheets.add(noted(new Sheet(name, grid, List.of(charts), false)));
    return this;
  }

  /** Adds a heat map to the workbook: every column but the first shares one colour scale. */
  public Report heatSheet(String name, Grid grid) {
    sheets.add(noted(new Sheet(name, grid, List.of(), true)));
    return this;
  }

  public String title() {
    return title;
  }

  public List<ReportPart> leadParts() {
    return List.copyOf(lead);
  }

  public List<ReportPart> consoleParts() {
    return List.copyOf(console);
  }

  public List<Section> sections() {
    return List.copyOf(sections);
  }

  public List<Sheet> sheets() {
    return List.copyOf(sheets);
  }
}
