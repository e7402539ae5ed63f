<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><field class="App$User" name="password"/></source>
    </assignable>
    <assignable handle="out">
      <category name="log">
        <sink><parameter class="org.slf4j.Logger" method="info" parameter="1"/></sink>
        <sink><parameter class="org.slf4j.Logger" method="info" parameter="2"/></sink>
      </category>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="secret" domain="high"/><assign handle="out" domain="low"/></domainassignment>
</riflspec>
