//! The default for a call with no model.
//!
//! One hidden variable, the world, stands for all that the library knows. A call adds its operands
//! to it, and its result, its writes and whether it throws are unknown functions of it. `reach`
//! has what the library does to the objects that it is given.

use hushflow_ir::{Expr, Meaning, StmtKind, VarId};
use hushflow_logic::{Attribute, Sort};

use super::kinds::canonical;
use super::{Call, Exposure, Lowerer, Operand, Write};
use hushflow_java_types::resolve::{FieldId, MethodId, NAMELESS, Origin, Table, Type};

/// Why the default does not cover a method, if it does not.
fn refusal(table: &Table, id: MethodId) -> Option<&'static str> {
    let (method, name) = (table.method(id), &*table.method(id).name);
    let of = |classes: &[&str]| {
        let mut library = table
            .ancestors(method.owner)
            .iter()
            .filter(|&&class| table.origin(class) != Origin::Source);
        library.any(|&class| classes.contains(&table.simple_name(class)))
    };
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    let owner = table.name(method.owner);
    let is_pool = owner.contains("Executor")
        || owner.contains("ForkJoin")
        || of(&["Timer", "RecursiveTask", "RecursiveAction"]);
    let task = table.signature(id).parameters.first();
    let runnable = table.library_type("java.lang.Runnable");
    let takes_task = task.is_some_and(|ty| *ty == Type::Unknown || table.is_subtype(ty, &runnable));
    // A receiver of unknown type may be a thread or a pool.
    let starts_thread = (of(&["Thread", NAMELESS]) && name == "start")
        || (of(&[NAMELESS]) && takes_task && starts(&["submit", "execute", "schedule"]))
        || (is_pool && starts(&["submit", "execute", "invoke", "schedule", "fork", "new"]))
        || (of(&["CompletableFuture", "CompletionStage"]) && name.ends_with("Async"))
        || matches!(name, "parallel" | "parallelStream" | "addShutdownHook");
    let is_reflective = owner.starts_with("java.lang.invoke.")
        || of(&["Unsafe", "MethodHandles", "ObjectInputStream", "ServiceLoader"])
        || (of(&["Method", "Field", "Constructor"])
            && starts(&["invoke", "get", "set", "newInstance"]))
        || (of(&["Class", "ClassLoader"])
            && starts(&["forName", "newInstance", "loadClass", "defineClass"]));
    if name.starts_with("set") && name.ends_with("UncaughtExceptionHandler") {
        return Some("sets code that runs when a thread dies, which has no model");
    }
    match (starts_thread, is_reflective) {
        (true, _) => Some("may start a thread, and threads are outside the model"),
        (_, true) => Some("can reach any code or field by reflection, and has no model"),
        _ => None,
    }
}

