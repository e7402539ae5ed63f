//! A RIFL 1.0 or 1.1 file, read and checked by itself. Its Java names are not yet resolved.

use hushflow_ir::{Diagnostic, FileId, Span};
use rustc_hash::FxHashMap;

use super::nearest::suggest;
use super::xml::{self, Element};

/// A piece of the policy's text, with its place.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

impl Word {
    pub fn place(&self, diagnostic: Diagnostic) -> Diagnostic {
        Diagnostic { span: Some(self.span), ..diagnostic }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DomainId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Source,
    Sink,
}

/// A method or a field.
#[derive(Clone, Debug)]
pub struct Member {
    pub class: Word,
    pub name: Word,
}

#[derive(Debug)]
pub enum Place {
    /// With its number, from 1, and the fields of an access path that starts there.
    Parameter(Member, usize, Vec<Member>),
    Result(Member),
    Exception(Member),
    Field(Member),
}

/// A source or a sink.
#[derive(Debug)]
pub struct Endpoint {
    pub role: Role,
    pub domain: DomainId,
    pub place: Place,
    pub span: Span,
}

#[derive(Debug)]
pub struct Hatch {
    pub to: DomainId,
    pub expression: Word,
    pub method: Member,
    pub label: Word,
}

/// The domains and their flow relation.
#[derive(Debug, Default)]
pub struct Domains {
    names: Vec<Word>,
    by_name: FxHashMap<String, DomainId>,
    flows: Vec<(DomainId, DomainId)>,
}

impl Domains {
    pub fn all(&self) -> impl Iterator<Item = DomainId> + use<> {
        (0..self.names.len()).map(DomainId)
    }

    pub fn name(&self, domain: DomainId) -> &Word {
        &self.names[domain.0]
    }

    /// The relation is reflexive, and RIFL does not close it under transitivity.
    pub fn may_flow(&self, from: DomainId, to: DomainId) -> bool {
        from == to || self.flows.binary_search(&(from, to)).is_ok()
    }

