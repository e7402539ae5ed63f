//! Sources and sinks in the program's state: fields, parts of arrays, and access paths.

use hushflow_ir::{Expr, Start, StmtKind, VarId};
use hushflow_logic::{Attribute, Op, Sort, Value, deep};

use super::inputs::{Input, Secrecy, increment};
use super::names::{same_name, simple};
use super::observe::{Sink, each_index, has_no_aliases};
use super::rules::{Rule, Step, Subject};
use super::weave::Weaver;
use hushflow_java_link::{Emit, Linker, Write, library};
use hushflow_java_types::resolve::{FieldId, Origin, Table, Type};

/// Such as `Account.balance` or `int[].length`.
pub fn label(table: &Table, owner: &Type, step: &Step) -> String {
    format!("{}.{}", simple(&table.type_name(owner)), step.name(table))
}

fn is_static(table: &Table, step: &Step) -> bool {
    matches!(step, Step::Field(field) if table.field(*field).is_static)
}

fn is_set(object: &Expr) -> Expr {
    object.clone().equals(Expr::null()).negated()
}

fn store(l: &mut Linker, field: FieldId, object: &Expr, value: Expr) {
    l.store(&Write { field, object: Some(object.clone()), value, is_initialiser: false });
}

fn names_undeclared(table: &Table, rule: &Rule, field: FieldId) -> Option<String> {
    let Subject::Undeclared { class, name } = &rule.subject else { return None };
    let field = table.field(field);
    let is_named = field.is_missing && *field.name == **name;
    let owners = table.ancestors(field.owner).iter();
    // An object whose type nobody knows may be of the named class.
    let may_be = |&id| id == table.nameless_class() || same_name(table.name(id), class);
    let is_named = is_named && owners.into_iter().any(may_be);
    is_named.then(|| format!("{}.{name}", simple(class)))
}

impl<'p> Weaver<'p> {
    pub fn state_sources(&self) -> impl Iterator<Item = (&'p Type, &'p Step, Secrecy)> {
        self.sources().filter_map(|(rule, secrecy)| match &rule.subject {
            Subject::State(owner, step) => Some((owner, step, secrecy)),
            _ => None,
        })
    }

    fn state_sinks(&self) -> impl Iterator<Item = (&'p Type, &'p Step)> {
        self.sinks().filter_map(|rule| match &rule.subject {
            Subject::State(owner, step) => Some((owner, step)),
            _ => None,
        })
    }

    pub fn is_source(&self, field: FieldId) -> bool {
        self.state_sources().any(|(_, step, _)| *step == Step::Field(field))
    }

    /// Makes the sources inputs in the initial state.
    pub fn start_sources(&self, l: &mut Linker) {
        for (_, step, secrecy) in self.state_sources() {
            let variable = match step {
                Step::Field(field) => start_as_input(l, *field),
                Step::Content(element) => l.elements(element),
                Step::Length(_) => continue,
            };
            if secrecy == Secrecy::Secret {
                self.inputs.hide(variable);
                l.inventory.pin(variable);
            }
        }
    }

    /// An input such as a `List<User>` may hold objects that have a secret field.
    pub fn expect_holders(&self, l: &mut Linker, ty: &Type) {
        let table = l.table;
        for inner in ty.arguments().iter().chain(ty.element()).map(Type::without_wildcard) {
            let has_secret = |(owner, step, secrecy): (&Type, &Step, Secrecy)| {
                secrecy == Secrecy::Secret
                    && !is_static(table, step)
                    && table.is_subtype(inner, owner)
            };
            if inner.class_id().is_some() && self.state_sources().any(has_secret) {
                l.inventory.domain(inner);
            }
            self.expect_holders(l, inner);
        }
    }

    /// Gives the sources of a new object their values.
    pub fn fill_sources(&self, l: &mut Linker, ty: &Type, object: &Expr) {
        for (owner, step, secrecy) in self.state_sources() {
            if !l.table.is_subtype(ty, owner) || is_static(l.table, step) {
                continue;
            }
            let input = Input { name: label(l.table, owner, step), ty: step.ty(l.table), secrecy };
            match step {
                Step::Field(field) => {
                    let value = l.at(l.table.field(*field).span, |l| self.inputs.next(l, &input));
                    store(l, *field, object, value);
                }
                Step::Content(_) if secrecy == Secrecy::Secret => self.fill_row(l, &input, object),
                Step::Content(_) | Step::Length(_) => {}
            }
        }
    }

