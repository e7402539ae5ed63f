<riflspec>
  <interfacespec>
    <assignable handle="h"><source><parameter class="ReleasedBytesSum" method="run" parameter="2"/></source></assignable>
    <assignable handle="l"><sink><parameter class="java.io.PrintStream" method="println" parameter="1"/></sink></assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="h" domain="high"/><assign handle="l" domain="low"/></domainassignment>
  <hatches>
    <hatch to="low">
      <expression>fingerprint(token)</expression>
      <referencepoint class="ReleasedBytesSum" method="run" label="entry"/>
    </hatch>
  </hatches>
</riflspec>
