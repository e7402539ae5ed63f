//! The declassification pairs of a policy, as code over the place that each is of.

use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_flow::{Release, Rules, SecretPlace};
use hushflow_java_lower::{Code, Codes};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::Type;
use hushflow_policy::{Place, Release as Rule};

use crate::rules::Applied;
use crate::rules::matching::{field_of_parameter, names_field, names_parameter};

/// Each takes `it`, and in a release of a parameter then all of the method's.
pub fn of(codes: &Codes, rules: &Applied, place: &SecretPlace) -> Result<Vec<Release>, Diagnostic> {
    let (table, mut found) = (codes.table, Vec::new());
    for rule in &rules.policy.releases {
        let Rule::Proved { of, expression, when, .. } = rule else { continue };
        let (class, method, ty) = match (of, place) {
            (Place::Field(name), &SecretPlace::Field(id)) if names_field(table, name, id) => {
                (table.field(id).owner, None, table.field_type(id))
            }
            (Place::Field(name), &SecretPlace::Parameter(id, index))
                if field_of_parameter(table, id, index).is_some_and(|it| {
                    names_field(table, name, it)
                        && *table.field_type(it) == table.signature(id).parameters[index]
                }) =>
            {
                (table.method(id).owner, None, &table.signature(id).parameters[index])
            }
            (Place::Parameter(name, which), &SecretPlace::Parameter(id, index))
                if names_parameter(table, name, which, id, index) =>
            {
                (table.method(id).owner, Some(id), &table.signature(id).parameters[index])
            }
            _ => continue,
        };
        let mut variables: Vec<(Name, Type)> = vec![("it".into(), ty.clone())];
        if let Some(signature) = method.map(|it| table.signature(it)) {
            variables
                .extend(signature.names.iter().cloned().zip(signature.parameters.iter().cloned()));
        }
        let lower = |(text, span): &(String, Span)| -> Result<Arc<Code>, Diagnostic> {
            let expression = hushflow_java_syntax::parse_expression(*span, text)?;
            codes.specification(class, method, false, &variables, &expression).map(Arc::new)
        };
        let condition = when.as_ref().map(lower).transpose()?;
        if let Some((code, (_, span))) = condition.as_ref().zip(when.as_ref())
            && code.result.is_none_or(|it| code.local(it).ty != Type::BOOLEAN)
        {
            return Err(Diagnostic::at(*span, "`when` must be a boolean expression"));
        }
        found.push(Release { when: condition, expression: lower(expression)? });
    }
    Ok(found)
}

/// The faults in the policy's expressions.
pub fn check(codes: &Codes, rules: &Applied) -> Result<(), Vec<Diagnostic>> {
    if !rules.has_releases() {
        return Ok(());
    }
    let secrets = crate::secrets::declared(codes.table, rules);
    let first = secrets.iter().find_map(|it| of(codes, rules, &it.place).err());
    first.map_or(Ok(()), |fault| Err(vec![fault]))
}
