package org.instar.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.model.Equation;
import org.instar.core.model.Evaluator;
import org.instar.core.model.Event;
import org.instar.core.model.Expr;
import org.instar.core.model.Model;
import org.instar.core.model.Population;
import org.instar.core.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeCycleTest {
  private static final String STAGED =
      """
      env S = 1
      every 1 { set S = 0 }
      population p {
        istate l
        istate age
        growth l = 1
        stage young { noise l = 2  when l >= 1 { enter old  set age = 0 } }
        hazard 3 { die }
        stage old {
          let m = 4
          growth l = 5
          mortality m
          birth 6 at age = 0, l = l / 2
          inflow 7 at l = 1, age = 0
          initial cohort 8 at l = 1, age = 0
        }
      }
      when S < 1 { set S = 2 }
      let x = total(p.old, m)
      """;

  private static Expr in(int stage, Expr value, double otherwise) {
    return new Expr.If(new Expr.InStage(stage), value, new Expr.Constant(otherwise));
  }

  @Test
  void clausesOfAStageHoldOnlyThere() {
    Model model = ModelTexts.model(STAGED);
    Population population = model.population("p");
    Expr own = new Expr.Local(population.lets().getFirst().name());
    assertEquals(in(1, new Expr.Constant(5), 1), population.growth().getFirst().value());
    assertEquals(in(0, new Expr.Constant(2), 0), population.noise().getFirst().value());
    assertFalse(population.isNoisy(1));
    assertEquals(in(1, own, 0), population.mortalities().getFirst().value());
    assertEquals(in(1, new Expr.Constant(6), 0), population.births().getFirst().rate().value());
    assertEquals(
        new Expr.Total("p", in(1, own, 0)), model.variables().get("x").definition().value());
  }

  @Test
  void newbornsStartInTheFirstStageAndRecruitsInTheirOwn() {
    Population population = ModelTexts.model(STAGED).population("p");
    assertEquals(List.of(0, 1), population.births().stream().map(Population.Birth::stage).toList());
    assertEquals(1, population.initials().getFirst().stage());
  }

  @Test
  void eventsAreRankedInTheOrderOfTheText() {
    Model model = ModelTexts.model(STAGED);
    List<Event> own = model.population("p").events();
    assertEquals(List.of(0, 3), model.events().stream().map(Event::rank).toList());
    assertEquals(List.of(1, 2), own.stream().map(Event::rank).toList());
    assertEquals(
        List.of(OptionalInt.of(0), OptionalInt.empty()), own.stream().map(Event::stage).toList());
    assertEquals(OptionalInt.of(1), own.getFirst().stageAfter());
  }

  @Test
  void unknownBreaksACycle() {
    Model model = ModelTexts.model("unknown u = 3 solves u^2 == f\nlet f = u + 1");
    assertEquals(
        9 - 4, new Evaluator(model).value(model.all(Variable.Unknown.class).getFirst().residual()));
  }

  @Test
  void delaysAndTotalsNest() {
    ModelTexts.model(
        "population p { istate l\nmortality delay(total(p, l), 1) + total(p, l * delay(t, 1))\nwhen l > total(p, l == 1) { die } }");
  }

  @Test
  void eachOccurrenceAndElementHasItsOwnDraw() {
    Model model =
        ModelTexts.model(
            "index k = 1..3\nenv E[k] = 0\nevery 1 { set E = random_normal(0, 1) + random_normal(0, 1) }");
    assertEquals(
        6,
        model.events().getFirst().assignments().stream()
            .flatMap(assign -> draws(assign.value().value()))
            .distinct()
            .count());
  }

  private static Stream<Expr> draws(Expr expr) {
    return expr instanceof Expr.Draw
        ? Stream.of(expr)
        : expr.children().stream().flatMap(LifeCycleTest::draws);
  }

  /** With 0.25 for a uniform draw and 2 for a standard normal one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      random_uniform(2, 10)           | 4
      random_normal(1, a)             | 7
      log(random_lognormal(1, a))     | 7
      exp(2 * random_exponential(2))  | 4
      random_bernoulli(0.3)           | 1
      random_bernoulli(0.2)           | 0
      """)
  void drawIsTransformed(String draw, double expected) {
    assertEquals(expected, drawn(draw), 1e-12);
  }

  @Test
  void drawWithAnImpossibleParameterHasNoValue() {
    assertThrows(ModelException.class, () -> drawn("random_bernoulli(a)"));
  }

  private static double drawn(String draw) {
    Model model = ModelTexts.model("param a = 3\nenv E = 0\nevery 1 { set E = " + draw + " }");
    Equation value = model.events().getFirst().assignments().getFirst().value();
    return new Evaluator(model).value(value.with(fixed(value.value())));
  }

  private static Expr fixed(Expr expr) {
    return expr instanceof Expr.Draw draw
        ? new Expr.Constant(draw.normal() ? 2 : 0.25)
        : expr.map(LifeCycleTest::fixed);
  }
}
