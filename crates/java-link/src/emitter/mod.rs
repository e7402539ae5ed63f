//! Writes statements, and declares the variables and functions that they use.

mod emit;
pub(crate) mod terms;

use hushflow_ir::{
    Block, Domain, Expr, Function, FunctionId, Meaning, Program, Span, Start, Stmt, StmtKind,
    VarId, Variable,
};
use hushflow_logic::{Sort, Value};
use rustc_hash::{FxHashMap, FxHashSet};

pub use emit::Emit;

/// A program that is being written. [`Emit`] is the way to write it.
pub struct Emitter {
    pub program: Program,
    /// The place of the statements that are emitted.
    pub span: Span,
    /// Those of the present procedure; `None` in the harness, whose variables are global.
    pub(crate) locals: Option<Vec<VarId>>,
    /// What outlasts a call and is no field: the library's memory, positions in public streams,
    /// and which classes are initialised.
    pub(crate) hidden: Vec<VarId>,
    /// The blocks that are being written, the innermost last. The first is never closed.
    open: Vec<Open>,
    /// Counts the emitted statements that may change what an earlier term reads.
    effects: usize,
    labels: u32,
    /// The variables that keep their value while any term that reads them is pending.
    stable: FxHashSet<VarId>,
    never_null: FxHashSet<VarId>,
    globals: FxHashMap<String, VarId>,
    functions: FxHashMap<String, FunctionId>,
}

#[derive(Default)]
struct Open {
    statements: Block,
    /// Each goes before the statement with that index, when the block is closed.
    inserted: Vec<(usize, Stmt)>,
}

/// A point in a block that is still open.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    depth: usize,
    position: usize,
    effects: usize,
    span: Span,
}

impl Open {
    fn close(mut self) -> Block {
        self.inserted.sort_by_key(|inserted| inserted.0);
        for (position, statement) in self.inserted.into_iter().rev() {
            self.statements.insert(position, statement);
        }
        self.statements
    }
}

/// The name, with as many primes as it takes to be free or to name something that fits.
fn fitting_name<T: Copy>(
    known: &FxHashMap<String, T>,
    name: &str,
    fits: impl Fn(T) -> bool,
) -> Result<T, String> {
    let mut name = name.to_owned();
    loop {
        match known.get(&name) {
            Some(&found) if fits(found) => return Ok(found),
            Some(_) => name.push('\''),
            None => return Err(name),
        }
    }
}

impl Emitter {
    pub(crate) fn new() -> Emitter {
        Emitter {
            program: Program::default(),
            span: Span::default(),
            locals: None,
            hidden: Vec::new(),
            open: vec![Open::default()],
            effects: 0,
            labels: 0,
            stable: FxHashSet::default(),
            never_null: FxHashSet::default(),
            globals: FxHashMap::default(),
            functions: FxHashMap::default(),
        }
    }

    fn statements(&mut self) -> &mut Block {
        let innermost = self.open.len() - 1;
        &mut self.open[innermost].statements
    }

    pub(crate) fn declare(
        &mut self,
        name: &str,
        sort: Sort,
        start: Start,
        domain: Domain,
    ) -> VarId {
        let (name, span) = (name.to_owned(), self.span);
        self.program.add_variable(Variable { name, span, sort, start, domain })
    }

    fn named_variable(&mut self, name: &str, sort: Sort, start: Start) -> VarId {
        let fits =
            |id| (self.program.variable(id).sort, self.program.variable(id).start) == (sort, start);
        fitting_name(&self.globals, name, fits).unwrap_or_else(|name| {
            let variable = self.declare(&name, sort, start, Domain::Plain);
            self.globals.insert(name, variable);
            variable
        })
    }

    fn named_function(
        &mut self,
        name: &str,
        parameters: &[Sort],
        result: Sort,
        meaning: Meaning,
    ) -> FunctionId {
        let fits = |id| {
            let known = self.program.function(id);
            let has_domain = match (&known.meaning, &meaning) {
                (Meaning::Scripted(known), Meaning::Scripted(wanted)) => known == wanted,
                _ => true,
            };
            known.parameters == parameters && known.result == result && has_domain
        };
        fitting_name(&self.functions, name, fits).unwrap_or_else(|name| {
            let function =
                Function { name: name.clone(), parameters: parameters.to_vec(), result, meaning };
            let id = self.program.add_function(function);
            self.functions.insert(name, id);
            id
        })
    }

    pub(crate) fn mark_stable(&mut self, variable: VarId) {
        self.stable.insert(variable);
    }

    pub(crate) fn mark_never_null(&mut self, variable: VarId) {
        self.never_null.insert(variable);
    }

    pub(crate) fn is_stable(&self, value: &Expr) -> bool {
        match value {
            Expr::Const(_) => true,
            Expr::Var(variable) => self.stable.contains(variable),
            _ => false,
        }
    }

    pub(crate) fn is_never_null(&self, object: &Expr) -> bool {
        match object {
            Expr::Var(variable) => self.never_null.contains(variable),
            Expr::Const(value) => *value != Value::null(),
            _ => false,
        }
    }

    pub(crate) fn moment(&self) -> Moment {
        let depth = self.open.len() - 1;
        let position = self.open[depth].statements.len();
        Moment { depth, position, effects: self.effects, span: self.span }
    }

    /// Makes a term give the value that it had at that moment. It is put into a variable there
    /// only if something since may have changed it.
    pub(crate) fn recall(&mut self, value: &mut Expr, sort: Sort, moment: Moment) {
        if moment.effects != self.effects && !self.is_stable(value) {
            let variable = self.result_variable(sort);
            let kept = StmtKind::Assign(variable, std::mem::replace(value, variable.into()));
            self.open[moment.depth].inserted.push((moment.position, kept.at(moment.span)));
        }
    }
}
