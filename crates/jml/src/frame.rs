//! The check of `assignable`, on a program of its own so that no verdict can feel it.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use hushflow_ir::{Claim, Diagnostic, Expr, Goal, ProcedureId, SideCheck, Span, Start, VarId};
use hushflow_logic::{Op, Sort};

use super::obligation::{Task, complete};
use super::reach::Reach;
use super::session::Session;
use super::specs::Specs;
use super::syntax::{self, Case, ClauseKind};
use super::translate::{Context, Location, Translator};
use super::watch::{Watch, instrument};
use hushflow_java_link::{Emit, Heap, Linker};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{Origin, Table};

/// A body or a loop, and what it may assign.
pub struct Frame {
    span: Span,
    /// The end of the warning.
    promise: &'static str,
    pub listed: Vec<Location>,
    /// The procedures that run before and after it. They are filled when all code is lowered.
    pub enter: ProcedureId,
    pub leave: ProcedureId,
}

/// One check for each clause that is understood and each variable that the body writes.
pub fn checks(
    codes: &Codes,
    specs: &Specs,
    task: &Task,
    deadline: Instant,
) -> Option<Vec<SideCheck>> {
    let (table, declared) = (codes.table, task.subject.declared);
    let case = &specs.cases(declared)[task.case];
    let own = match specs.is_pure(table, declared) {
        true => Some((table.method(declared).span, "it is `pure`")),
        false => clause(case).map(|span| (span, "this clause does not list it")),
    };
    (own.is_some() || has_inner_clause(table, task)).then_some(())?;
    let session = Session::new(specs);
    session.state().frames = Some(Vec::new());
    let mut l = Linker::new(codes, &session, Heap::Arbitrary);
    (l.out.span, l.deadline) = (task.span, Some(deadline));
    Translator::run(&mut l, &session, |t| {
        t.unobserved_call(task.subject, case, |t, before, call| {
            let listed = own.and_then(|own| Some((own, t.assignable(declared, case, before)?)));
            t.framed(listed, |t| t.l.append(call));
        })
    })?;
    let mut finished = l.finish().ok()?;
    let heap = complete(table, &mut finished, &session, task.span);
    let frames = session.state().frames.take()?;

    // What the library keeps inside its objects is no location that a clause could list.
    let fields = finished.fields.iter().map(|(field, variable)| (table.field(*field), *variable));
    let fields = fields.filter(|(field, _)| table.origin(field.owner) == Origin::Source);
    let mut named: BTreeSet<VarId> = fields.map(|(_, variable)| variable).collect();
    named.extend(session.state().ghosts.values());
    let program = Arc::make_mut(&mut finished.program);
    named.extend(heap.all.iter().filter(|map| program.variable(**map).name.is_empty()));
    let written = Reach::of(program, [&program.body]).written;
    named.retain(|variable| written.contains_key(variable));

    let pairs = frames.iter().flat_map(|frame| named.iter().map(move |each| (frame, *each)));
    let watches: Vec<_> = pairs.map(|(frame, each)| Watch::new(program, frame, each)).collect();
    program.procedures.iter_mut().for_each(|procedure| instrument(&mut procedure.body, &watches));
    let subject = table.method_name(task.subject.method);
    let check = |watch: &Watch| {
        let Frame { span, promise, .. } = *watch.frame;
        let what = match finished.program.variable(watch.variable).name.as_str() {
            "" => "an element of an array".to_owned(),
            name => format!("`{name}`"),
        };
        let warning = Diagnostic::at(span, format!("{subject} can change {what}, but {promise}"));
        let claim = Claim::Holds(Expr::from(watch.is_broken).negated());
        SideCheck { goal: Goal { program: finished.program.clone(), claim }, warning }
    };
    Some(watches.iter().map(check).collect())
}

/// The place of the first `assignable`, unless it allows everything.
fn clause(case: &Case) -> Option<Span> {
    let mut clauses = case.clauses.iter().filter_map(|clause| match &clause.kind {
        ClauseKind::Assignable(list) => Some((clause.span, list)),
        _ => None,
    });
    let (span, list) = clauses.next()?;
    (!list.iter().any(|node| node.is_builtin(r"\everything"))).then_some(span)
}

fn has_inner_clause(table: &Table, task: &Task) -> bool {
    let method = table.method(task.subject.method);
    let Some(body) = method.decl.as_ref().and_then(|decl| decl.body.as_ref()) else { return false };
    let Span { start, end, .. } = body.span();
    let comments = table.class(method.owner).unit.comments.iter();
    let inside = comments.filter(|comment| (start..end).contains(&comment.start));
    let annotations = inside.filter_map(|comment| syntax::parse(table.sources, &[*comment]).ok());
    annotations.flat_map(|annotation| annotation.cases).any(|case| clause(&case).is_some())
}

impl Translator<'_, '_> {
    /// Lowers a loop, in a frame if it has a clause and stands in the method whose frames are checked.
    pub fn framed_loop(&mut self, cases: &[Case], context: &Context, code: impl FnOnce(&mut Self)) {
        let is_wanted = {
            let state = self.session.state();
            state.frames.is_some() && state.entry.as_ref().map(|entry| entry.0) == context.method
        };
        let listed = match cases {
            [case] if is_wanted => clause(case).and_then(|span| {
                Some((
                    (span, "this clause of its loop does not list it"),
                    self.listed(case, context)?,
                ))
            }),
            _ => None,
        };
        self.framed(listed, code);
    }

    fn framed(
        &mut self,
        clause: Option<((Span, &'static str), Vec<Location>)>,
        code: impl FnOnce(&mut Self),
    ) {
        let Some(((span, promise), mut listed)) = clause else { return code(self) };
        let name = format!("frame {}", self.l.out.program.variables.len());
        // Callees compare their writes with the keys, and so cannot have them in locals.
        for (index, location) in listed.iter_mut().enumerate() {
            for (level, (key, sort)) in
                location.keys.iter_mut().zip([Sort::OBJECT, Sort::I32]).enumerate()
            {
                let shared = self.l.global(&format!("{name} {index} {level}"), sort, Start::Zero);
                self.l.assign(shared, std::mem::replace(key, shared.into()));
            }
        }
        let [enter, leave] =
            ["enter", "leave"].map(|step| self.empty_procedure(&format!("{step} {name}")));
        if let Some(frames) = &mut self.session.state().frames {
            frames.push(Frame { span, promise, listed, enter, leave });
        }
        // A recursive call that enters the frame again overwrites what this entry has kept.
        let entries = self.l.global(&name, Sort::I32, Start::Zero);
        self.l.assign(entries, Expr::apply(Op::Add, [entries.into(), Expr::i32(1)]));
        let entry = self.l.keep(entries.into(), Sort::I32);
        self.l.invoke(enter, Vec::new());
        code(self);
        self.l.when(entry.equals(entries.into()), |l| drop(l.invoke(leave, Vec::new())));
    }
}
