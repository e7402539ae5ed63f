<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><parameter class="App" method="run" parameter="1"/></source>
    </assignable>
    <assignable handle="public">
      <sink><returnvalue class="App" method="run"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="secret" domain="high"/><assign handle="public" domain="low"/></domainassignment>
</riflspec>
