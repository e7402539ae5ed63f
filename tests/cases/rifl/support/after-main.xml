<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><field class="App" name="pin"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><returnvalue class="App" method="fetch"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