    fn find(&self, name: Word) -> Result<DomainId, Diagnostic> {
        self.by_name.get(&name.text).copied().ok_or_else(|| {
            let error = Diagnostic::at(name.span, format!("no domain is named `{}`", name.text));
            suggest(error, &name.text, self.names.iter().map(|known| &known.text))
        })
    }
}

#[derive(Debug)]
pub struct Document {
    pub span: Span,
    pub domains: Domains,
    pub endpoints: Vec<Endpoint>,
    pub hatches: Vec<Hatch>,
}

const SECTIONS: [&str; 5] =
    ["interfacespec", "domains", "flowrelation", "domainassignment", "hatches"];

pub fn read(file: FileId, text: &str) -> Result<Document, Diagnostic> {
    let tree = xml::parse(file, text)?;
    let root = Element::root(file, &tree);
    if root.name() != "riflspec" {
        let message = format!("a RIFL policy starts with `<riflspec>`, not `<{}>`", root.name());
        return Err(root.error(message));
    }
    let sections = root.children(&SECTIONS)?;
    let items = |section: &str, item: &str| {
        let mut found = Vec::new();
        for each in sections.iter().filter(|each| each.name() == section) {
            found.extend(each.children(&[item])?);
        }
        Ok::<_, Diagnostic>(found)
    };
    let domains = read_domains(&items("domains", "domain")?, &items("flowrelation", "flow")?)?;
    let assignables = items("interfacespec", "assignable")?;
    let assigned = assign(&assignables, &items("domainassignment", "assign")?, &domains)?;
    let mut endpoints = Vec::new();
    for (assignable, domain) in assignables.into_iter().zip(assigned) {
        read_group(assignable, domain, &mut endpoints)?;
    }
    let hatches = items("hatches", "hatch")?.into_iter().map(|hatch| read_hatch(hatch, &domains));
    let hatches = hatches.collect::<Result<_, _>>()?;
    Ok(Document { span: root.span(), domains, endpoints, hatches })
}

fn read_domains(declarations: &[Element], flows: &[Element]) -> Result<Domains, Diagnostic> {
    let mut domains = Domains::default();
    for (index, declaration) in declarations.iter().enumerate() {
        let name = declaration.attribute("name")?;
        if domains.by_name.insert(name.text.clone(), DomainId(index)).is_some() {
            return Err(declaration.error(format!("the domain `{}` is declared twice", name.text)));
        }
        domains.names.push(name);
    }
    for flow in flows {
        let pair = (domains.find(flow.attribute("from")?)?, domains.find(flow.attribute("to")?)?);
        domains.flows.push(pair);
    }
    domains.flows.sort();
    Ok(domains)
}

/// The domain of each assignable: it must have exactly one.
fn assign(
    assignables: &[Element],
    assignments: &[Element],
    domains: &Domains,
) -> Result<Vec<DomainId>, Diagnostic> {
    let handles = assignables.iter().map(|assignable| assignable.attribute("handle"));
    let handles = handles.collect::<Result<Vec<_>, _>>()?;
    let complain = |handle: &Word, problem: &str| {
        Diagnostic::at(handle.span, format!("the handle `{}` {problem}", handle.text))
    };
    let mut assigned = FxHashMap::default();
    for handle in &handles {
        if assigned.insert(handle.text.as_str(), None).is_some() {
            return Err(complain(handle, "is declared twice"));
        }
    }
    for assignment in assignments {
        let handle = assignment.attribute("handle")?;
        let domain = domains.find(assignment.attribute("domain")?)?;
        let Some(slot) = assigned.get_mut(handle.text.as_str()) else {
            let known = handles.iter().map(|known| &known.text);
            return Err(suggest(complain(&handle, "is not declared"), &handle.text, known));
        };
        if slot.replace(domain).is_some_and(|earlier| earlier != domain) {
            return Err(complain(&handle, "is assigned to two domains"));
        }
    }
    let domain_of = |handle: &Word| {
        assigned[handle.text.as_str()].ok_or_else(|| {
            let help = format!("add `<assign handle=\"{}\" domain=\"…\"/>`", handle.text);
            complain(handle, "is assigned to no domain").with_help(help)
        })
    };
    handles.iter().map(domain_of).collect()
}

/// Reads an assignable or a category. The XML reader has bounded their depth.
fn read_group(
    group: Element,
    domain: DomainId,
    into: &mut Vec<Endpoint>,
) -> Result<(), Diagnostic> {
    const PLACES: [&str; 5] = ["parameter", "returnvalue", "field", "exception", "path"];
    for child in group.children(&["category", "source", "sink"])? {
        let (role, allowed) = match child.name() {
            "source" => (Role::Source, &PLACES[..]),
            "sink" => (Role::Sink, &PLACES[..4]),
            _ => {
                read_group(child, domain, into)?;
                continue;
            }
        };
        let place = child.only_child(allowed)?;
        into.push(Endpoint { role, domain, place: read_place(place)?, span: place.span() });
    }
    Ok(())
}

fn read_place(place: Element) -> Result<Place, Diagnostic> {
    match place.name() {
        "returnvalue" => Ok(Place::Result(read_member(place, "method")?)),
        "exception" => Ok(Place::Exception(read_member(place, "method")?)),
        "field" => Ok(Place::Field(read_member(place, "name")?)),
        "parameter" => read_parameter(place, &[]),
        _ => match &place.children(&["parameter", "field"])?[..] {
            [first, fields @ ..]
                if first.name() == "parameter" && fields.iter().all(|f| f.name() == "field") =>
            {
                read_parameter(*first, fields)
            }
            _ => Err(place.error("a `<path>` is one `<parameter>` and then its `<field>`s")),
        },
    }
}

fn read_parameter(parameter: Element, path: &[Element]) -> Result<Place, Diagnostic> {
    let word = parameter.attribute("parameter")?;
    let number = word.text.parse().ok().filter(|&number| number > 0).ok_or_else(|| {
        Diagnostic::at(word.span, format!("`{}` is not the number of a parameter", word.text))
            .with_help("parameters count from 1")
    })?;
    let path = path.iter().map(|field| read_member(*field, "name")).collect::<Result<_, _>>()?;
    Ok(Place::Parameter(read_member(parameter, "method")?, number, path))
}

fn read_member(element: Element, attribute: &str) -> Result<Member, Diagnostic> {
    element.children(&[])?;
    Ok(Member { class: element.attribute("class")?, name: element.attribute(attribute)? })
}

fn read_hatch(hatch: Element, domains: &Domains) -> Result<Hatch, Diagnostic> {
    match hatch.children(&["expression", "referencepoint"])?[..] {
        [expression, point] if expression.name() == "expression" => Ok(Hatch {
            to: domains.find(hatch.attribute("to")?)?,
            expression: expression.text(),
            method: read_member(point, "method")?,
            label: point.attribute("label")?,
        }),
        _ => Err(hatch.error("a `<hatch>` is one `<expression>` and then one `<referencepoint>`")),
    }
}
