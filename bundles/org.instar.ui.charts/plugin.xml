<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.instar.ui.charts.series" name="Charts" category="org.instar" icon="icons/series.svg" class="org.instar.ui.charts.SeriesView"/>
    <view id="org.instar.ui.charts.phase" name="Phase" category="org.instar" icon="icons/phase.svg" class="org.instar.ui.charts.PhaseView"/>
    <view id="org.instar.ui.charts.distribution" name="Distribution" category="org.instar" icon="icons/distribution.svg"
        class="org.instar.ui.charts.DistributionView"/>
  </extension>
</plugin>
