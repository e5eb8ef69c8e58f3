<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.instar.ui.charts.series" name="Series" category="org.instar" icon="icons/series.svg" class="org.instar.ui.charts.SeriesView"/>
    <view id="org.instar.ui.charts.distribution" name="Distribution" category="org.instar" icon="icons/distribution.svg"
        class="org.instar.ui.charts.DistributionView"/>
    <view id="org.instar.ui.charts.analysis" name="Analysis" category="org.instar" icon="icons/series.svg" class="org.instar.ui.charts.AnalysisView"/>
  </extension>
</plugin>
