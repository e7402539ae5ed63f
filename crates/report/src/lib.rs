//! Internal to Hushflow, with no stable interface: reports as text, JSON, SARIF and HTML.
