package io.fairwatt.finance;

import static io.fairwatt.report.parts.Format.WHOLE;

import io.fairwatt.model.finance.Conventions;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.Sales;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The base case's accounts as a workbook's formulas. They mirror {@link CashFlows}. */
final class AccountFormulas {
  private static final String BATTERY = "Battery";
  private static final String PLANT = "Plant";

  private final FormulaSheets sheets;
  private final Map<String, Project> parts = new LinkedHashMap<>();
  private final List<String> revenues = new ArrayList<>();
  private final Project project;
  private final boolean standard;

  /**
   * Writes the formulas.
   *
   * @param all the plant and then the battery, or either alone
   * @param batteryRevenue NaN without a battery, or where that is simulated
   */
  AccountFormulas(
      List<FinanceYearRow> years, List<Project> all, boolean hasBattery, double batteryRevenue) {
    sheets = new FormulaSheets(years);
    project = all.get(0);
    standard = project.taxes().conventions() == Conventions.STANDARD;

    all.forEach(
        part -> parts.put(hasBattery && parts.size() == all.size() - 1 ? BATTERY : PLANT, part));

    sheets.assume("Revenue factor", 1);
    sheets.assume("Escalation", project.escalation());
    sheets.assume("Discount rate", project.discountRate());
    sheets.assume("Income tax", project.taxes().incomeRate());
    sheets.assume("Property tax", project.taxes().propertyRate());
    sheets.given("Year", Format.PLAIN, FinanceYearRow::year);
    sheets.formula("Price index", Format.THOUSANDTHS, "(1+[Escalation])^({Year}-1)");

    double[] ofBattery =
        hasBattery ? battery(all.get(all.size() - 1), batteryRevenue) : new double[0];
    if (parts.containsKey(PLANT) || ofBattery.length == 0) {
      revenues.add("{Simulated revenue}");
      sheets.given(
          "Simulated revenue",
          WHOLE,
          year ->
              year.operations().revenue()
                  - (year.year() >= 1 && year.year() <= ofBattery.length
                      ? ofBattery[year.year() - 1]
                      : 0));
    }
    sheets.given(
        "Production credit", WHOLE, year -> year.year() < 1 ? 0 : year.funding().taxCredit());
    investment();
    operations(hasBattery);
    debt();
  }

  void addTo(Report report, FinanceCaseRow base, Currency currency) {
    record CheckedFigure(String name, String formula, double own) {}
    List<CheckedFigure> measures =
        List.of(
            new CheckedFigure(
                "Project IRR",
                irr("Project cash", base.returns().projectIrr()),
                base.returns().projectIrr()),
            new CheckedFigure(
                "Equity IRR",
                irr("Equity cash", base.returns().equityIrr()),
                base.returns().equityIrr()),
            new CheckedFigure(
                "NPV",
                "NPV([Discount rate],{Project cash:})*(1+[Discount rate])",
                base.returns().npv()),
            new CheckedFigure(
                "Lowest DSCR", "IF(COUNT({DSCR:})>0,MIN({DSCR:}),\"\")", base.cover().minDscr()));
    List<Grid.GridColumn> fields =
        new ArrayList<>(
            Grid.of("", measures)
                .text("Measure", CheckedFigure::name)
                .number("As run", Format.THOUSANDTHS, CheckedFigure::own)
                .build()
                .fields());
    fields.add(
        new Grid.GridColumn(
            "From the sheet Model",
            Format.THOUSANDTHS,
            List.of(),
            Vectors.filled(measures.size(), Double.NaN),
            measures.stream().map(measure -> sheets.elsewhere(measure.formula)).toList()));
    report
        .sheet(FormulaSheets.ASSUMPTIONS, sheets.assumptions(currency))
        .sheet(
            FormulaSheets.MODEL,
            sheets.model(
                "The base case as formulas, in "
                    + currency
                    + ". It follows the sheet Assumptions"
                    + (project.debt().sculpting() == null
                        ? ""
                        : ", but keeps the sculpted debt service")))
        .sheet(
            "Model results",
            new Grid(
                "What the sheet Model gives, beside this run's figures", fields, measures.size()));
  }

