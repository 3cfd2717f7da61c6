package org.layeredfmm.internal.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SharedWorkTest {
  @Test
  void theWorkIsDoneOnceWhoeverComesFirst() throws InterruptedException {
    for (int round = 0; round < 200; round++) {
      AtomicInteger runs = new AtomicInteger();
      SharedWork work = new SharedWork(runs::incrementAndGet);
      Thread helper = new Thread(work);
      helper.start();
      work.complete();
      assertEquals(1, runs.get());
      helper.join();
      assertEquals(1, runs.get());
    }
  }

  @Test
  void theOwnerGetsAHelpersFailure() throws InterruptedException {
    SharedWork work =
        new SharedWork(
            () -> {
              throw new ArithmeticException("no convergence");
            });
    Thread helper = new Thread(work);
    helper.start();
    helper.join();
    assertThrows(ArithmeticException.class, work::complete);
  }
}
