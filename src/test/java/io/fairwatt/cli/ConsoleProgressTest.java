package io.fairwatt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConsoleProgressTest {
  @Test
  void theBarFillsWithTheTasksDone() {
    assertThat(ConsoleProgress.bar(new TaskCount.TaskProgress(4, 40)))
        .isEqualTo("[###" + "-".repeat(27) + "] 4 of 40 tasks");
    assertThat(ConsoleProgress.bar(new TaskCount.TaskProgress(0, 0)))
        .isEqualTo("[" + "-".repeat(30) + "]");
  }
}