  private static String irr(String column, double known) {
    return "IFERROR(IRR({"
        + column
        + ":},"
        + Format.THOUSANDTHS.show(Double.isNaN(known) ? 0.05 : Math.min(known, 999))
        + "),\"\")";
  }

  /**
   * Adds the battery's formulas. Returns its revenue by year, or nothing where that is simulated.
   */
  private double[] battery(Project battery, double revenue) {
    Project.Ageing ageing = battery.ageing();

    sheets.assume("Capacity fade", ageing.capacityFade());

    sheets.assume("Kept capacity", ageing.augmentation().keptCapacity());
    sheets.assume("Cell cost over capex", ageing.augmentation().costShare());
    sheets.assume("Cell cost decline", ageing.augmentation().costDecline());
    sheets.formula(
        "Battery capacity",
        Format.PERCENT,
        whileRunning(BATTERY, "MAX([Kept capacity],(1-[Capacity fade])^({Year}-1))"));
    if (Double.isNaN(revenue)) {
      return new double[0];
    }
    sheets.assume("Battery first-year revenue", revenue);
    sheets.assume("Availability", ageing.availability());
    sheets.assume("Efficiency fade", ageing.efficiencyFade());
    revenues.add("{Battery revenue}");
    sheets.formula(
        "Battery revenue",
        WHOLE,
        "[Battery first-year revenue]*{Price index}*[Availability]*{Battery capacity}*(1-[Efficiency fade])^({Year}-1)");
    Sales sales = Sales.ofBattery(battery, year -> revenue);
    Vectors.add(sales.merchant(), 1, sales.contracted());
    return sales.merchant();
  }

  private void investment() {
    parts.forEach(
        (name, part) -> {
          sheets.assume(name + " capex", part.capex());
          // As in the settings, a plant's opex is an amount, and a battery's a share of its capex.
          if (name.equals(PLANT)) {
            sheets.assume("Plant first-year opex", part.capex() * part.opexShare());
          } else {
            sheets.assume("Battery opex over capex", part.opexShare());
          }
          sheets.given(
              name + " written off",
              Format.PERCENT,
              year -> year.year() < 1 ? 0 : part.writtenOff(year.year()));
          sheets.assume(name + " investment credit", part.taxes().credit());
        });
    int building = project.constructionYears();
    sheets.formula(
        "Capex",
        WHOLE,
        "IF({Year}<"
            + (building == 0 ? 1 : 0)
            + ",("
            + sum(name -> "[" + name + " capex]")
            + ")/"
            + Math.max(1, building)
            + ",0)");
    sheets.formula(
        "Tax credit",
        WHOLE,
        "IF({Year}=0,"
            + sum(name -> "[" + name + " capex]*[" + name + " investment credit]")
            + ",{Production credit})");
  }

  private void operations(boolean hasBattery) {
    sheets.formula("Revenue", WHOLE, "[Revenue factor]*(" + String.join("+", revenues) + ")");
    sheets.formula(
        "Opex",
        WHOLE,
        sum(
            name ->
                whileRunning(
                    name,
                    (name.equals(PLANT)
                            ? "[Plant first-year opex]"
                            : "[Battery capex]*[Battery opex over capex]")
                        + (standard ? "*{Price index}" : ""))));
    if (standard) {
      sheets.assume("Least assessed share", project.taxes().assessedFloor());
      sheets.assume("Share of income that losses may offset", project.taxes().lossLimit());
    } else {
      parts
          .keySet()
          .forEach(
              name ->
                  sheets.formula(
                      name + " written off so far",
                      Format.PERCENT,
                      "{" + name + " written off so far<}+{" + name + " written off}"));
    }
    sheets.formula(
        "Property tax",
        WHOLE,
        sum(
            name ->
                whileRunning(
                    name,
                    "["
                        + name
                        + " capex]*[Property tax]*"
                        + (standard
                            ? "MAX([Least assessed share],1-({Year}-1)/"
                                + part(name).ageing().lifeYears()
                                + ")"
                            : "MAX(0,1-{" + name + " written off so far})"))));
    sheets.formula(
        "Augmentation",
        WHOLE,
        !hasBattery
            ? "0"
            : whileRunning(
                BATTERY,
                "IF({Year}=1,0,MAX(0,[Kept capacity]-{Battery capacity<}*(1-[Capacity fade])))*[Battery capex]*[Cell cost over capex]*(1-[Cell cost decline])^({Year}-1)"));
    sheets.formula("EBITDA", WHOLE, "{Revenue}-{Opex}-{Property tax}-{Augmentation}");
    sheets.formula(
        "Depreciation",
        WHOLE,
        sum(
            name ->
                whileRunning(
                    name,
                    "["
                        + name
                        + " capex]*(1-["
                        + name
                        + " investment credit]"
                        + (standard ? "/2" : "")
                        + ")*{"
                        + name
                        + " written off}")));
    tax("Project", "{EBITDA}-{Depreciation}");
    sheets.formula("Project cash", WHOLE, "{Tax credit}-{Capex}+{EBITDA}-{Project tax}");
  }

