<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="analyses" name="Kinds of experiment" schema="schema/analyses.exsd"/>
  <extension-point id="solvers" name="Solvers" schema="schema/solvers.exsd"/>
  <extension-point id="models" name="Library models" schema="schema/models.exsd"/>
  <extension-point id="functions" name="Functions" schema="schema/functions.exsd"/>
  <extension-point id="exporters" name="Exporters" schema="schema/exporters.exsd"/>
  <extension-point id="views" name="Chart views" schema="schema/views.exsd"/>
</plugin>
