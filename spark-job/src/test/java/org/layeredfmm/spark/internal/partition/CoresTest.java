package org.layeredfmm.spark.internal.partition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1  | master=local
          3  | master=local[3]
          3  | master=local[3,4]
          6  | master=local-cluster[2,3,2048]
          7  | master=local[3] default.parallelism=7
          40 | master=spark://host:7077 cores.max=40
          16 | master=spark://host:7077
          16 | master=spark://host:7077 executor.instances=2
          8  | master=yarn executor.instances=8 executor.cores=4 task.cpus=4
          32 | master=yarn executor.instances=8 executor.cores=4
          5  | master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=5
          16 | master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647
          16 | master=yarn dynamicAllocation.enabled=true executor.instances=2
          """)
  void followFromTheSettingsAlone(int cores, String settings) {
    assertEquals(cores, Cores.of(conf(settings)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1024 | master=local
          3072 | master=local[2] driver.memory=6g executor.memory=1g
          2048 | master=local-cluster[2,1,2048] executor.memory=2g
          512  | master=local-cluster[1,2,2048]
          1024 | master=local[8] driver.memory=8g default.parallelism=2
          256  | master=spark://host:7077 executor.memory=8g
          4096 | master=spark://host:7077 executor.memory=8g executor.cores=2
          8192 | master=yarn executor.memory=8g
          4096 | master=yarn executor.memory=8g executor.cores=4 task.cpus=2
          2048 | master=yarn executor.memory=8g executor.cores=4
          """)
  void soDoesTheirHeapUnlessExecutorsTakeWholeWorkers(long mebibytes, String settings) {
    assertEquals(mebibytes << 20, Cores.heapBytes(conf(settings), () -> 32));
  }

  private static SparkConf conf(String settings) {
    SparkConf conf = new SparkConf(false);
    for (String setting : settings.split(" ", -1)) {
      String[] keyAndValue = setting.split("=", 2);
      conf.set("spark." + keyAndValue[0], keyAndValue[1]);
    }
    return conf;
  }
}
