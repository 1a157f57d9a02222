package io.fairwatt.statement;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.model.book.Structure;
import io.fairwatt.testing.Contracts;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StatedMonthsTest {
  private static final StatedMonths JUNE = new StatedMonths(List.of(line("ppa", 40, 6, 100)));

  @Test
  void aMonthThatMovesToAnotherContractIsBilledOnce() {
    assertThat(nets(Set.of("ppa", "later"), line("later", 41, 7, 110)))
        .isEqualTo(Map.of("ppa", -100.0, "later", 110.0));
    assertThat(nets(Set.of("renamed"), line("renamed", 40, 7, 100)))
        .isEqualTo(Map.of("ppa", -100.0, "renamed", 100.0));
  }

  @Test
  void aContractThatHasLeftStandsAsStatedUnlessAnotherMayReplaceIt() {
    assertThat(nets(Set.of("other"))).isEmpty();
    assertThatThrownBy(() -> nets(Set.of("other"), line("other", 41, 7, 110)))
        .hasMessageContaining("Put 'ppa' back");
  }

  private static Map<String, Double> nets(Set<String> signed, StatementLine... whole) {
    return JUNE.corrections(List.of(whole), signed, YearMonth.of(2024, 7), LocalDate.EPOCH).stream()
        .collect(toMap(StatementLine::contract, line -> line.amounts().net()));
  }

  /** June's line in the statement of a month. */
  private static StatementLine line(
      String contract, double strike, int statementMonth, double net) {
    return new StatementLine(
        "bank",
        LocalDate.of(2024, statementMonth, 1),
        contract,
        LocalDate.of(2024, 6, 1),
        "mesa",
        "USD",
        "UTC",
        new StatementLine.Amounts(1, net, 0, 0, net),
        0,
        LocalDate.EPOCH,
        Contracts.terms(Structure.PAP_HUB, "2024-01-01", "2024-12-31", strike, Contracts.share(1)));
  }
}
