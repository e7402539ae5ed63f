//! A policy with the defaults, as it applies to the places of one project.

mod defaults;
pub mod matching;
mod unmatched;

use std::sync::atomic::{AtomicBool, Ordering};

use hushflow_flow::{Label, Taint};
use hushflow_ir::scan::{Flows, SinkKind};
use hushflow_ir::{Diagnostic, Span};
use hushflow_java_flow::{Flow, Invoked, Mark, Owner, Rules};
use hushflow_java_syntax::ast::{Annotation, MethodDecl};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Table, Type};
use hushflow_policy::{Place, Policy, Release, SinkRule};
use rustc_hash::FxHashMap;

pub use defaults::Defaults;
use matching::{
    field_of_parameter, may_be_meant, may_run, names_field, names_method, names_parameter,
};
pub use unmatched::method_name;

/// The reasons for a default secret. A [`Mark`] numbers the policy's rules after these.
const REASONS: [&str; 4] = ["its name", "its key", "its annotation", "the bytes of a key"];
const BY_NAME: usize = 0;
const BY_KEY: usize = 1;
const BY_ANNOTATION: usize = 2;
const BY_SUMMARY: usize = 3;

pub struct Applied<'a> {
    table: &'a Table<'a>,
    pub policy: &'a Policy,
    pub defaults: &'static Defaults,
    /// For each label, the kinds of sink that may see it.
    allowed: Vec<Vec<SinkKind>>,
    /// That of each `[[secret]]`.
    labels: Vec<Label>,
    libraries: Vec<Vec<Flow>>,
    /// For each rule by its place, whether it has matched anything.
    matched: FxHashMap<Span, AtomicBool>,
}

/// What can make a place secret.
struct Candidate<'c> {
    name: Option<&'c str>,
    ty: &'c Type,
    annotations: &'c [Annotation],
    class: ClassId,
    /// Whether a rule names the place itself.
    is_named: &'c dyn Fn(&Place) -> bool,
}

pub fn internal(cause: impl std::fmt::Display) -> Vec<Diagnostic> {
    vec![Diagnostic::general(format!("internal error: {cause}")).with_help("please report it")]
}

