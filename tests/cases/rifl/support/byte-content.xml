<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><field class="byte[]" name="content"/></source>
    </assignable>
    <assignable handle="public">
      <sink><parameter class="java.io.PrintStream" method="println" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="secret" domain="high"/><assign handle="public" domain="low"/></domainassignment>
</riflspec>
