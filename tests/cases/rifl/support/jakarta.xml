<riflspec>
  <interfacespec>
    <assignable handle="high-source">
      <source><returnvalue class="jakarta.servlet.ServletRequest" method="getParameter"/></source>
    </assignable>
    <assignable handle="low-sink">
      <sink><parameter class="jakarta.servlet.http.HttpServletResponse" method="setHeader" parameter="2"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="high-source" domain="high"/>
    <assign handle="low-sink" domain="low"/>
  </domainassignment>
</riflspec>
