<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><field class="User" name="pin"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><parameter class="App" method="out" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
