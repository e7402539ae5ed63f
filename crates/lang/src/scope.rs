//! The declared names. Levels, sorts, functions, fields and variables each have their own table.

use hushflow_ir::{
    Diagnostic, Domain, Function, FunctionId, Meaning, Program, Span, Start, VarId, Variable,
};
use hushflow_logic::{Scalar, Sort};
use rustc_hash::FxHashMap;

use crate::Result;
use crate::levels::{Level, Levels};
use crate::syntax::{Declaration, Name};

/// The names of one kind.
pub(crate) struct Table<'s, T> {
    kind: &'static str,
    entries: FxHashMap<&'s str, (Span, T)>,
}

impl<'s, T: Copy> Table<'s, T> {
    pub fn new(kind: &'static str) -> Self {
        Table { kind, entries: FxHashMap::default() }
    }

    pub fn declare(&mut self, name: Name<'s>, meaning: T) -> Result<()> {
        match self.entries.insert(name.text, (name.span, meaning)) {
            None => Ok(()),
            Some(_) => Err(self.error(name, "is already declared")),
        }
    }

    /// The meaning, wherever in the file it is declared.
    pub fn get(&self, name: &str) -> Option<T> {
        self.entries.get(name).map(|entry| entry.1)
    }

    /// The meaning at the place where the name is used.
    pub fn find(&self, name: Name) -> Result<T> {
        match self.entries.get(name.text) {
            Some(&(declared, meaning)) if declared.start <= name.span.start => Ok(meaning),
            Some(_) => Err(self.error(name, "is used before it is declared")),
            None => {
                let known = self.entries.keys().copied();
                Err(self.error(name, "is not declared").suggesting(name.text, known))
            }
        }
    }

    fn error(&self, name: Name, cause: &str) -> Diagnostic {
        Diagnostic::at(name.span, format!("the {} `{}` {cause}", self.kind, name.text))
    }
}

pub(crate) struct Scope<'s> {
    pub levels: Levels<'s>,
    pub sorts: Table<'s, Scalar>,
    pub functions: Table<'s, FunctionId>,
    pub fields: Table<'s, VarId>,
    pub variables: Table<'s, VarId>,
    /// The variables and fields that have a level.
    pub inputs: Vec<(VarId, Level)>,
}

impl<'s> Scope<'s> {
    /// Adds what is declared to `program`.
    pub fn new(declarations: &[Declaration<'s>], program: &mut Program) -> Result<Self> {
        let chains = declarations.iter().flat_map(|declaration| match declaration {
            Declaration::Levels(chains) => &chains[..],
            _ => &[],
        });
        let mut scope = Scope {
            levels: Levels::new(&chains.map(Vec::as_slice).collect::<Vec<_>>())?,
            sorts: Table::new("sort"),
            functions: Table::new("function"),
            fields: Table::new("field"),
            variables: Table::new("variable"),
            inputs: Vec::new(),
        };
        for (text, sort) in
            [("int", Scalar::Int), ("bool", Scalar::Bool), ("Object", Scalar::Object)]
        {
            scope.sorts.declare(Name { text, span: Span::default() }, sort)?;
        }
        for declaration in declarations {
            scope.declare(declaration, program)?;
        }
        Ok(scope)
    }

    fn declare(&mut self, declaration: &Declaration<'s>, program: &mut Program) -> Result<()> {
        match declaration {
            Declaration::Levels(_) => {}
            Declaration::Sorts(names) => {
                for &name in names {
                    let too_many = |_| Diagnostic::at(name.span, "there are more than 65536 sorts");
                    let index = u16::try_from(program.sorts.len()).map_err(too_many)?;
                    self.sorts.declare(name, Scalar::Opaque(index))?;
                    program.sorts.push(name.text.to_owned());
                }
            }
            Declaration::Function { result, name, parameters } => {
                let sort = |name: &Name| self.sorts.find(*name).map(Sort::from);
                let function = Function {
                    name: name.text.to_owned(),
                    result: sort(result)?,
                    parameters: parameters.iter().map(sort).collect::<Result<_>>()?,
                    meaning: Meaning::Free(Domain::Plain),
                };
                self.functions.declare(*name, program.add_function(function))?;
            }
            Declaration::Variables { level: None, sort, names } => {
                let sort = self.scratch_sort(*sort)?;
                for &name in names {
                    let id = add_variable(program, name.text, name.span, sort.into());
                    self.variables.declare(name, id)?;
                }
            }
            Declaration::Variables { level: Some(level), sort, names }
            | Declaration::Fields { level, sort, names } => {
                let (level, sort) = (self.levels.find(*level)?, self.sorts.find(*sort)?);
                let (table, sort) = match declaration {
                    Declaration::Fields { .. } => {
                        (&mut self.fields, Sort::Map(Scalar::Object, sort))
                    }
                    _ => (&mut self.variables, sort.into()),
                };
                for &name in names {
                    let id = add_variable(program, name.text, name.span, sort);
                    program.variables[id.0 as usize].start = Start::Input;
                    table.declare(name, id)?;
                    self.inputs.push((id, level));
                }
            }
        }
        Ok(())
    }

    fn scratch_sort(&self, name: Name) -> Result<Scalar> {
        let Name { text, span } = name;
        match self.sorts.find(name) {
            Ok(Scalar::Opaque(_)) => {
                Err(Diagnostic::at(span, format!("a variable of the sort `{text}` needs a level"))
                    .with_help("a scratch variable starts at zero, which an opaque sort lacks"))
            }
            Err(_) if self.levels.has(text) => {
                Err(Diagnostic::at(span, format!("expected a sort after the level `{text}`"))
                    .with_help(format!("write it as in `{text} int x;`")))
            }
            found => found,
        }
    }
}

/// Adds a variable that starts at zero.
pub(crate) fn add_variable(program: &mut Program, name: &str, span: Span, sort: Sort) -> VarId {
    let (start, domain) = (Start::Zero, Domain::Plain);
    program.add_variable(Variable { name: name.to_owned(), span, sort, start, domain })
}
