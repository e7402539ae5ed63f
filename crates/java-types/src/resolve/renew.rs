//! Puts a new version of a file in the table, so that the other files keep their typed bodies.

use std::sync::{Arc, OnceLock};

use hushflow_java_syntax::ast::{ClassDecl, CompilationUnit, Member};

use super::{ClassId, Table, implicit};

impl Table<'_> {
    /// The unit must have the [declarations](hushflow_java_syntax::declarations) of the one that it
    /// replaces. Its members keep their ids, and its local classes get new ones. After `None` the
    /// table is of no use.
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
        let class = self.classes.get_mut(id.0)?.class.get_mut()?;
        (class.decl, class.unit) = (decl.clone(), unit.clone());
        (class.initialisers, class.switched) = Default::default();
        let (mut fields, mut methods) =
            (class.fields.clone().into_iter(), class.methods.clone().into_iter());
        let mut nested = class.nested.clone().into_iter();
        for member in implicit::members(decl, &class.name).iter().chain(&decl.members) {
            match member {
                Member::Field(decl) => {
                    let field = self.fields.get_mut(fields.next()?.0)?;
                    (field.span, field.decl) = (decl.span, Some(decl.clone()));
                    field.is_fixed = OnceLock::new();
                }
                Member::Method(decl) => {
                    let method = self.methods.get_mut(methods.next()?.0)?;
                    (method.span, method.decl) = (decl.span, Some(decl.clone()));
                    method.body = OnceLock::new();
                }
                Member::Class(inner) => self.renew_class(nested.next()?, unit, inner)?,
                Member::Initialiser(_) => {}
            }
        }
        Some(())
    }
}
