//! What a piece of the harness may do, read off the finished program.

use hushflow_ir::{Block, Expr, ProcedureId, Program, Start, Stmt, StmtKind, VarId};
use hushflow_logic::{Op, Scalar, Value, deep};
use rustc_hash::{FxHashMap, FxHashSet};

use hushflow_java_link::Finished;
use hushflow_java_types::resolve::{ClassId, Table};

/// Nearly every program can reach these flags, which say that a print has failed. Their streams
/// only add to them, so they pass nothing on unless the one method that gives them out is there.
const ERROR_READER: &str = ".checkError(";
const ERROR_FLAGS: [&str; 2] = ["java.io.PrintStream.failed", "java.io.PrintWriter.failed"];

/// The statements that some blocks can reach, each once.
fn reachable<'p>(
    program: &'p Program,
    blocks: &[&'p Block],
    enters: impl Fn(ProcedureId) -> bool,
) -> Vec<&'p Stmt> {
    let (mut waiting, mut found, mut seen) = (blocks.to_vec(), Vec::new(), FxHashSet::default());
    while let Some(block) = waiting.pop() {
        for statement in block {
            found.push(statement);
            match &statement.kind {
                StmtKind::If(_, a, b) | StmtKind::Try { body: a, handler: b } => {
                    waiting.extend([a, b])
                }
                StmtKind::While(repeated) => waiting.extend([&repeated.test, &repeated.body]),
                StmtKind::Labelled(_, body) => waiting.push(body),
                StmtKind::Call { procedure, .. }
                    if enters(*procedure) && seen.insert(*procedure) =>
                {
                    waiting.push(&program.procedure(*procedure).body);
                }
                _ => {}
            }
        }
    }
    found
}

pub fn may_emit(program: &Program, block: &Block) -> bool {
    let statements = reachable(program, &[block], |_| true);
    statements.iter().any(|statement| matches!(statement.kind, StmtKind::Emit { .. }))
}

/// The state that one call of an entry can share with another.
pub struct Effects {
    reads: FxHashSet<VarId>,
    /// The static fields and hidden state that it assigns, and the maps in which it changes an older object.
    leaves: FxHashSet<VarId>,
}

impl Effects {
    /// The `ready` classes have been initialised before the blocks run.
    pub fn of(table: &Table, finished: &Finished, blocks: &[&Block], ready: &[ClassId]) -> Effects {
        let program = &*finished.program;
        let statements = reachable(program, blocks, |id| {
            finished.initialised_by(id).is_none_or(|class| !ready.contains(&class))
        });
        let statics =
            finished.fields.iter().map(|field| field.1).filter(|&id| !program.is_field(id));
        let statics: FxHashSet<VarId> = statics.chain(finished.hidden.iter().copied()).collect();
        let old = Age::of(program, &statements, &statics);
        let mut effects = Effects { reads: FxHashSet::default(), leaves: FxHashSet::default() };
        for statement in statements {
            for operand in operands(statement) {
                each_part(operand, &mut |part| {
                    if let Expr::Var(variable) = part {
                        effects.reads.insert(*variable);
                    }
                });
            }
            effects.leaves.extend(match &statement.kind {
                StmtKind::Assign(target, _)
                | StmtKind::Call { result: Some(target), .. }
                | StmtKind::New { target, .. } => {
                    (statics.contains(target) || program.is_field(*target)).then_some(*target)
                }
                StmtKind::Store { map, keys, .. } => {
                    (!program.is_field(*map) || old.holds(&keys[0])).then_some(*map)
                }
                _ => None,
            });
        }
        let are_read = program.procedures.iter().any(|it| it.name.contains(ERROR_READER));
        for (field, variable) in &finished.fields {
            if !are_read && ERROR_FLAGS.contains(&&*table.field_name(*field)) {
                effects.leaves.remove(variable);
            }
        }
        effects
    }

    pub fn reads(&self, variable: VarId) -> bool {
        self.reads.contains(&variable)
    }

