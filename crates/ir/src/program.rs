//! A closed program: its variables, functions, procedures and body.

use std::sync::Arc;

use hushflow_logic::{Native, Scalar, Sort};

use crate::{Block, Expr, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ProcedureId(pub u32);

/// A run executes `setup`, reads `requires` and the releases, and executes `body`.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub procedures: Vec<Procedure>,
    /// What each tag of an object stands for, by index. Tag 0 is that of `null`. A program whose
    /// objects have no classes leaves this empty.
    pub classes: Vec<Class>,
    /// The names of the opaque sorts, by index.
    pub sorts: Vec<String>,
    /// Computes what a policy needs and a term cannot say. It sends nothing to sinks.
    pub setup: Block,
    pub requires: Vec<(Span, Expr)>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// As witnesses and proofs show it. A field's name is what follows the dot; the elements of
    /// arrays have the empty name.
    pub name: String,
    pub span: Span,
    pub sort: Sort,
    pub start: Start,
    /// Of the variable, or of the entries if it is a map.
    pub domain: Domain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// `0`, `false`, `null` or the empty text, in every entry if it is a map.
    Zero,
    /// Any value of its domain. It holds no object that is made later.
    Input,
}

/// What an input can hold, and how a value is shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Domain {
    /// Any value of the sort.
    #[default]
    Plain,
    /// Any value of the sort, shown and guessed in this notation.
    Number(Notation),
    /// `null`, or an object with one of these tags, whose length is not negative.
    Objects(Arc<[i32]>),
    /// For a table of references: what the class of the first key gives as its `elements`.
    Elements,
    /// A front end's placeholder while it finds the tags. No finished program has one.
    Unsettled(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Signed,
    /// Nonzero is true.
    Truth,
    /// A UTF-16 code unit.
    Character,
    /// IEEE 754 binary32, in the low 32 bits.
    Float,
    /// IEEE 754 binary64.
    Double,
}

#[derive(Clone, Debug, Default)]
pub struct Class {
    pub name: String,
    /// If its objects are arrays, which use their `length`: what an element can hold.
    pub elements: Option<Domain>,
    /// Whether its objects use their `text`.
    pub has_text: bool,
    /// If its objects use their `bits`: how many of them, and as what.
    pub boxed: Option<(u8, Notation)>,
}

/// A total function, the same in both runs. The prover knows no more of it, except that it
/// computes a native one on constants.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub meaning: Meaning,
}

/// What the interpreter makes of a function.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// Every interpretation is a real one, so a witness may choose results from this domain.
    /// Parameters and result are scalars.
    Free(Domain),
    Native(Native),
    /// Stands for behaviour that nobody knows. A run may carry its result around, but is no
    /// witness if it branches on it, and shows no difference by it.
    Unknown,
    /// A predicate that stands for a mishap that nobody can rule out. The interpreter says false.
    Mishap,
    /// A predicate under which a program covers all that it does otherwise, and more. Proofs take
    /// it to be true, and the interpreter says false.
    Caution,
    /// As `Unknown`, for the state of code that is told the arguments. The interpreter keeps track
    /// of what was told, as the question for a scripted answer.
    Told,
    /// As `Unknown`, for an answer of such code. A witness may choose one from this domain, if both
    /// runs have told the code the same.
    Scripted(Domain),
}

/// Parameters and locals belong to one call; all other variables are shared.
#[derive(Clone, Debug, Default)]
pub struct Procedure {
    pub name: String,
    pub span: Span,
    pub parameters: Vec<VarId>,
    /// They start each call at zero.
    pub locals: Vec<VarId>,
    /// The local that holds the result when the body ends.
    pub result: Option<VarId>,
    pub body: Block,
}

impl Program {
    pub fn variable(&self, id: VarId) -> &Variable {
        &self.variables[id.0 as usize]
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    pub fn procedure(&self, id: ProcedureId) -> &Procedure {
        &self.procedures[id.0 as usize]
    }

    pub fn class(&self, tag: i32) -> Option<&Class> {
        self.classes.get(usize::try_from(tag).ok()?)
    }

    pub fn add_variable(&mut self, variable: Variable) -> VarId {
        self.variables.push(variable);
        VarId(self.variables.len() as u32 - 1)
    }

    pub fn add_function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId(self.functions.len() as u32 - 1)
    }

    /// The variables that start as inputs.
    pub fn inputs(&self) -> impl Iterator<Item = VarId> {
        let all = (0..).map(VarId).zip(&self.variables);
        all.filter(|(_, variable)| variable.start == Start::Input).map(|(id, _)| id)
    }

    /// Whether the variable maps objects to something.
    pub fn is_field(&self, id: VarId) -> bool {
        matches!(self.variable(id).sort.entry(), Some((Scalar::Object, _)))
    }
}
