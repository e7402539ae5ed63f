<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><returnvalue class="App$Vault" method="read()"/></source>
    </assignable>
    <assignable handle="out">
      <sink><parameter class="java.io.PrintStream" method="println" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="secret" domain="high"/>
    <assign handle="out" domain="low"/>
  </domainassignment>
</riflspec>