    pub fn may_affect(&self, later: &Effects) -> bool {
        !self.leaves.is_disjoint(&later.reads)
    }
}

fn operands(statement: &Stmt) -> Vec<&Expr> {
    match &statement.kind {
        StmtKind::Assign(_, value) | StmtKind::If(value, ..) | StmtKind::Assume(value) => {
            vec![value]
        }
        StmtKind::Store { keys, value, .. } => keys.iter().chain([value]).collect(),
        StmtKind::New { attributes, .. } => attributes.iter().collect(),
        StmtKind::While(repeated) => vec![&repeated.guard],
        StmtKind::Call { arguments: values, .. } | StmtKind::Emit { values, .. } => {
            values.iter().collect()
        }
        _ => Vec::new(),
    }
}

fn each_part(expr: &Expr, visit: &mut impl FnMut(&Expr)) {
    visit(expr);
    if let Expr::Apply(_, parts) | Expr::Call(_, parts) = expr {
        parts.iter().for_each(|part| deep(|| each_part(part, visit)));
    }
}

/// The variables that may hold an object from before the call. For a field: at a new object.
struct Age<'p> {
    program: &'p Program,
    old: FxHashSet<VarId>,
}

impl<'p> Age<'p> {
    fn of(program: &'p Program, statements: &[&Stmt], statics: &FxHashSet<VarId>) -> Age<'p> {
        let mut copies: Vec<(VarId, Expr)> = Vec::new();
        let mut made = FxHashSet::default();
        for statement in statements {
            match &statement.kind {
                StmtKind::Assign(target, value) | StmtKind::Store { map: target, value, .. } => {
                    copies.push((*target, value.clone()));
                }
                StmtKind::Call { procedure, arguments, result } => {
                    let callee = program.procedure(*procedure);
                    copies.extend(callee.parameters.iter().copied().zip(arguments.iter().cloned()));
                    copies.extend(result.zip(callee.result.map(Expr::Var)));
                }
                StmtKind::New { target, .. } => drop(made.insert(*target)),
                _ => {}
            }
        }
        copies.retain(|(target, _)| program.variable(*target).sort.leaf() == Scalar::Object);
        made.extend(copies.iter().map(|copy| copy.0));
        // What the call reads and never sets comes from before it.
        let is_old = |id: &VarId| {
            let is_input = program.variable(*id).start == Start::Input;
            !program.is_field(*id) && (is_input || statics.contains(id) || !made.contains(id))
        };
        let old = (0..program.variables.len() as u32).map(VarId).filter(is_old).collect();
        let mut age = Age { program, old };
        age.spread(&copies);
        age
    }

    fn spread(&mut self, copies: &[(VarId, Expr)]) {
        let mut readers: FxHashMap<VarId, Vec<usize>> = FxHashMap::default();
        for (index, (_, value)) in copies.iter().enumerate() {
            each_part(value, &mut |part| {
                if let Expr::Var(variable) = part {
                    readers.entry(*variable).or_default().push(index);
                }
            });
        }
        let mut waiting: Vec<usize> = (0..copies.len()).collect();
        while let Some(index) = waiting.pop() {
            let (target, value) = &copies[index];
            if self.holds(value) && self.old.insert(*target) {
                waiting.extend(readers.get(target).into_iter().flatten());
            }
        }
    }

    fn holds(&self, expr: &Expr) -> bool {
        let any = |parts: &[Expr]| parts.iter().any(|part| deep(|| self.holds(part)));
        match expr {
            Expr::Const(value) => value.as_object().is_some() && *value != Value::null(),
            Expr::Var(id) => {
                self.program.variable(*id).sort.leaf() == Scalar::Object && self.old.contains(id)
            }
            Expr::Apply(Op::Ite, parts) => any(&parts[1..]),
            Expr::Apply(Op::Select | Op::Store | Op::Fill(_), parts) => any(parts),
            Expr::Apply(op, _) => *op == Op::Canonical,
            _ => true,
        }
    }
}
