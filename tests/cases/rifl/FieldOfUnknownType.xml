<riflspec>
  <interfacespec>
    <assignable handle="secret">
      <source><returnvalue class="FieldOfUnknownType" method="secret"/></source>
      <source><field class="vendor.Entry" name="key"/></source>
    </assignable>
    <assignable handle="shown">
      <sink><parameter class="FieldOfUnknownType" method="show" parameter="1"/></sink>
    </assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <flowrelation><flow from="low" to="high"/></flowrelation>
  <domainassignment>
    <assign handle="secret" domain="high"/>
    <assign handle="shown" domain="low"/>
  </domainassignment>
</riflspec>