impl<'a> Applied<'a> {
    pub fn new(table: &'a Table<'a>, policy: &'a Policy) -> Result<Applied<'a>, Vec<Diagnostic>> {
        let defaults = Defaults::shipped().as_ref().map_err(internal)?;
        let (mut allowed, mut labels, mut errors) = (vec![Vec::new()], Vec::new(), Vec::new());
        for rule in &policy.secrets {
            let mut kinds = rule.allow.clone();
            kinds.sort_unstable();
            kinds.dedup();
            if !allowed.contains(&kinds) {
                allowed.push(kinds.clone());
            }
            let label = allowed.iter().position(|it| *it == kinds).and_then(Label::new);
            let message =
                format!("a policy may have only {} different lists of `allow`", Label::COUNT - 1);
            labels.push(label.ok_or_else(|| vec![Diagnostic::at(rule.span, message)])?);
        }
        let mut read = |(text, span): &(String, Span)| {
            let help = "a flow is like `1 -> result`, `2 -> this` or `this -> exception`";
            let flows =
                Flow::parse(text).and_then(|flows| match flows.iter().all(Flow::has_target) {
                    true => Ok(flows),
                    false => Err("expected `->` and where it flows to".to_owned()),
                });
            flows
                .map_err(|cause| errors.push(Diagnostic::at(*span, cause).with_help(help)))
                .unwrap_or_default()
        };
        let libraries =
            policy.libraries.iter().map(|rule| rule.flows.iter().flat_map(&mut read).collect());
        let libraries = libraries.collect();
        let matched =
            unmatched::all(policy).into_iter().map(|it| (it.0, AtomicBool::new(false))).collect();
        if errors.is_empty() {
            Ok(Applied { table, policy, defaults, allowed, labels, libraries, matched })
        } else {
            Err(errors)
        }
    }

    /// Notes that the rule at this place matches, if it does.
    fn hit(&self, span: Span, is_match: bool) -> bool {
        if let Some(matched) = self.matched.get(&span).filter(|_| is_match) {
            matched.store(true, Ordering::Relaxed);
        }
        is_match
    }

    /// The first label in a taint that a kind of sink may not see.
    pub fn forbidden(&self, kind: SinkKind, taint: Taint) -> Option<Label> {
        let mut labels = (0..self.allowed.len()).filter_map(Label::new);
        labels.find(|&it| taint.depends_on(it) && !self.may_see(kind, it))
    }

    pub fn may_see(&self, kind: SinkKind, label: Label) -> bool {
        self.allowed[label.index()].contains(&kind)
    }

    /// Whether the mark is that of a rule on a field.
    pub fn names_field(&self, mark: Mark) -> bool {
        let rule = mark.rule.checked_sub(REASONS.len()).map(|it| &self.policy.secrets[it]);
        rule.is_some_and(|it| matches!(it.place, Place::Field(_)))
    }

    pub fn reason(&self, mark: Mark) -> String {
        match mark.rule.checked_sub(REASONS.len()) {
            Some(rule) => format!(
                "[[secret]] at {}",
                self.table.sources.place(self.policy.secrets[rule].span)
            ),
            None => format!("default: {}", REASONS[mark.rule]),
        }
    }

    /// That of a method, and of those that it overrides.
    fn declarations(&self, id: MethodId) -> impl Iterator<Item = &MethodDecl> {
        let above = if self.table.method(id).decl.is_some() {
            self.table.overridden(id)
        } else {
            Vec::new()
        };
        let is_own = self.table.origin(self.table.method(id).owner) == Origin::Source;
        let beside = if is_own { self.table.also_implemented(id) } else { Vec::new() };
        std::iter::once(id)
            .chain(above)
            .chain(beside)
            .filter_map(|it| self.table.method(it).decl.as_deref())
    }

    fn keys(&self, name: Option<&str>, annotations: &[(&Annotation, ClassId)]) -> Vec<String> {
        let is_keyed = |it: &&(&Annotation, ClassId)| {
            self.defaults
                .keyed_annotations
                .iter()
                .any(|name| matching::names_annotation(name, it.0))
        };
        // With no key of its own, it goes by the name of its place.
        let keys = |it: &(&Annotation, ClassId)| match matching::keys(self.table, it.0, it.1) {
            none if none.is_empty() => name.map(String::from).into_iter().collect(),
            keys => keys,
        };
        annotations.iter().filter(is_keyed).flat_map(keys).collect()
    }

    /// Of several rules for one place, that which allows least counts.
    fn decide(
        &self,
        covers: impl Fn(&Place) -> bool,
        default: impl FnOnce() -> Option<usize>,
    ) -> Option<Mark> {
        let rules = self.policy.secrets.iter().zip(&self.labels).enumerate();
        let rules = rules.filter(|(_, (rule, _))| self.hit(rule.span, covers(&rule.place)));
        let marks: Vec<_> =
            rules.map(|(index, (_, &label))| Mark { label, rule: REASONS.len() + index }).collect();
        let is_public =
            self.policy.publics.iter().filter(|it| self.hit(it.span, covers(&it.place))).count()
                > 0;
        for release in &self.policy.releases {
            if let Release::Proved { of, span, .. } = release {
                self.hit(*span, covers(of));
            }
        }
        match marks.first() {
            Some(&first) if marks.iter().all(|it| it.label == first.label) => Some(first),
            Some(&first) => Some(Mark { label: Label::default(), ..first }),
            None if is_public || !self.policy.default_secrets => None,
            None => default().map(|rule| Mark { label: Label::default(), rule }),
        }
    }

    /// The mark of a rule that may mean a place. That is enough to make it secret, and takes no default back.
    fn presumed(&self, may_mean: impl Fn(&Place) -> bool) -> Option<Mark> {
        let rules = self.policy.secrets.iter().zip(&self.labels).enumerate();
        let meant = rules.filter(|(_, (rule, _))| self.hit(rule.span, may_mean(&rule.place)));
        meant.last().map(|(index, (_, &label))| Mark { label, rule: REASONS.len() + index })
    }

    fn place(&self, candidate: &Candidate) -> Option<Mark> {
        let annotations = matching::with_meta(self.table, candidate.annotations, candidate.class);
        let (defaults, keys) = (self.defaults, self.keys(candidate.name, &annotations));
        let is_annotated =
            |name: &String| annotations.iter().any(|it| matching::names_annotation(name, it.0));
        let covers = |place: &Place| match place {
            Place::Name(pattern) => candidate.name.is_some_and(|name| pattern.is_match(name)),
            Place::Key(pattern) => keys.iter().any(|key| pattern.is_match(key)),
            Place::Annotation(name) => is_annotated(name),
            _ => (candidate.is_named)(place),
        };
        self.decide(covers, || match candidate.name {
            _ if defaults.annotations.iter().any(is_annotated) => Some(BY_ANNOTATION),
            _ if keys.iter().any(|key| defaults.is_secret_key(key)) => Some(BY_KEY),
            Some(name)
                if defaults.holds_text(self.table, candidate.ty)
                    && defaults.is_secret_name(name) =>
            {
                Some(BY_NAME)
            }
            _ => None,
        })
    }
}

impl Rules for Applied<'_> {
    fn has_releases(&self) -> bool {
        self.policy.releases.iter().any(|it| matches!(it, hushflow_policy::Release::Proved { .. }))
    }

