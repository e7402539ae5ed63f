<?xml version="1.0" encoding="UTF-8"?>
<riflspec>
  <interfacespec>
    <assignable handle="confidential">
      <category name="stored">
        <source><field class="payroll.Account" name="password"/></source>
        <source><field class="payroll.Employee" name="salary"/></source>
      </category>
    </assignable>
    <assignable handle="outputs">
      <category name="replies-and-log">
        <sink><returnvalue class="payroll.PayrollService" method="handle"/></sink>
        <sink><parameter class="java.io.PrintStream" method="println(String)" parameter="1"/></sink>
      </category>
    </assignable>
  </interfacespec>
  <domains>
    <domain name="public"/>
    <domain name="secret"/>
  </domains>
  <flowrelation>
    <flow from="public" to="secret"/>
  </flowrelation>
  <domainassignment>
    <assign handle="confidential" domain="secret"/>
    <assign handle="outputs" domain="public"/>
  </domainassignment>
  <hatches>
    <hatch to="public">
      <expression>accounts.accepts(user, password)</expression>
      <referencepoint class="payroll.PayrollService" method="handle" label="entry"/>
    </hatch>
    <hatch to="public">
      <expression>staff.averageSalary(subject)</expression>
      <referencepoint class="payroll.PayrollService" method="handle" label="entry"/>
    </hatch>
  </hatches>
</riflspec>