impl Lowerer<'_> {
    pub fn world(&mut self) -> VarId {
        self.hidden_state("$library", Sort::I64)
    }

    /// An unknown function of the world and of these values.
    pub fn of_world(
        &mut self,
        name: &str,
        values: Vec<(Expr, Sort)>,
        result: Sort,
        meaning: Meaning,
    ) -> Expr {
        let all = [(Expr::Var(self.world()), Sort::I64)].into_iter().chain(values);
        let (arguments, parameters): (Vec<_>, Vec<_>) = all.unzip();
        let fits = |l: &Self, name: &String| {
            let known = l.functions.get(name).map(|&id| l.program.function(id));
            known.is_none_or(|known| known.parameters == parameters && known.result == result)
        };
        let mut names =
            std::iter::successors(Some(name.to_owned()), |name| Some(format!("{name}'")));
        let name = names.find(|name| fits(self, name)).unwrap_or_default();
        Expr::Call(self.function(&name, &parameters, result, meaning), arguments)
    }

    /// Lets the library know these values.
    pub fn tell(&mut self, name: &str, values: Vec<(Expr, Sort)>) {
        let (known, world) =
            (self.of_world(name, values, Sort::I64, Meaning::Unknown), self.world());
        self.assign(world, known);
    }

    /// Lets the library know these operands, and reach what they reach.
    pub(super) fn hand_over(&mut self, name: &str, operands: Vec<Operand>) {
        let mut values = Vec::new();
        for Operand { ty, value } in operands {
            let value = self.keep(value, ty.sort());
            values.push((value.clone(), ty.sort()));
            if ty.is_reference() {
                values.extend(
                    Attribute::ALL
                        .map(|attribute| (value.clone().attribute(attribute), attribute.sort())),
                );
                self.expose(&ty, value);
            }
        }
        self.tell(name, values);
    }

    pub fn unmodelled(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        let (name, signature) = (table.method_name(call.method), table.signature(call.method));
        if let Some(reason) = refusal(table, call.method) {
            self.unsupported(format!("`{name}` {reason}"));
            // No run gets past that, so any value will do.
            let has_result = signature.result != Type::Void;
            return has_result.then(|| self.result_variable(signature.result.sort()).into());
        }
        self.note(&format!("default for {name}, which has no model"));
        let receiver = call.receiver.iter().map(|value| (Type::class(method.owner), value));
        let typed = receiver.chain(signature.parameters.iter().cloned().zip(&call.arguments));
        let mut operands: Vec<_> =
            typed.map(|(ty, value)| Operand { ty, value: value.clone() }).collect();
        self.withhold_classes(call.method, &mut operands);
        for (index, operand) in operands.iter().enumerate() {
            let is_receiver = index == 0 && call.receiver.is_some();
            let how = if is_receiver { Exposure::Reached } else { Exposure::Argument };
            self.hooks.exposed(self, &operand.ty, how);
        }
        self.hand_over(&name, operands);
        self.expect_from_library(&signature.result);
        self.expect_from_library(&table.library_type("java.lang.Throwable"));
        if call.receiver.is_some() {
            self.expect_owners(method.owner, &method.name);
        }
        self.let_library_run();
        let throws = self.of_world("the library throws", Vec::new(), Sort::BOOL, Meaning::Mishap);
        self.when(throws, |l| {
            l.foreign_tag();
            let exception =
                l.of_world("exception of the library", Vec::new(), Sort::OBJECT, Meaning::Unknown);
            l.throw(exception);
        });
        (signature.result != Type::Void).then(|| {
            let value = self.library_value(&format!("result of {name}"), &signature.result);
            self.keep(value, signature.result.sort())
        })
    }

    /// A value that the library gives.
    pub(super) fn library_value(&mut self, name: &str, ty: &Type) -> Expr {
        let value = self.of_world(name, Vec::new(), ty.sort(), Meaning::Unknown);
        let is_missing = |class| self.table.origin(class) == Origin::Missing;
        if *ty != Type::Unknown && !ty.class_id().is_some_and(is_missing) {
            return self.admit(ty, value);
        }
        // A proof covers any object. A witness gets one that is good only for further such calls,
        // so that a logger does not hide a real leak beside it.
        self.epoch += usize::from(!self.library.has_stand_in);
        self.library.has_stand_in = true;
        let is_other = self.of_world(
            "the library gives another object",
            Vec::new(),
            Sort::BOOL,
            Meaning::Mishap,
        );
        is_other.choose(value, self.stand_in())
    }

    fn stand_in(&mut self) -> Expr {
        canonical(self.foreign_tag(), Default::default())
    }

    /// A run that looks at which object the library gave is no witness.
    pub(super) fn doubt(&mut self, ty: &Type, object: &Expr) {
        if self.in_specification()
            || self.table.is(ty, "java.lang.String")
            || !self.table.is_open(ty)
        {
            return;
        }
        let procedure = self.deferred("$doubt", &[Sort::OBJECT], None, |l, given| {
            if l.library.has_stand_in {
                let is_stand_in = given[0].clone().equals(l.stand_in());
                let which = l.of_world(
                    "which object the library gave",
                    Vec::new(),
                    Sort::BOOL,
                    Meaning::Unknown,
                );
                l.when(is_stand_in, |l| l.emit(StmtKind::If(which, Vec::new(), Vec::new())));
            }
            None
        });
        self.quietly(|l| l.invoke(procedure, vec![object.clone()]));
    }

    pub(super) fn read_unmodelled(&mut self, field: FieldId, object: Option<Expr>) -> Expr {
        let (name, ty) = (self.table.field_name(field), self.table.field_type(field));
        self.note(&format!("default for {name}, which has no model"));
        let owner = Type::class(self.table.field(field).owner);
        let is_static = object.is_none();
        if let Some(value) = object {
            self.expect_owners(self.table.field(field).owner, &self.table.field(field).name);
            self.hand_over(&format!("read {name}"), vec![Operand { ty: owner, value }]);
        }
        if self.expect_from_library(ty) || !is_static {
            self.let_library_run();
        }
        let value = self.library_value(&name, ty);
        self.keep(value, ty.sort())
    }

    pub(super) fn write_unmodelled(&mut self, write: &Write) {
        let (name, field) = (self.table.field_name(write.field), self.table.field(write.field));
        self.note(&format!("default for {name}, which has no model"));
        let object =
            write.object.clone().map(|value| Operand { ty: Type::class(field.owner), value });
        let value =
            Operand { ty: self.table.field_type(write.field).clone(), value: write.value.clone() };
        self.hand_over(&format!("write {name}"), object.into_iter().chain([value]).collect());
        if write.object.is_some() {
            self.expect_owners(field.owner, &field.name);
            self.let_library_run();
        }
    }
}
