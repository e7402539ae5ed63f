//! Turns the terms of a flow clause into the scalars that two runs agree on.

use hushflow_ir::{Domain, Expr, Index, Item, Release, Span};
use hushflow_logic::{Attribute, Binder, Op, Scalar, Value};

use super::syntax::Node;
use super::translate::{
    Context, Failure, Math, Seq, Translated, Translator, Val, all, over, unsupported,
};
use hushflow_java_types::resolve::{Origin, Type};

/// A scalar inside a value.
struct Part {
    at: Position,
    value: Val,
}

#[derive(Clone)]
struct Position {
    name: String,
    span: Span,
    indices: Vec<Index>,
    /// Where this fails, the value has no such part.
    guard: Option<Expr>,
    is_output: bool,
}

impl Position {
    fn named(&self, suffix: &str) -> Position {
        Position { name: format!("{}{suffix}", self.name), ..self.clone() }
    }

    fn only_if(&self, condition: Expr) -> Position {
        let guard = Some(all(self.guard.iter().cloned().chain([condition]).collect()));
        Position { guard, ..self.clone() }
    }

    fn item(&self, value: Expr, domain: Domain) -> Item {
        Item {
            name: self.name.clone(),
            span: self.span,
            indices: self.indices.clone(),
            value,
            domain,
        }
    }
}

impl Translator<'_, '_> {
    /// What two runs agree on at the start if they agree on this term.
    pub fn releases(
        &mut self,
        term: &Node,
        declassifies: bool,
        context: &Context,
    ) -> Translated<Vec<Release>> {
        let calls = self.work.calls;
        let mut parts = match self.readings(term, false, context) {
            // KeY leaves `\result` out of what `\by \itself` assumes.
            Err(Failure::Absent(_)) => return Ok(Vec::new()),
            parts => parts?,
        };
        if !self.session.state().views.is_empty() {
            self.work.unfolds_views = true;
            let unfolded = self.readings(term, false, context);
            self.work.unfolds_views = false;
            parts.extend(unfolded.unwrap_or_default());
        }
        let mut releases = Vec::new();
        for Part { at, value } in parts {
            let terms = match value {
                Val::Java(made) if made.ty.is_reference() && self.work.calls > calls => {
                    self.content_of_result(&made.ty, &made.value, &at)
                }
                _ => self.scalar_item(&value, &at).into_iter().collect(),
            };
            let when = at.guard.unwrap_or(Expr::TRUE);
            for item in terms {
                add_release(Release { when: when.clone(), item, declassifies }, &mut releases);
            }
        }
        Ok(releases)
    }

    /// A released sequence once more, in the form in which a ghost or an assumed contract takes it.
    pub fn released_encoding(&mut self, term: &Node, context: &Context) -> Option<Release> {
        let encodes = self.session.state().encodes;
        let (calls, text) = self.collect(|t| match t.value(term, context) {
            Ok(Val::Seq(sequence @ Seq::Indexed(..))) => t.encode(&sequence, term.span).ok(),
            _ => None,
        });
        self.session.state().encodes = encodes;
        let (name, span, value) =
            (self.quote(term.span), term.span, text.filter(|_| calls.is_empty())?);
        let item = Item { name, span, indices: Vec::new(), value, domain: Domain::Plain };
        Some(Release { when: Expr::TRUE, item, declassifies: false })
    }

    /// A call may make its result anew in each run. The runs then agree on what it holds.
    fn content_of_result(&mut self, ty: &Type, object: &Expr, at: &Position) -> Vec<Item> {
        let is_new = Expr::apply(Op::IsNew, [object.clone()]);
        let mut items = self.attributes(ty, object, at);
        items.push(at.item(object.clone().equals(Expr::null()), Domain::Plain));
        items.push(
            at.item(is_new.choose(Expr::null(), object.clone()), self.l.inventory.placeholder(ty)),
        );
        items
    }

    /// What two runs must agree on at the end to agree on this term.
    pub fn outputs(&mut self, term: &Node, context: &Context) -> Translated<Vec<Item>> {
        self.work.defined.clear();
        let (mut items, mut all_zero) = (Vec::new(), Vec::new());
        for Part { at, value } in self.readings(term, true, context)? {
            let (Some((_, sort)), Some(mut item)) = (value.scalar(), self.scalar_item(&value, &at))
            else {
                continue;
            };
            let zero = Expr::from(Value::zero(sort));
            if let Some(guard) = &at.guard {
                item.value = guard.clone().choose(item.value, zero.clone());
            }
            let is_zero = item.value.clone().equals(zero);
            all_zero
                .push(at.indices.iter().rfold(is_zero, |body, i| over(Binder::Forall, i, body)));
            // Objects are compared up to a renaming of the new ones, which hides what they hold.
            let attributes = match &value {
                Val::Java(object) => self.attributes(&object.ty, &item.value, &at),
                _ => Vec::new(),
            };
            items.push(item);
            items.extend(attributes);
        }
        // A read through `null` has some value in the logic, and a difference in it is no leak.
        if !self.work.defined.is_empty() {
            let defined = all(std::mem::take(&mut self.work.defined));
            let what = format!("`{}` where it has no value", self.quote(term.span));
            self.l.out.span = term.span;
            self.ask_of_witness(defined.or(all(all_zero)), &what);
        }
        Ok(items)
    }

