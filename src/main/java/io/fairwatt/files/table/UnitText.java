package io.fairwatt.files.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Classifies the words in a column's header, notes and formats, so that no unit is overlooked. */
final class UnitText {
  /** Scales and units that we do not convert, and words that make a value something else. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "\\b(x? ?10{2,}(?! (%|mw\\b))|x ?10|0{3}s?|10 [36]|1e\\d|k|mm|mn|tenths?|hundreds?|thousands?|millions?|mills?(?! (per )?mw)"
              + "|[kmgt]?j|\\w*joules?|(mm)?btu|\\w*therms?|yen|rupees?|kron\\w+|francs?|pounds?|[km]?va[rh]*|[km]?wp|m2|m²"
              + "|cumul\\w*|accum\\w*|register|odometer|lifetime|[ym]td|(mw|kw) (day|month|mo|year|yr))\\b");

  /** Words that do not change what a value means. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "net|gross|actuals?|metered|meter|measured|total|hourly|hour|avg|average|mean|ac|dc|delivered|exported"
              + "|final|prelim\\w*|estimated?|est|model+ed|simulated|adjusted|historic(al)?|nominal|real|time|day|ahead"
              + "|dam?|rtm?|lmp|spp|lbmp|prices?|market|settle(d|ment)?|point|hub|bus(bar)?|node|nodal|zone|zonal"
              + "|north|south|east|west|houston|ercot|miso|caiso|pjm|plant|site|wind|solar|pv|poi|scada|gen(eration)?"
              + "|output|energy|power|forwards?|fwd|mid|on|off|peak|base(load)?|wrap|\\dx?\\d+|he|\\d{1,4}|number|value"
              + "|not|at|the|of|in|per|to|and|after|before|incl|excl|losses|curtailment|dollars?|euros?|[a-z]?p\\d+"
              + "|unit|revenue|min|minute|nights?|weekends?|holidays?|with|c|w|p|op");

  private static final String SUBJECTS =
      "units?|uom|unit of \\w+|values?|figures|data|numbers|readings|gen(eration)?|output|energy|power|production|prices?|lmps?|speeds?";

  /** "Generation in kWh", "Units: kWh" or "Hourly data (kWh)", but not "Station load in kW". */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?i)(?<!(aux|auxiliary|station|lost|imported|curtailed|rated|nominal|total|annual|max|peak) )\\b(?<subject>"
              + SUBJECTS
              + ")\\b(?: (?:are|is|shown|given|expressed|stated|measured))*(?<link> in |:? *[(\\[]|[:=] *| +)"
              + "(?<unit>(?:% of \\w+|[^\\s,;()\\[\\]\"])+(?: (?:per|/) \\S+| hours?| factor)?)");

  private static final Pattern BRACKETS = Pattern.compile("\\(([^)]*)\\)|\\[([^]]*)]");

  private UnitText() {}

  /** The words of a text that name a scale or unit which cannot be converted. */
  static Optional<String> unsupported(String text, Dimension dimension) {
    String words = Headers.spaced(text);
    Matcher foreign = UNSUPPORTED.matcher(Unit.WATTS.matcher(words).replaceAll("mw"));
    Optional<Unit> unit = dimension.unitIn(text);
    boolean other =
        Unit.outputs(text).size() > 1
            || (dimension.isPrice() && Unit.ofShare(text).isPresent())
            || (dimension.isPrice() && unit.isEmpty() && Unit.CENTS.matcher(words).find())
            || (!dimension.isPrice() && text.matches("(?is).*([$€£¢]|usd|eur) ?(/|per).*"))
            || (dimension != Dimension.OUTPUT_OR_SHARE
                && unit.filter(each -> each.kind() == Unit.UnitKind.SHARE).isPresent());
    return foreign.find()
        ? Optional.of(foreign.group())
        : Optional.of(text).filter(unused -> other);
  }

  /**
   * What stands in a header's brackets and is neither a known remark nor a name such as HB_WEST.
   */
  static Optional<String> unknownRemark(String header, Dimension dimension) {
    // A price's remark is often its hub, as in "Hub (Indiana)".
    String names = "\\w+([_.]\\w+)+" + (dimension.isPrice() ? "|\\b[A-Z][a-z]{3,}\\b" : "");
    return BRACKETS
        .matcher(header)
        .results()
        .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)))
        .filter(
            remark ->
                Headers.words(remark.replaceAll(names, " ")).stream()
                    .anyMatch(
                        word -> !HARMLESS.matcher(word).matches() && Currencies.in(word).isEmpty()))
        .findFirst();
  }

  /**
   * The units that a note states for prices, or for other values. They may include unknown ones.
   */
  static List<String> statedIn(String note, Dimension dimension) {
    String bare = note.replaceAll("^[#(\\[ ]+|[)\\]. ]+$", "");
    if (isUnit(bare) && !bare.contains(" ")) {
      return isMoney(bare) == dimension.isPrice() ? List.of(bare) : List.of();
    }
    List<String> units = new ArrayList<>();
    Matcher statement = STATEMENT.matcher(note);
    for (int from = 0; statement.find(from); from = statement.end("subject")) {
      String unit = statement.group("unit").replaceFirst("\\.$", "");
      String subject = statement.group("subject");
      boolean money = isMoney(subject + " " + unit) || Unit.CENTS.matcher(unit).matches();
      boolean labelled =
          subject.matches("(?i)units|uom|unit of.*")
              && dimension != Dimension.SPEED
              && note.endsWith(unit);
      boolean known =
          dimension.unitIn(unit).isPresent()
              || (dimension != Dimension.SPEED && unsupported(unit, dimension).isPresent());
      if (money == dimension.isPrice() && !unit.matches("[-$€£]?\\d.*") && (known || labelled)) {
        units.add(unit);
      }
    }
    return units;
  }

  /**
   * Whether a note ends in a unit, as "Mesa Wind (kWh)" does. Such a unit may or may not be that of
   * the values.
   */
  static boolean endsInUnit(String note, Dimension dimension) {
    Matcher last = Pattern.compile("(?:\\(|\\[| in )([^\\s()\\[\\]]+)[)\\].]*$").matcher(note);
    return last.find()
        && !last.group(1).matches(".*\\d.*|%")
        && isMoney(last.group(1)) == dimension.isPrice()
        && dimension.unitIn(last.group(1)).filter(unit -> unit.times() != unit.per()).isPresent();
  }

  static boolean isMoney(String text) {
    return Currencies.in(text).isPresent()
        || text.matches("(?i).*(price|lmp|¢|cents?\\b|(/|\\bper) ?[kmg]wh).*");
  }

  /** The columns that are headed as units, or that hold only units and are not headed as names. */
  static List<Integer> columns(Header header) {
    return IntStream.range(0, header.width())
        .filter(
            column ->
                Headers.key(header.text(column)).matches("uom|.*unitofmeasure(ment)?")
                    || (!Headers.key(header.text(column))
                            .matches(".*(asset|name|node|location|site|plant|case|zone|type)")
                        && header
                            .first(column)
                            .map(row -> row.text(column))
                            .filter(
                                text ->
                                    isUnit(text)
                                        && (header.says(column, "units?")
                                            || !Unit.outputs(text).isEmpty()))
                            .isPresent()
                        && header.sample().stream()
                            .allMatch(
                                row ->
                                    row.cell(column) == null
                                        || isUnit(row.text(column))
                                        || header.reader().isTotalOrFootnote(row))))
        .boxed()
        .toList();
  }

  /** Whether a cell is a unit and nothing else, be it one of ours or not. */
  static boolean isUnit(String cell) {
    String words = Headers.spaced(cell);
    return cell.length() < 24
        && !cell.matches("(?s).*\\d.*|[A-Za-z]")
        && (Unit.WATTS.matcher(words).find()
            || Unit.ofShare(cell).isPresent()
            || UNSUPPORTED.matcher(words).matches())
        && Headers.words(cell).size() <= 3;
  }

  /** The literal parts of a cell's number format, such as kWh in {@code 0.0 "kWh"}. */
  static String ofFormat(String format) {
    String first = format.split(";", -1)[0].replaceAll("_.|\\*.", "");
    String literal =
        first
            .replaceAll("\\[\\$([^]-]*)[^]]*]", "$1")
            .replaceAll("\\[[^]]*]|(?i)general|[eE][-+]0|[\\\\\"#0?.,()@]", "");
    return (first.matches(".*[#0],+([^#0,].*)?") && !literal.isBlank() ? "thousands " : "")
        + literal.strip();
  }
}
