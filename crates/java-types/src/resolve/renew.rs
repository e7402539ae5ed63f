//! Puts a new version of a file in the table, so that the other files keep their typed bodies.

use std::sync::{Arc, OnceLock};

use hushflow_java_syntax::ast::{ClassDecl, CompilationUnit, Member};

use super::{ClassId, Table, implicit};

impl Table<'_> {
    /// Its [change](hushflow_java_syntax::change) must be none that other files can see. Members keep
    /// their ids, and local classes get new ones. After `None` the table is of no use.
    pub fn renew(&mut self, unit: &Arc<CompilationUnit>) -> Option<()> {
        *self.units.iter_mut().find(|it| it.file == unit.file)? = unit.clone();
        (self.hidden, self.subclasses) = Default::default();
        let classes = self.source_classes().iter().map(|&id| (id, self.class(id)));
        let own = classes.filter(|it| it.1.unit.file == unit.file && it.1.outer.is_none());
        let own: Vec<_> = own.map(|it| it.0).collect();
        (own.len() == unit.classes.len()).then_some(())?;
        own.into_iter().zip(&unit.classes).try_for_each(|it| self.renew_class(it.0, unit, it.1))
    }

    fn renew_class(
        &mut self,
        id: ClassId,
        unit: &Arc<CompilationUnit>,
        decl: &Arc<ClassDecl>,
    ) -> Option<()> {
        let mut class = self.classes.get_mut(id.0)?.class.take()?;
        (class.decl, class.unit) = (decl.clone(), unit.clone());
        (class.initialisers, class.switched, class.callable) = Default::default();
        let (mut methods, mut nested) =
            (class.methods_by_name.clone(), class.nested.clone().into_iter());
        for member in implicit::members(decl, &class.name).iter().chain(&decl.members) {
            match member {
                Member::Field(decl) => match class.declared_field(&decl.name) {
                    None => self.add_field(id, &mut class, decl),
                    Some(known) => {
                        let field = self.fields.get_mut(known.0)?;
                        (field.span, field.decl, field.is_fixed) =
                            (decl.span, Some(decl.clone()), OnceLock::new());
                    }
                },
                Member::Method(decl) => match methods.get_mut(&decl.name) {
                    None => self.add_method(id, &mut class, decl),
                    Some(overloads) => {
                        let known = overloads.drain(..overloads.len().min(1)).next()?;
                        let method = self.methods.get_mut(known.0)?;
                        // Lombok's constructors follow the fields.
                        (method.decl.as_ref()?.parameters.len() == decl.parameters.len())
                            .then_some(())?;
                        (method.span, method.decl, method.body) =
                            (decl.span, Some(decl.clone()), OnceLock::new());
                    }
                },
                Member::Class(inner) => self.renew_class(nested.next()?, unit, inner)?,
                Member::Initialiser(_) => {}
            }
        }
        self.classes[id.0].class.set(class).ok()
    }
}
