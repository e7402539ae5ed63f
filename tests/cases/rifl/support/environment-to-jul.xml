<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><returnvalue class="java.lang.System" method="getenv"/></source>
    </assignable>
    <assignable handle="public">
      <sink><parameter class="java.util.logging.Logger" method="log" parameter="2"/></sink>
      <sink><parameter class="java.util.logging.Logger" method="log" parameter="3"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment><assign handle="secret" domain="high"/><assign handle="public" domain="low"/></domainassignment>
</riflspec>
