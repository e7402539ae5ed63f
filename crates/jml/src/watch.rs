//! Makes a program record whether a frame's code changes a variable where the frame does not list it.
//!
//! Of a map, one entry is watched: one that was written, is not listed, and is not of a new object.
//! For most correct clauses the guard of that choice folds to `false`, and the whole check with it.

use hushflow_ir::{Block, Domain, Expr, Program, Span, Start, Stmt, StmtKind, VarId, Variable};
use hushflow_logic::{Op, Sort, deep};

use super::frame::Frame;
use super::translate::Location;

pub struct Watch<'f> {
    pub frame: &'f Frame,
    pub variable: VarId,
    pub is_broken: VarId,
    /// The variable as it was when the frame was entered.
    copy: VarId,
    /// The watched entry, if `is_set`.
    keys: Vec<VarId>,
    is_set: VarId,
    /// An input that counts down the writes, and so can pick any of them.
    countdown: VarId,
}

impl<'f> Watch<'f> {
    /// Declares its variables, and adds its part to the frame's procedures.
    pub fn new(program: &mut Program, frame: &'f Frame, variable: VarId) -> Watch<'f> {
        let Variable { sort, span, .. } = *program.variable(variable);
        let mut declare = |sort: Sort, start| {
            let (name, domain) = ("watch".to_owned(), Domain::Plain);
            program.add_variable(Variable { name, span, sort, start, domain })
        };
        let levels = std::iter::successors(sort.entry(), |(_, entry)| entry.entry());
        let keys = levels.map(|(key, _)| declare(key.into(), Start::Zero)).collect();
        let [is_broken, is_set, copy] =
            [Sort::BOOL, Sort::BOOL, sort].map(|sort| declare(sort, Start::Zero));
        let countdown = declare(Sort::I32, Start::Input);
        let watch = Watch { frame, variable, is_broken, copy, keys, is_set, countdown };
        let from_start = if watch.keys.is_empty() { watch.is_unlisted(&[]) } else { Expr::FALSE };
        for (procedure, target, value) in [
            (frame.enter, copy, variable.into()),
            (frame.enter, is_set, from_start),
            (frame.leave, is_broken, Expr::from(is_broken).or(watch.is_changed())),
        ] {
            let body = &mut program.procedures[procedure.0 as usize].body;
            body.push(StmtKind::Assign(target, value).at(span));
        }
        watch
    }

    fn is_unlisted(&self, keys: &[Expr]) -> Expr {
        let location = Location { variable: self.variable, keys: keys.to_vec() };
        location.among(&self.frame.listed).negated()
    }

    fn is_changed(&self) -> Expr {
        let entry = |map: VarId| {
            self.keys.iter().fold(Expr::from(map), |map, key| map.select((*key).into()))
        };
        Expr::from(self.is_set).and(entry(self.variable).equals(entry(self.copy)).negated())
    }

    /// What precedes a write. An entry stays watched while it is changed, unless another is picked.
    fn before(&self, keys: &[Expr], span: Span) -> Option<Stmt> {
        let object = keys.first().filter(|_| keys.len() == self.keys.len())?;
        let assign = |(variable, value)| StmtKind::Assign(variable, value).at(span);
        let when = |guard, then| StmtKind::If(guard, then, Vec::new()).at(span);
        let watch = self.keys.iter().copied().zip(keys.iter().cloned());
        let watch = watch.chain([(self.is_set, Expr::TRUE)]).map(assign).collect();
        let left = Expr::from(self.countdown);
        let picks = self.is_changed().negated().or(left.clone().equals(Expr::i32(0)));
        let count = assign((self.countdown, Expr::apply(Op::Sub, [left, Expr::i32(1)])));
        let is_old = Expr::apply(Op::IsNew, [object.clone()]).negated();
        Some(when(is_old.and(self.is_unlisted(keys)), vec![when(picks, watch), count]))
    }
}

pub fn instrument(block: &mut Block, watches: &[Watch]) {
    for mut statement in std::mem::take(block) {
        let inner = match &mut statement.kind {
            StmtKind::Store { map, keys, .. } => {
                let own = watches.iter().filter(|watch| watch.variable == *map);
                block.extend(own.filter_map(|watch| watch.before(keys, statement.span)));
                Vec::new()
            }
            StmtKind::If(_, a, b) | StmtKind::Try { body: a, handler: b } => vec![a, b],
            StmtKind::While(code) => vec![&mut code.test, &mut code.body],
            StmtKind::Labelled(_, body) => vec![body],
            _ => Vec::new(),
        };
        inner.into_iter().for_each(|inner| deep(|| instrument(inner, watches)));
        block.push(statement);
    }
}
