<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is Spotless's job. These rules look for faults, and for code that has grown too big. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="450"/></module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="CovariantEquals"/>
    <module name="CyclomaticComplexity">
      <property name="max" value="20"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="FinalClass"/>
    <module name="HideUtilityClassConstructor"/>
    <module name="InnerAssignment"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="MethodName"/>
    <module name="MissingJavadocType"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="NestedIfDepth"><property name="max" value="2"/></module>
    <module name="OneTopLevelClass"/>
    <module name="RedundantModifier"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UnusedLocalVariable"/>
    <module name="MatchXpath">
      <property name="query" value="//OBJBLOCK/VARIABLE_DEF[MODIFIERS/LITERAL_STATIC and not(MODIFIERS/FINAL)]"/>
      <message key="matchxpath.match" value="No static mutable state."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="printStackTrace"/>
      <property name="message" value="Users see no stack traces."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="to(Lower|Upper)Case\(\)|String::to(Lower|Upper)Case|\b(DecimalFormat|SimpleDateFormat|MessageFormat|Scanner|Collator)\b|NumberFormat\.get|ofLocalized"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="This depends on the locale. Use Numbers, or pass Locale.ROOT."/>
    </module>
    <module name="MatchXpath">
      <property name="query" value="//(STRING_LITERAL | TEXT_BLOCK_CONTENT)[matches(replace(@text, '%%', ''), '%(\d+\$|&lt;)?[-#+0,(]*\d*(\.\d+)?([defgEGS]|[tT][a-zA-Z])')]
          [not(ancestor::ELIST[EXPR[1]/DOT[IDENT[@text='Locale'] and IDENT[@text='ROOT']]])]
          | //METHOD_CALL[DOT/IDENT[@text='ofPattern'] and count(ELIST/EXPR) = 1]"/>
      <message key="matchxpath.match" value="This format depends on the locale. Use %s with Numbers, or pass Locale.ROOT."/>
    </module>
  </module>
</module>
