package org.instar.language.parsing;

import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;

/**
 * Takes the quotes off a string. There are no escapes, so a Windows path needs no doubled
 * backslashes.
 */
public class PopValueConverters extends AbstractDeclarativeValueConverterService {
  /** What follows a dot may be in quotes, and is then the same name. */
  @ValueConverter(rule = "MemberName")
  public IValueConverter<String> memberName() {
    return string();
  }

  @ValueConverter(rule = "STRING")
  public IValueConverter<String> string() {
    return new AbstractNullSafeConverter<>() {
      @Override
      protected String internalToValue(String text, INode node) {
        return text.replace("\"", "");
      }

      @Override
      protected String internalToString(String value) {
        return '"' + value + '"';
      }
    };
  }
}
