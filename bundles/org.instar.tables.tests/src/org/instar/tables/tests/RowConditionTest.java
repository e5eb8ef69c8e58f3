package org.instar.tables.tests;

import static org.instar.tables.tests.Tables.assertSays;
import static org.instar.tables.tests.Tables.numbers;
import static org.instar.tables.tests.Tables.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.tables.RowCondition;
import org.junit.jupiter.api.Test;

class RowConditionTest {
  private static final Location PLACE = new Location("m.pop", 1, 1, 1, "where");

  private final List<Problem> warnings = new ArrayList<>();

  private static RowCondition above(String column, double number) {
    return new RowCondition.NumberComparison(column, ">", number, PLACE);
  }

  private double[] kept(String text, RowCondition condition) {
    return table("", text).where(condition, warnings::add).column("x").values();
  }

  @Test
  void missingCellIsNeitherTrueNorFalse() {
    String text = "n,x¶1,5¶NA,6¶3,7";
    assertArrayEquals(numbers("7"), kept(text, above("n", 2)));
    assertArrayEquals(numbers("5"), kept(text, new RowCondition.Not(above("n", 2))));
    assertEquals(2, warnings.size());
    assertSays("The first is line 3", warnings.getFirst().message());
  }

  @Test
  void otherSideCanDecideARowWithAMissingCell() {
    assertArrayEquals(
        numbers("6 7"),
        kept("n,x¶1,5¶NA,6¶3,7", new RowCondition.Or(above("n", 2), above("x", 5))));
    assertEquals(List.of(), warnings);
  }

  @Test
  void leftSideGuardsTheRight() {
    String text = "n,x¶<1,5¶2,6¶3,7";
    assertArrayEquals(numbers("7"), kept(text, new RowCondition.And(above("x", 5), above("n", 2))));
    Problem fault =
        assertThrows(ModelException.class, () -> kept(text, above("n", 2))).problems().getFirst();
    assertSays("has '<1'", fault.message());
    assertEquals(Optional.of(PLACE), fault.location());
  }
}
