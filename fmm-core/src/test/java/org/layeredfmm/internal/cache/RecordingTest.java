package org.layeredfmm.internal.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
  private static final int TURNS = 10;
  private static final int BLOCKS_A_TURN = 3;

  private record Key() {}

  private int fills;

  /** A block of 97 numbers takes 800 bytes, and a near field may take three quarters. */
  @ParameterizedTest
  @CsvSource({"0, 30", "12000, 30", "16000, 15", "32000, 0"})
  void aSecondSumComputesOnlyWhatDidNotFit(long budget, int computedAgain) {
    Store store = new Store(budget);
    assertEquals(TURNS * BLOCKS_A_TURN, sum(store, 97));
    assertEquals(computedAgain, sum(store, 97));
    assertTrue(store.bytes() <= budget);
  }

  @Test
  void blocksThatAreTooLargeToWaitAreComputedByEachTape() {
    assertEquals(TURNS * (BLOCKS_A_TURN + 1), sum(new Store(0), 1_200_000));
  }

  /** Reads all blocks on two tapes, and returns how many were computed. */
  private int sum(Store store, int length) {
    fills = 0;
    Recording recording = new Recording(store, new Key(), 24_000, 2);
    List<Tape> tapes = List.of(recording.leader(), recording.follower());
    for (int turn = 0; turn < TURNS; turn++) {
      for (Tape tape : tapes) {
        for (int block = 0; block < BLOCKS_A_TURN; block++) {
          double value = BLOCKS_A_TURN * turn + block;
          double[] found =
              tape.next(
                  length,
                  numbers -> {
                    numbers[length - 1] = value;
                    fills++;
                  });
          assertEquals(value, found[length - 1]);
        }
      }
      recording.endTurn();
    }
    recording.finish();
    return fills;
  }
}