  private void debt() {
    Project.Debt debt = project.debt();
    sheets.assume("Interest rate", debt.rate());
    sheets.assume("Reserve months", debt.reserveMonths());
    String loan = "NPV([Interest rate],{Debt service+})";
    if (debt.sculpting() == null) {
      int years =
          Math.min(
              debt.years(),
              parts.values().stream()
                  .mapToInt(part -> part.ageing().operatingYears())
                  .max()
                  .orElseThrow());
      sheets.assume("Debt share", debt.share());
      loan =
          "[Debt share]*("
              + sum(name -> "[" + name + " capex]*(1-[" + name + " investment credit])")
              + ")";
      sheets.formula(
          "Debt service",
          WHOLE,
          "IF(AND({Year}>=1,{Year}<=" + years + ")," + loan + "/" + years + "+{Interest},0)");
    } else {
      // Tax depends on interest, so sculpting would be a circular formula.
      sheets.given(
          "Debt service", WHOLE, year -> year.levered().interest() + year.levered().principal());
    }
    sheets.formula("Capex with interest", WHOLE, "{Capex}*(1+[Interest rate])^(-{Year})");
    sheets.formula("Borrowed", WHOLE, loan + "*{Capex}/SUM({Capex with interest:})");
    sheets.formula("Interest", WHOLE, "IF({Year}>=1,{Debt balance<}*[Interest rate],0)");
    sheets.formula(
        "Debt balance", WHOLE, "{Debt balance<}*(1+[Interest rate])+{Borrowed}-{Debt service}");
    tax("Equity", "{EBITDA}-{Depreciation}-{Interest}");
    sheets.formula("Cash for debt", WHOLE, "{EBITDA}-{Equity tax}");
    sheets.formula(
        "DSCR", Format.PRICE, "IF({Debt service}>0,{Cash for debt}/{Debt service},\"\")");
    sheets.formula("Reserve target", WHOLE, "IF({Year}>=0,[Reserve months]/12*{Debt service>},0)");
    sheets.formula(
        "Reserve",
        WHOLE,
        "IF({Year}<1,{Reserve target},MIN({Reserve target},MAX(0,{Reserve<}+{Cash for debt}-{Debt service})))");
    sheets.formula(
        "Equity cash",
        WHOLE,
        "{Tax credit}-{Capex}+{Borrowed}+{Cash for debt}-{Debt service}-{Reserve}+{Reserve<}");
  }

  private void tax(String payer, String income) {
    String carried = payer + " loss carried";
    String used = payer + " loss used";
    if (standard) {
      sheets.formula(
          used,
          WHOLE,
          "MIN({" + carried + "<},[Share of income that losses may offset]*MAX(0," + income + "))");
      sheets.formula(carried, WHOLE, "{" + carried + "<}+MAX(0,-(" + income + "))-{" + used + "}");
    }
    sheets.formula(
        payer + " tax",
        WHOLE,
        "[Income tax]*"
            + (standard ? "(MAX(0," + income + ")-{" + used + "})" : "(" + income + ")"));
  }

  private String whileRunning(String name, String formula) {
    return "IF(AND({Year}>=1,{Year}<="
        + part(name).ageing().operatingYears()
        + "),"
        + formula
        + ",0)";
  }

  private Project part(String name) {
    return Objects.requireNonNull(parts.get(name));
  }

  private String sum(UnaryOperator<String> ofPart) {
    return parts.keySet().stream().map(ofPart).collect(Collectors.joining("+"));
  }
}
