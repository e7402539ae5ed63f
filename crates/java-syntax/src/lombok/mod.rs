//! Writes the members that Lombok generates, as Java, so that later stages see ordinary code.
//!
//! A class with a use of Lombok that has no model is marked as rewritten, and no verdict passes it.

mod accessors;
mod bodies;
mod builder;
mod config;
mod constructors;
mod draft;
mod equality;
mod loggers;
mod modifiers;
mod selection;
mod singular;
mod super_builder;
mod text;
mod uses;

use std::sync::Arc;

use hushflow_logic::deep;
use rustc_hash::FxHashMap;

use crate::ast::{Annotation, ClassDecl, Generator, Member, Name};
use crate::reader::Read;
pub(crate) use config::Config;
pub use config::is_last_config;
use draft::Draft;
use uses::Known;

/// What Lombok's annotations mean in one file.
pub(crate) struct Lombok {
    config: Config,
    /// Each known annotation, under every name that the imports allow for it.
    known: FxHashMap<String, Known>,
    /// The simple names that may or may not mean an annotation of Lombok that has a model.
    doubtful: Vec<Name>,
}

impl Lombok {
    /// Expands a top-level or local class, given the annotations of the classes around it.
    pub fn expand(&self, class: &mut ClassDecl, around: &[Annotation]) {
        self.expand_member(class, "", around);
    }

    /// Which methods `@Delegate` adds depends on types, so they are not generated.
    fn mark_delegates(&self, class: &mut ClassDecl) {
        let is_delegate =
            |it: &&Annotation| self.meaning(&it.name).is_some_and(|it| it.ends_with("Delegate"));
        let uses = class.members.iter().filter_map(|member| match member {
            Member::Field(field) => {
                Some((field.annotations.iter().find(is_delegate)?.span, !field.modifiers.is_static))
            }
            Member::Method(method) => {
                Some((method.annotations.iter().find(is_delegate)?.span, false))
            }
            _ => None,
        });
        let uses: Vec<_> = uses.collect();
        class.rewritten = uses.first().map(|it| uses::refusal(it.0, "Lombok's `Delegate`"));
        class.only_delegates = uses.iter().all(|it| it.1);
    }

    fn expand_member(&self, class: &mut ClassDecl, outer: &str, around: &[Annotation]) {
        let path = text::qualified(outer, &class.name);
        let around = [around, &class.annotations].concat();
        let mut draft = Draft {
            lombok: self,
            span: class.span,
            class,
            path: path.clone(),
            around: &around,
            fields: Vec::new(),
            generator: Generator::Lombok,
        };
        if let Err(cause) = draft.expand() {
            class.rewritten = Some(cause);
        } else {
            self.mark_delegates(class);
        }
        for member in &mut class.members {
            if let Member::Class(inner) = member {
                deep(|| self.expand_member(Arc::make_mut(inner), &path, &around));
            }
        }
    }
}

impl Draft<'_> {
    /// The order is Lombok's: each step passes over the members that an earlier one has added.
    fn expand(&mut self) -> Read<()> {
        self.set_modifiers()?;
        self.move_defaults()?;
        self.fields = self.declared_fields();
        self.change_bodies()?;
        self.add_logger()?;
        self.add_builders()?;
        self.add_super_builder()?;
        self.add_constructors()?;
        self.add_accessors()?;
        self.add_equality()?;
        self.add_to_string()?;
        self.add_field_names()?;
        self.check_uses()
    }
}
