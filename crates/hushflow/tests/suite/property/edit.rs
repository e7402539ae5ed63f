//! Small changes to a program: at random to make near misses, and in order to shrink a failure.

use fastrand::Rng;

use super::model::{Clause, Op, Program, Sort, Statement, Term};

/// Changes one constant, operator or variable, or takes one step of shrinking.
pub fn mutate(program: &mut Program, random: &mut Rng) {
    let original = program.clone();
    if random.u8(..4) == 0 {
        *program = random.choice(smaller(&original)).unwrap_or(original);
        return;
    }
    let mut count = 0;
    each_term(program, &mut |_| count += 1);
    change_term(program, random.usize(..count.max(1)), |term| {
        let mut among = |ops: &[Op]| *random.choice(ops).unwrap();
        term.op = match term.op {
            Op::Const(Sort::Int, n) => among(&[n - 1, n + 1].map(|n| Op::Const(Sort::Int, n))),
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem => among(&[Op::Add, Op::Sub, Op::Rem]),
            Op::Lt | Op::Le | Op::Gt | Op::Ge => among(&[Op::Lt, Op::Le, Op::Gt, Op::Ge, Op::Ne]),
            Op::And | Op::Implies => Op::Or,
            Op::Or => Op::And,
            Op::Eq => Op::Ne,
            Op::Ne => Op::Eq,
            Op::Var(name) => {
                let alike = original.all_names().filter(|&other| {
                    let (name, other) = (&original[name], &original[other]);
                    other.sort == name.sort && other.kind.is_variable()
                });
                among(&alike.map(Op::Var).collect::<Vec<_>>())
            }
            other => other,
        };
    });
}

/// A program that still `fails`, and of which no single step keeps that so.
pub fn shrink(mut program: Program, fails: impl Fn(&Program) -> bool) -> Program {
    let mut position = 0;
    loop {
        // Steps that failed before mostly fail again, so the search goes on where it was.
        let mut candidates: Vec<_> = smaller(&program).into_iter().enumerate().collect();
        let turn = position.min(candidates.len());
        candidates.rotate_left(turn);
        match candidates.into_iter().find(|(_, candidate)| fails(candidate)) {
            Some(found) => (position, program) = found,
            None => return program,
        }
    }
}

/// Each program that lacks one clause, statement or part of a term.
fn smaller(program: &Program) -> Vec<Program> {
    let with_body = |body| Program { body, ..program.clone() };
    let mut all: Vec<Program> = smaller_blocks(&program.body).into_iter().map(with_body).collect();
    for index in 0..program.clauses.len() {
        all.push(program.clone());
        all.last_mut().unwrap().clauses.remove(index);
    }
    let mut terms = Vec::new();
    each_term(&mut program.clone(), &mut |term| terms.push(term.clone()));
    for (index, term) in terms.iter().enumerate() {
        let sort = program.sort(term);
        let parts = term.arguments.iter().filter(|part| program.sort(part) == sort).cloned();
        for simpler in parts.chain((*term != sort.zero()).then(|| sort.zero())) {
            all.push(program.clone());
            change_term(all.last_mut().unwrap(), index, |term| *term = simpler);
        }
    }
    all
}

fn smaller_blocks(block: &[Statement]) -> Vec<Vec<Statement>> {
    let mut all = Vec::new();
    for (index, statement) in block.iter().enumerate() {
        let mut instead = vec![Vec::new()];
        match statement {
            Statement::If(guard, then, otherwise) => {
                let rebuilt = |then, otherwise| vec![Statement::If(guard.clone(), then, otherwise)];
                instead.extend([then.clone(), otherwise.clone()]);
                instead.extend(
                    smaller_blocks(then).into_iter().map(|b| rebuilt(b, otherwise.clone())),
                );
                instead.extend(
                    smaller_blocks(otherwise).into_iter().map(|b| rebuilt(then.clone(), b)),
                );
            }
            Statement::While(guard, invariants, body) => {
                let rebuilt = |hints, body| vec![Statement::While(guard.clone(), hints, body)];
                instead.push(body.clone());
                instead.extend((!invariants.is_empty()).then(|| rebuilt(Vec::new(), body.clone())));
                instead.extend(
                    smaller_blocks(body).into_iter().map(|b| rebuilt(invariants.clone(), b)),
                );
            }
            _ => {}
        }
        all.extend(
            instead.iter().map(|part| [&block[..index], part, &block[index + 1..]].concat()),
        );
    }
    all
}

/// Changes the term that [`each_term`] visits at this index.
fn change_term(program: &mut Program, index: usize, change: impl FnOnce(&mut Term)) {
    let (mut change, mut visited) = (Some(change), 0);
    each_term(program, &mut |term| {
        if let Some(change) = change.take_if(|_| visited == index) {
            change(term);
        }
        visited += 1;
    });
}

/// Visits the terms of the statements, releases and preconditions, with all of their parts. Those
/// of `observe` and `ensures` stay as they are, since they name obligations.
fn each_term(program: &mut Program, visit: &mut dyn FnMut(&mut Term)) {
    for clause in &mut program.clauses {
        match clause {
            Clause::Declassify { term, when, .. } => in_terms([term, when], visit),
            Clause::Requires(formula) => in_terms([formula], visit),
            Clause::Observe(..) | Clause::Ensures(_) => {}
        }
    }
    in_block(&mut program.body, visit);
}

fn in_block(block: &mut [Statement], visit: &mut dyn FnMut(&mut Term)) {
    for statement in block {
        match statement {
            Statement::Assign(_, value) => in_terms([value], visit),
            Statement::Store(object, _, value) => in_terms([object, value], visit),
            Statement::New(_) => {}
            Statement::If(guard, then, otherwise) => {
                in_terms([guard], visit);
                in_block(then, visit);
                in_block(otherwise, visit);
            }
            Statement::While(guard, _, body) => {
                in_terms([guard], visit);
                in_block(body, visit);
            }
        }
    }
}

fn in_terms<'t>(terms: impl IntoIterator<Item = &'t mut Term>, visit: &mut dyn FnMut(&mut Term)) {
    for term in terms {
        visit(term);
        in_terms(&mut term.arguments, visit);
    }
}