    fn counts_guards(&self) -> bool {
        self.policy.flows == Flows::All
    }

    fn library_quotes(&self) -> bool {
        self.policy.library_exceptions_quote
    }

    fn wants(&self, kind: SinkKind) -> bool {
        self.policy.sinks.contains(&kind)
    }

    fn field(&self, id: FieldId) -> Option<Mark> {
        let (table, field) = (self.table, self.table.field(id));
        let is_named =
            |place: &Place| matches!(place, Place::Field(name) if names_field(table, name, id));
        // A library's static field is a constant, and the hidden ones have a name of the compiler's.
        let is_variable = if field.is_missing { !field.is_static } else { field.decl.is_some() };
        let of_class = &table.class(field.owner).decl.annotations;
        let own = field.decl.iter().flat_map(|it| &it.annotations);
        let is_marker = |it: &&Annotation| it.arguments.is_empty() && !field.is_static;
        let annotations: Vec<_> = own.chain(of_class.iter().filter(is_marker)).cloned().collect();
        let (name, ty) = (is_variable.then_some(&*field.name), table.field_type(id));
        self.place(&Candidate {
            name,
            ty,
            annotations: &annotations,
            class: field.owner,
            is_named: &is_named,
        })
    }

    fn parameter(&self, id: MethodId, index: usize) -> Option<Mark> {
        let (table, method) = (self.table, self.table.method(id));
        let parameter = method.decl.as_ref()?.parameters.get(index)?;
        let is_named = |place: &Place| match place {
            Place::Parameter(name, which) => names_parameter(table, name, which, id, index),
            Place::Field(name) => {
                field_of_parameter(table, id, index).is_some_and(|it| names_field(table, name, it))
            }
            _ => false,
        };
        // On a setter, such an annotation speaks of the parameter.
        let is_setter = matches!(table.signature(id), it if it.parameters.len() == 1 && it.result == Type::Void);
        let of_method = method.decl.iter().flat_map(|it| &it.annotations).filter(|_| is_setter);
        let of_parameters = self.declarations(id).filter_map(|it| it.parameters.get(index));
        let annotations: Vec<_> =
            of_parameters.flat_map(|it| &it.annotations).chain(of_method).cloned().collect();
        let (ty, annotations) = (&table.signature(id).parameters[index], &annotations);
        let meant = self.presumed(|place| match place {
            Place::Parameter(name, which) if *method.name == name.name => table
                .also_implemented(id)
                .iter()
                .any(|&it| names_parameter(table, name, which, it, index)),
            _ => false,
        });
        let name = Some(&*parameter.name);
        self.place(&Candidate { name, ty, annotations, class: method.owner, is_named: &is_named })
            .or(meant)
    }

