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
          32 | master=yarn executor.instances=8 executor.cores=4
          5  | master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=5
          16 | master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647
          16 | master=yarn dynamicAllocation.enabled=true executor.instances=2
          """)
  void followFromTheSettingsAlone(int cores, String settings) {
    SparkConf conf = new SparkConf(false);
    for (String setting : settings.split(" ", -1)) {
      String[] keyAndValue = setting.split("=", 2);
      conf.set("spark." + keyAndValue[0], keyAndValue[1]);
    }
    assertEquals(cores, Cores.of(conf));
  }
}
