//! Holds typed trees against what `Attributed.java` prints of javac's.

use std::collections::HashMap;

use hushflow_ir::Span;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};
use hushflow_java_types::typing::{Body, Expr, ExprKind, StmtKind};

use super::walk::{Node, nodes};

/// How many of javac's expressions fall in each class.
#[derive(Debug, Default)]
pub struct Comparison {
    /// The type, and the binding or target if there is one, are the same.
    pub same: usize,
    /// The binding or target is the same, and Hushflow's type is a supertype of javac's.
    pub wider: usize,
    /// Hushflow has no node for it: it is folded into a constant, a concatenation or a cast.
    pub folded: usize,
    /// Hushflow says that it does not know: by an unknown type, a made-up member or a marker.
    pub unknown: usize,
    /// Each with its kind and both answers.
    pub differences: Vec<(Span, String)>,
}

struct Fact<'a> {
    span: Span,
    kind: &'a str,
    ty: &'a str,
    target: &'a str,
    value: &'a str,
}

enum Outcome {
    Same,
    Wider,
    Folded,
    Unknown,
    Differs(String),
}

#[derive(Default)]
struct Index<'t> {
    /// Outer nodes come first.
    expressions: HashMap<Span, Vec<&'t Expr>>,
    /// The calls between constructors, by where they start.
    chained: HashMap<Span, MethodId>,
    /// The statements that are inexact or unsupported, by file.
    marked: HashMap<u32, Vec<Span>>,
}

fn start(span: Span) -> Span {
    Span { end: span.start, ..span }
}

fn range(text: &str) -> Option<(u32, u32)> {
    let (start, end) = text.split_once(' ')?;
    start.parse().ok().zip(end.parse().ok())
}

pub fn compare(table: &Table, bodies: &[&Body], printed: &str) -> Result<Comparison, String> {
    let index = Index::of(bodies);
    let files: HashMap<_, _> = table.sources.files().map(|(id, file)| (&*file.path, id)).collect();
    let (mut comparison, mut file) = (Comparison::default(), None);
    for line in printed.lines() {
        let [place, kind, ty, target, value] = line.split('\t').collect::<Vec<_>>()[..] else {
            file = files.get(line).copied();
            continue;
        };
        let (file, (start, end)) = file.zip(range(place)).ok_or(format!("no place for: {line}"))?;
        let fact = Fact { span: Span { file, start, end }, kind, ty, target, value };
        match index.judge(table, &fact) {
            Outcome::Same => comparison.same += 1,
            Outcome::Wider => comparison.wider += 1,
            Outcome::Folded => comparison.folded += 1,
            Outcome::Differs(what) if !index.is_marked(fact.span) => {
                comparison.differences.push((fact.span, what));
            }
            _ => comparison.unknown += 1,
        }
    }
    Ok(comparison)
}