    fn local(
        &self,
        name: &str,
        ty: &Type,
        annotations: &[Annotation],
        owner: &Owner,
    ) -> Option<Mark> {
        let class = owner.class(self.table);
        self.place(&Candidate { name: Some(name), ty, annotations, class, is_named: &|_| false })
    }

    fn result(&self, invoked: Invoked, ty: &Type) -> Option<Mark> {
        let (table, method) = (self.table, self.table.method(invoked.method));
        let is_named = |place: &Place| matches!(place, Place::Result(name) if names_method(table, name, invoked));
        let is_own = !method.is_missing && table.origin(method.owner) == Origin::Source;
        let is_getter = !(is_own && method.has_body())
            && *ty != Type::Void
            && self
                .defaults
                .is_getter(&method.name, table.signature(invoked.method).parameters.len());
        // On a method, such an annotation speaks of the parameter.
        let declarations = self.declarations(invoked.method).filter(|_| *ty != Type::Void);
        let annotations = &declarations.flat_map(|it| &it.annotations).cloned().collect::<Vec<_>>();
        let name = is_getter.then_some(&*method.name);
        // With no signature, its type is only what the call's place takes.
        let is_vague = method.is_made_up() && table.erasure(ty) == table.object();
        let ty = if is_vague { &Type::Unknown } else { ty };
        let known = Candidate { name, ty, annotations, class: method.owner, is_named: &is_named };
        let meant = self.presumed(
            |place| matches!(place, Place::Result(name) if may_be_meant(table, name, invoked)),
        );
        self.place(&known).or(meant)
    }

    fn key(&self, key: &str) -> Option<Mark> {
        let covers = |place: &Place| matches!(place, Place::Key(pattern) if pattern.is_match(key));
        self.decide(covers, || self.defaults.is_secret_key(key).then_some(BY_KEY))
    }

    fn key_start(&self, start: &str) -> Option<Mark> {
        self.presumed(|place| matches!(place, Place::Key(pattern) if pattern.is_match(start)))
    }

    fn material(&self, invoked: Invoked) -> Option<Mark> {
        let covers = |place: &Place| matches!(place, Place::Result(name) if names_method(self.table, name, invoked));
        self.decide(covers, || Some(BY_SUMMARY))
    }

    fn is_released(&self, invoked: Invoked) -> bool {
        let trusts = |release: &&Release| match release {
            Release::Trusted { method, span } => {
                self.hit(*span, names_method(self.table, method, invoked))
            }
            Release::Proved { .. } => false,
        };
        self.policy.releases.iter().filter(trusts).count() > 0
    }

    fn seen_arguments(&self, invoked: Invoked) -> Option<Vec<usize>> {
        let (mut seen, signature) = (None, self.table.signature(invoked.method));
        for rule in &self.policy.sink_rules {
            let SinkRule::Call { method, arguments, span } = rule else { continue };
            let all = || (0..signature.parameters.len()).collect();
            let mut indices: Vec<usize> = arguments
                .as_ref()
                .map_or_else(all, |it| it.iter().map(|number| number - 1).collect());
            indices.retain(|&it| signature.is_variadic || it < signature.parameters.len());
            if self.hit(
                *span,
                (arguments.is_none() || !indices.is_empty())
                    && may_run(self.table, method, invoked),
            ) {
                seen.get_or_insert_with(Vec::new).extend(indices);
            }
        }
        seen
    }

    fn is_result_seen(&self, invoked: Invoked) -> bool {
        let sees = |rule: &&SinkRule| match rule {
            SinkRule::Result { method, span } => self.hit(
                *span,
                names_method(self.table, method, invoked)
                    || may_be_meant(self.table, method, invoked),
            ),
            SinkRule::Call { .. } => false,
        };
        self.policy.sink_rules.iter().filter(sees).count() > 0
    }

    fn summary(&self, invoked: Invoked) -> Option<&[Flow]> {
        let rules = self.policy.libraries.iter().zip(&self.libraries);
        let matching = rules.filter(|(rule, _)| {
            self.hit(rule.span, names_method(self.table, &rule.method, invoked))
        });
        matching.max_by_key(|(rule, _)| rule.method.parameters.is_some()).map(|it| it.1.as_slice())
    }
}