    /// A source keeps its input, whatever its initialiser or a constructor of its class says.
    pub fn write(&self, l: &mut Linker, write: &Write) {
        let (table, field) = (l.table, l.table.field(write.field));
        let is_initial = write.is_initialiser || l.is_initialising(field.owner, field.is_static);
        if !is_initial {
            return l.store(write);
        }
        let ty = table.field_type(write.field);
        let value = match table.origin(field.owner) == Origin::Source || ty.element().is_some() {
            true => self.conceal_array(l, ty, write.value.clone()),
            false => write.value.clone(),
        };
        let write = Write { value, object: write.object.clone(), ..*write };
        let mut sources =
            self.state_sources().filter(|(_, step, _)| **step == Step::Field(write.field));
        let Some((owner, step, first)) = sources.next() else { return l.store(&write) };
        let secrecy =
            sources.map(|source| source.2).find(|it| *it == Secrecy::Secret).unwrap_or(first);
        let keeps_input = match &write.object {
            Some(object) if owner.class_id() != Some(field.owner) => {
                l.instance_of(object.clone(), owner)
            }
            _ => Expr::TRUE,
        };
        // As in `replace`, the program's own value stays possible where dropping it could hide a flow.
        let is_dropped = if secrecy == Secrecy::Secret && has_no_aliases(table, ty) {
            keeps_input
        } else {
            let name = format!("{} is replaced", label(table, owner, step));
            keeps_input.and(self.inputs.next(l, &Input { name, ty: Type::BOOLEAN, secrecy }))
        };
        l.when(is_dropped.negated(), |l| l.store(&write));
    }

    /// Makes secret what a path leads to from a value, and gives the value that takes its place.
    pub fn conceal(
        &self,
        l: &mut Linker,
        name: &str,
        ty: &Type,
        value: Expr,
        path: &[Step],
    ) -> Expr {
        let table = l.table;
        let secret = |name: &str, ty| Input { name: name.to_owned(), ty, secrecy: Secrecy::Secret };
        let Some((step, rest)) = path.split_first() else {
            return self.replace(l, &secret(name, ty.clone()), value);
        };
        let (name, part_type) = (format!("{name}.{}", step.name(table)), step.ty(table));
        let holder = l.temporary("$holder", Sort::OBJECT);
        l.assign(holder, value);
        let object = Expr::Var(holder);
        let owner = match step {
            Step::Field(field) => Type::class(table.field(*field).owner),
            Step::Content(element) | Step::Length(element) => element.clone().array(),
        };
        let has_part = match table.is_subtype(ty, &owner) {
            true => is_set(&object),
            false => l.instance_of(object.clone(), &owner),
        };
        l.when(has_part, |l| match step {
            Step::Field(field) => {
                let part = l.load(*field, Some(object.clone()));
                let part = deep(|| self.conceal(l, &name, &part_type, part, rest));
                store(l, *field, &object, part);
            }
            Step::Content(_) if rest.is_empty() => {
                self.fill_row(l, &secret(&name, part_type), &object)
            }
            Step::Content(element) => each_index(l, &object, |l, index| {
                let map = l.elements(element);
                let part = Expr::Var(map).select(object.clone()).select(index.clone());
                let value = deep(|| self.conceal(l, &name, element, part, rest));
                l.emit(StmtKind::Store { map, keys: vec![object.clone(), index], value });
            }),
            Step::Length(element) => {
                let length = self.inputs.next(l, &secret(&name, Type::INT));
                let length = Expr::apply(Op::Lt, [length.clone(), Expr::i32(0)])
                    .choose(Expr::i32(0), length);
                let is_resized =
                    length.clone().equals(object.clone().attribute(Attribute::Length)).negated();
                l.when(is_resized, |l| {
                    let resized = l.copy_array(element, &object, length);
                    l.assign(holder, resized);
                });
            }
        });
        object
    }

