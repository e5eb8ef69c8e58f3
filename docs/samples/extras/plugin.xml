<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.instar.core.solvers">
    <solver name="euler" class="extras.Euler" settings="settings.ecore#//Euler"/>
  </extension>
  <extension point="org.instar.core.exporters">
    <exporter name="latex" file="values.tex" class="extras.Latex"/>
  </extension>
  <extension point="org.instar.core.views">
    <view name="growth_rates" class="extras.GrowthRates"/>
  </extension>
</plugin>
