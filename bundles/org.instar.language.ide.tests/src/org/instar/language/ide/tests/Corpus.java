package org.instar.language.ide.tests;

import java.util.stream.Stream;
import org.instar.fixtures.tests.Models;
import org.instar.runner.request.Sources;
import org.junit.jupiter.api.Named;

/** Sound models: the library's, and one with every kind of statement. */
final class Corpus {
  static final String EVERYTHING =
      """
      # A model with
      # all in it.
      model All "every statement"
      time : day
      index age = 1..3

      param mu : 1/day = 0.1 in 0..1 "mortality"  # per head
      param k          = -0.5
      param b[age, age] = [[1, 2, 3],
                           [4, 5, 6],
                           [7, 8, 9]]

      env N[i in age] = 2 * i
      N[i]' = k * N[i] + sum(j in age, b[i, j] * N[j]^-1 where j > 1)
      env S : mg/m^3 = .5 "food"
      let f = if S > 1 and not t < 2 then interpolate([0, 1], [1, 2], t, hold)
          else delay(S, 1)
      function weight(l) = 0.01 * l^3
      unknown p = 1 solves p == exp(-p)
      every 1 from 0.5 { set S = S + 1  set N[1] = 3 }

      population fish {
        istate l : mm in 0..300 "length"
        growth l = f
        initial density exp(-l) for l in 0..10
        stage young {
          let risk = 2 * mu
          mortality risk "predation"
          when l > 20 { enter old }
        }
        stage old {
          birth 0.1 * weight(l) where l > 30 at l = 1
          hazard mu {
            spawn 2 at l = l / 2
            die
            # no more
          }
        }
      }
      output danger = total(fish.young, risk * l)

      experiment first: simulate {
        until = 1
      }
      experiment second: simulate "goes on" {
        start = first
        set mu = 2 * mu
        until = 2
        expect N[1] >= 0 at 1
        expect danger >= 0
      }
      """;

  private Corpus() {}

  static Stream<Named<String>> models() {
    return Stream.concat(
        Stream.of(Named.of("everything", EVERYTHING)),
        Models.RUNNER.catalog().models().stream()
            .map(model -> Named.of(model.name(), Sources.of(model).root().text())));
  }
}