    fn fill_row(&self, l: &mut Linker, input: &Input, array: &Expr) {
        let (map, value) = (l.elements(&input.ty), self.inputs.next_row(l, input));
        l.emit(StmtKind::Store { map, keys: vec![array.clone()], value });
    }

    /// The object at which a sink is read. Public inputs choose it among the initial objects and
    /// those that the run makes, so that a proof covers each of them.
    fn watched(&self, l: &mut Linker, owner: &Type) -> VarId {
        let name = format!("observed {}", l.table.type_name(owner));
        self.inputs.variable(l, &Input::public(name, owner.clone()), Sort::OBJECT)
    }

    /// Counts a new object among those at which sinks can be read. A copy's class is not known.
    pub fn watch(&self, l: &mut Linker, class: Option<&Type>, object: &Expr) {
        let mut counted = Vec::new();
        for (owner, step) in self.state_sinks() {
            if class.is_some_and(|class| !l.table.is_subtype(class, owner))
                || is_static(l.table, step)
                || counted.contains(&owner)
            {
                continue;
            }
            counted.push(owner);
            let name = l.table.type_name(owner);
            let watched = self.watched(l, owner);
            let number = Input::public(format!("number of the observed {name}"), Type::INT);
            let number = self.inputs.value(l, &number, None);
            let made = l.global(&format!("$made {name}"), Sort::I32, Start::Zero);
            let counts = class.map_or_else(|| l.instance_of(object.clone(), owner), |_| Expr::TRUE);
            l.when(counts, |l| {
                let is_chosen = number.equals(made.into());
                l.assign(watched, is_chosen.choose(object.clone(), watched.into()));
                increment(l, made);
            });
        }
    }

    /// Reads the sinks in the state, after an entry has returned.
    pub fn show_state(&self, l: &mut Linker) {
        if self.sinks().any(|rule| matches!(rule.subject, Subject::Undeclared { .. })) {
            // Such a field is part of what the library knows, which `indirect` shows.
            library::run(l);
        }
        for (owner, step) in self.state_sinks() {
            let (sink, ty) = (Sink(label(l.table, owner, step).into()), step.ty(l.table));
            if let Step::Field(field) = step
                && is_static(l.table, step)
            {
                l.initialise(l.table.field(*field).owner);
                let value = l.load(*field, None);
                sink.show(l, &ty, value);
                continue;
            }
            let object = Expr::Var(self.watched(l, owner));
            match step {
                Step::Field(field) => {
                    let value = l.load(*field, Some(object.clone()));
                    sink.show(
                        l,
                        &ty,
                        is_set(&object).choose(value, Value::zero(ty.scalar()).into()),
                    );
                }
                Step::Content(element) => sink.show_elements(l, element, &object),
                Step::Length(_) => sink.emit(l, vec![object.attribute(Attribute::Length)]),
            }
        }
    }

    /// Nothing is known of a field with no declaration, so each read of it is an input.
    pub fn undeclared_source(&self, l: &mut Linker, field: FieldId) -> Option<Expr> {
        let table = l.table;
        let mut secrets = self.sources().filter(|(_, secrecy)| *secrecy == Secrecy::Secret);
        let name = secrets.find_map(|(rule, _)| names_undeclared(table, rule, field))?;
        let ty = table.field_type(field).clone();
        Some(self.inputs.next(l, &Input { name, ty, secrecy: Secrecy::Secret }))
    }

    /// Each write to such a field is an output.
    pub fn undeclared_sink(&self, l: &mut Linker, write: &Write) {
        let table = l.table;
        if let Some(name) = self.sinks().find_map(|rule| names_undeclared(table, rule, write.field))
        {
            Sink(name.into()).show(l, table.field_type(write.field), write.value.clone());
        }
    }
}

fn start_as_input(l: &mut Linker, field: FieldId) -> VarId {
    let (variable, ty) = (l.field_variable(field), l.table.field_type(field));
    let domain = l.inventory.domain(ty);
    let declared = &mut l.out.program.variables[variable.0 as usize];
    (declared.start, declared.domain) = (Start::Input, domain);
    variable
}