impl<'t> Index<'t> {
    fn of(bodies: &[&'t Body]) -> Index<'t> {
        let mut index = Index::default();
        for node in bodies.iter().flat_map(|body| nodes(&body.statement)) {
            match node {
                Node::Expr(expr) => index.expressions.entry(expr.span).or_default().push(expr),
                Node::Stmt(statement) => match &statement.kind {
                    StmtKind::Inexact(_) | StmtKind::Unsupported(_) => {
                        index.marked.entry(statement.span.file.0).or_default().push(statement.span);
                    }
                    StmtKind::Construct(call) => {
                        index.chained.insert(start(statement.span), call.constructor);
                    }
                    _ => {}
                },
            }
        }
        index
    }

    fn is_marked(&self, span: Span) -> bool {
        let mut marked = self.marked.get(&span.file.0).into_iter().flatten();
        marked.any(|around| around.start <= span.start && span.end <= around.end)
    }

    fn judge(&self, table: &Table, fact: &Fact) -> Outcome {
        let all = self.expressions.get(&fact.span).map_or(&[][..], Vec::as_slice);
        if fact.kind == "METHOD_INVOCATION" && fact.target.contains("<init>") {
            let chained = self.chained.get(&start(fact.span));
            return chained.map_or(Outcome::Folded, |&id| same_method(table, id, fact.target));
        }
        let Some(node) = all.iter().find(|expr| stands_for(table, expr, fact)) else {
            return match all.last().and_then(|expr| shown(expr.constant()?)) {
                Some(ours) if !fact.value.is_empty() => {
                    verdict(ours == fact.value, "value", &ours, fact.value)
                }
                _ if self.is_marked(fact.span) => Outcome::Unknown,
                _ => Outcome::Folded,
            };
        };
        match same_target(table, node, fact) {
            Outcome::Same => same_type(table, node, all, fact),
            other => other,
        }
    }
}

/// Of the nodes with one span, most are conversions and calls that the language implies.
fn stands_for(table: &Table, expr: &Expr, fact: &Fact) -> bool {
    use ExprKind::*;
    match (fact.kind, &expr.kind) {
        ("IDENTIFIER" | "MEMBER_SELECT", Local(local)) => {
            table.sources.text(fact.span) == &*local.name
        }
        // A switch reads a constant of its enum at the place of its selector.
        ("IDENTIFIER" | "MEMBER_SELECT", Field(id, None)) if table.field(*id).is_static => {
            table.sources.text(fact.span).ends_with(&*table.field(*id).name)
        }
        ("IDENTIFIER" | "MEMBER_SELECT", kind) => {
            matches!(kind, Field(..) | This | Length(_) | Class(_) | EnumConstant(_))
        }
        ("METHOD_INVOCATION", Call(call)) => call.name != expr.span,
        ("METHOD_INVOCATION", kind) => matches!(kind, CloneArray(_)),
        ("NEW_CLASS", kind) => matches!(kind, New(..)),
        ("NEW_ARRAY", kind) => matches!(kind, NewArray(_) | ArrayLiteral(_)),
        ("ARRAY_ACCESS", kind) => matches!(kind, Element(..)),
        ("TYPE_CAST", kind) => matches!(kind, Convert(_)),
        ("LAMBDA_EXPRESSION" | "MEMBER_REFERENCE", kind) => matches!(kind, Lambda(_)),
        ("CONDITIONAL_EXPRESSION", kind) => matches!(kind, Conditional(..)),
        ("SWITCH_EXPRESSION", kind) => matches!(kind, Yielded(..)),
        (_, Binary(_, selector, _)) if selector.span.end < expr.span.start => false,
        (_, kind) => {
            matches!(
                kind,
                Unary(..) | Binary(..) | Concat(_) | Assign(..) | Update(_) | InstanceOf(..)
            )
        }
    }
}

fn shown(constant: &Constant) -> Option<String> {
    match constant {
        Constant::Integral(_, value) => Some(value.to_string()),
        Constant::Text(text) => {
            let hash = text
                .iter()
                .fold(0_i32, |hash, &unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
            Some(format!("#{hash}"))
        }
        _ => None,
    }
}

/// The type that javac names, unless it is local.
fn named(table: &Table, name: &str) -> Option<Type> {
    match name.strip_suffix("[]") {
        Some(element) => named(table, element).map(Type::array),
        None => Primitive::named(name)
            .map(Type::from)
            .or_else(|| table.find_class(name).map(Type::class)),
    }
}

fn class_name(table: &Table, class: ClassId) -> String {
    match table.enclosing(class).any(|it| table.class(it).enclosure.is_some()) {
        true => "local".to_owned(),
        false => table.name(class).to_string(),
    }
}

fn type_name(table: &Table, ty: &Type) -> String {
    match table.erasure(ty) {
        Type::Class(class, _) => class_name(table, class),
        Type::Array(element) => type_name(table, &element) + "[]",
        ty => table.type_name(&ty),
    }
}

fn verdict(is_same: bool, what: &str, ours: &str, theirs: &str) -> Outcome {
    match is_same {
        true => Outcome::Same,
        false => Outcome::Differs(format!("{what}: `{ours}`, and for javac `{theirs}`")),
    }
}

fn same_target(table: &Table, node: &Expr, fact: &Fact) -> Outcome {
    let declared_at = |span: Span| {
        let around = fact.target.strip_prefix("local ").and_then(range);
        let is_same = around.is_some_and(|(start, end)| span.start < end && start < span.end);
        verdict(is_same, "binding", &table.sources.place(span), fact.target)
    };
    match &node.kind {
        _ if fact.target.is_empty() => Outcome::Same,
        ExprKind::Local(local) => declared_at(local.span),
        ExprKind::Field(id, _) | ExprKind::EnumConstant(id) => {
            let (field, class) = (table.field(*id), table.class(table.field(*id).owner));
            let captures = class.enclosure.iter().flat_map(|block| &block.captures);
            match captures.zip(&class.capture_fields).find(|kept| kept.1 == id) {
                Some((capture, _)) => declared_at(capture.span),
                None if field.is_missing && field.decl.is_none() => Outcome::Unknown,
                None => {
                    let ours = format!("field {} {}", class_name(table, field.owner), field.name);
                    verdict(ours == fact.target, "binding", &ours, fact.target)
                }
            }
        }
        ExprKind::Call(call) => same_method(table, call.method, fact.target),
        ExprKind::New(_, made) => same_method(table, made.constructor, fact.target),
        ExprKind::Lambda(lambda) => {
            let called = nodes(&lambda.body).into_iter().find_map(|node| match node {
                Node::Expr(Expr { kind: ExprKind::Call(call), .. }) => Some(call.method),
                Node::Expr(Expr { kind: ExprKind::New(_, made), .. }) => Some(made.constructor),
                _ => None,
            });
            called.map_or(Outcome::Same, |id| same_method(table, id, fact.target))
        }
        _ => Outcome::Same,
    }
}

/// javac may name another declaration of one virtual method, and a model may inherit what its
/// real class declares. So the owner counts for the user's methods that are not abstract.
fn same_method(table: &Table, id: MethodId, theirs: &str) -> Outcome {
    let (method, signature) = (table.method(id), table.signature(id));
    if method.is_made_up() || method.name.starts_with('$') {
        return Outcome::Unknown;
    }
    let show = |id: MethodId, parameters: &[Type]| {
        let parameters: Vec<_> = parameters.iter().map(|ty| type_name(table, ty)).collect();
        let owner = class_name(table, table.method(id).owner);
        format!("method {owner} {}({})", method.name, parameters.join(","))
    };
    let is_own = table.origin(method.owner) == Origin::Source;
    let member = |text: &str| text.rsplit(' ').next().unwrap_or_default().to_owned();
    let ours = show(id, &signature.parameters);
    let is_same = match is_own && !method.is_abstract {
        true => ours == theirs,
        false => {
            let above = table.overridden(id).into_iter().chain([id]);
            let mut all: Vec<_> =
                above.map(|it| show(it, &table.signature(it).parameters)).collect();
            // A model's variadic method stands for the real ones of each length.
            let count = theirs.matches(',').count() + usize::from(!theirs.ends_with("()"));
            all.extend(signature.spread(count).filter(|_| !is_own).map(|it| show(id, &it)));
            all.iter().any(|ours| member(ours) == member(theirs))
        }
    };
    verdict(is_same, "target", &ours, theirs)
}

fn same_type(table: &Table, node: &Expr, all: &[&Expr], fact: &Fact) -> Outcome {
    let is_same = |expr: &Expr| fact.ty.split('&').any(|it| it == type_name(table, &expr.ty));
    let declared = match &node.kind {
        ExprKind::Call(call) => Some(&table.signature(call.method).result),
        ExprKind::Field(field, _) => Some(table.field_type(*field)),
        ExprKind::Assign(..) => Some(&node.ty),
        _ => None,
    };
    // Under the cast that erasure needs, a generic member has its erased type.
    let is_generic = declared.is_some_and(|ty| ty.mentions(&|_| true));
    let is_cast = is_generic
        && all.iter().all(|it| !matches!(it.kind, ExprKind::Convert(_) | ExprKind::After(..)));
    let is_erased = declared.is_some_and(|ty| table.erasure(ty) == node.ty);
    // javac gives these the type of their target.
    let is_poly = matches!(node.kind, ExprKind::Conditional(..) | ExprKind::Yielded(..));
    let theirs = || fact.ty.split('&').filter_map(|name| named(table, name));
    let fits = || theirs().any(|ty| table.is_subtype(&table.boxed(&node.ty), &ty));
    // The cast that erasure needs is wrapped in a node with the member's own type.
    let wrapper = all.iter().rfind(|it| is_generic && matches!(it.kind, ExprKind::After(..)));
    let own = wrapper.map_or(&node.ty, |it| &it.ty);
    if node.ty == Type::Unknown {
        Outcome::Unknown
    } else if is_same(node)
        || (is_poly && fits())
        || ((is_generic || fact.kind == "TYPE_CAST") && all.iter().any(|it| is_same(it)))
    {
        Outcome::Same
    } else if is_cast && is_erased && is_under_cast(table, fact.span) {
        Outcome::Folded
    } else if theirs().any(|ty| table.is_subtype(&ty, own)) {
        Outcome::Wider
    } else {
        verdict(false, "type", &type_name(table, own), fact.ty)
    }
}

fn is_under_cast(table: &Table, span: Span) -> bool {
    let before = table.sources.text(Span { start: 0, end: span.start, ..span });
    before.trim_end_matches(|letter: char| letter == '(' || letter.is_whitespace()).ends_with(')')
}