    /// The parts of a term, in Java's arithmetic too if that may give other values.
    fn readings(
        &mut self,
        term: &Node,
        is_output: bool,
        context: &Context,
    ) -> Translated<Vec<Part>> {
        let (name, span) = (self.quote(term.span), term.span);
        let at = Position { name, span, indices: Vec::new(), guard: None, is_output };
        let mut exact = Vec::new();
        self.l.out.span = span;
        self.work.overflows = false;
        let value = self.value(term, context)?;
        self.flatten(value, &at, &mut exact)?;
        let mut parts = Vec::new();
        if self.work.overflows {
            let value = self.value(term, &Context { math: Math::Java, ..context.clone() })?;
            self.flatten(value, &at, &mut parts)?;
        }
        parts.extend(exact);
        Ok(parts)
    }

    fn flatten(&mut self, value: Val, at: &Position, parts: &mut Vec<Part>) -> Translated<()> {
        self.nested(at.span, |t| t.flatten_one(value, at, parts))
    }

    fn flatten_one(&mut self, value: Val, at: &Position, parts: &mut Vec<Part>) -> Translated<()> {
        match value {
            Val::Seq(Seq::List(elements)) => {
                elements.iter().enumerate().try_for_each(|(index, each)| {
                    self.flatten(each.clone(), &at.named(&format!("[{index}]")), parts)
                })
            }
            Val::Seq(sequence @ Seq::Indexed(..)) => self.flatten_indexed(&sequence, at, parts),
            Val::Either(condition, sequence, scalar) => {
                let otherwise = condition.clone().negated();
                self.flatten(Val::truth(condition.clone()), &at.named(" is a sequence"), parts)?;
                let inner = at.only_if(condition.clone());
                self.guarded(&condition, |t| t.flatten(Val::Seq(sequence), &inner, parts))?;
                self.flatten((*scalar).clone(), &at.only_if(otherwise), parts)
            }
            Val::Java(unknown) if matches!(unknown.ty, Type::Unknown) => {
                unsupported(at.span, "a value of a class that is not among the sources")
            }
            value => {
                if let Val::Java(operand) = &value {
                    self.work.compared.push(operand.ty.clone());
                }
                parts.push(Part { at: at.clone(), value });
                Ok(())
            }
        }
    }

    fn flatten_indexed(
        &mut self,
        sequence: &Seq,
        at: &Position,
        parts: &mut Vec<Part>,
    ) -> Translated<()> {
        let value = Val::Integer(sequence.length(at.span)?);
        parts.push(Part { at: at.named(".length"), value });
        if self.work.unfolds_views {
            // Follows from the elements, and is the form in which a `set` stores them again.
            let value = Val::Seq(Seq::Encoded(self.encode(sequence, at.span)?));
            parts.push(Part { at: at.clone(), value });
        }
        self.each_element(sequence, at.span, |t, index, _, element| {
            let (mut inner, mut index) = (at.clone(), index.clone());
            if let Some(guard) = inner.guard.take_if(|_| at.is_output) {
                index.to = guard.choose(index.to, index.from.clone());
            }
            inner.indices.push(index);
            t.flatten(element, &inner, parts)
        })
    }

    /// Nothing for a constant, on which all runs agree.
    fn scalar_item(&mut self, value: &Val, at: &Position) -> Option<Item> {
        let (term, sort) = value.scalar().filter(|(term, _)| !matches!(term, Expr::Const(_)))?;
        let domain = match value {
            Val::Java(operand) => self.l.inventory.placeholder(&operand.ty),
            Val::Integer(_) if sort == Scalar::Bits(16) => {
                self.l.inventory.placeholder(&value.operand(at.span).ok()?.ty)
            }
            _ => Domain::Plain,
        };
        Some(at.item(term.clone(), domain))
    }

    /// The class and the immutable content of an object of this type.
    fn attributes(&mut self, ty: &Type, object: &Expr, at: &Position) -> Vec<Item> {
        let erased = self.table.erasure(ty);
        let class = erased.class_id().map(|class| self.table.class(class));
        let shown: &[Attribute] = match (erased.element(), class) {
            _ if !ty.is_reference() || matches!(ty, Type::Null) => &[],
            (Some(element), _) if element.is_reference() => &[Attribute::Tag, Attribute::Length],
            (Some(_), _) => &[Attribute::Length],
            _ if self.is_text(&erased) => &[Attribute::Text],
            _ if self.table.unboxed(ty).is_some() => &[Attribute::Bits],
            (_, Some(class)) if class.origin == Origin::Source => &[Attribute::Tag],
            _ => &Attribute::ALL,
        };
        let item = |attribute: &Attribute| {
            let suffix = match attribute {
                Attribute::Tag => ".getClass()",
                Attribute::Length => ".length",
                Attribute::Bits | Attribute::Text => "",
            };
            at.named(suffix).item(object.clone().attribute(*attribute), Domain::Plain)
        };
        shown.iter().map(item).collect()
    }
}

/// Runs that agree on `c ? t : u` agree on `t` where `c` holds in both. That is the paper's pair
/// (c, t), which the prover can use as it stands.
fn add_release(release: Release, releases: &mut Vec<Release>) {
    let arms = match &release.item.value {
        Expr::Apply(Op::Ite, parts) => <&[Expr; 3]>::try_from(&parts[..]).ok().cloned(),
        _ => None,
    };
    releases.push(release.clone());
    let Some([condition, then, otherwise]) = arms else { return };
    for (holds, value) in [(condition.clone(), then), (condition.negated(), otherwise)] {
        if !matches!(value, Expr::Const(_)) {
            let when = all(vec![release.when.clone(), holds]);
            let item = Item { value, ..release.item.clone() };
            releases.push(Release { when, item, ..release });
        }
    }
}
