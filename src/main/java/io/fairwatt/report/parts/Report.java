package io.fairwatt.report.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
  private final Map<String, Report> documents = new LinkedHashMap<>();
  private boolean forOthers;

  public Report(String title) {
    this.title = title;
  }

  /** Adds to the first screen, whose texts and grids the console shows too. */
  public Report lead(ReportPart... parts) {
    lead.addAll(List.of(parts));
    return console(parts);
  }

  /** Adds to the console alone. */
  public Report console(ReportPart... parts) {
    console.addAll(List.of(parts));
    return this;
  }

  /** Adds to the page. A report without sections gets no HTML file. */
  public Report section(String heading, List<? extends ReportPart> parts) {
    sections.add(new Section(heading, List.copyOf(parts)));
    return this;
  }

  /** Adds to the workbook. A report without sheets gets no Excel file. */
  public Report sheet(String name, Grid grid, Chart... charts) {
    sheets.add(new Sheet(name, grid, List.of(charts), false));
    return this;
  }

  /** Adds a heat map to the workbook: every column but the first shares one colour scale. */
  public Report heatSheet(String name, Grid grid) {
    sheets.add(new Sheet(name, grid, List.of(), true));
    return this;
  }

  /**
   * Adds a file to print or send, in which each of another report's sections is a page. The name
   * has no ending.
   */
  public Report document(String name, Report pages) {
    documents.put(name, pages.forOthers());
    return this;
  }

  /**
   * Marks a report that leaves the desk. It shows nothing of the run: no warnings, settings or
   * paths.
   */
  public Report forOthers() {
    forOthers = true;
    return this;
  }

  public boolean isForOthers() {
    return forOthers;
  }

  public Map<String, Report> documents() {
    return Collections.unmodifiableMap(documents);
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
