<riflspec>
  <interfacespec>
    <assignable handle="h"><source><field class="InputListLeak$Device" name="key"/></source></assignable>
    <assignable handle="l"><sink><parameter class="java.io.PrintStream" method="println" parameter="1"/></sink></assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="h" domain="high"/><assign handle="l" domain="low"/></domainassignment>
</riflspec>
