//! What a container injects, beside the objects of the project's classes that outside code supplies anyway.

use hushflow_java_syntax::ast::Annotation;
use hushflow_java_types::resolve::{ClassId, FieldId, Type};

use crate::builder::{Builder, Draft, Value};
use crate::library::{Annotated, Wire};
use crate::symbols::{Job, Kind, Place};
use crate::types::Shape;
use crate::world::World;

/// All places that ask for a library's class may get one object, as may those that ask for a supertype.
pub fn bean(world: &World, class: ClassId) -> Draft {
    let mut b = Builder::new(world, None, 0);
    let made = b.as_type(&Type::class(class), |b| b.make(Kind::Opaque));
    for &above in world.table.ancestors(class) {
        b.keep(Place::Bean(above), made);
    }
    let all = b.kept(Place::Bean(class));
    b.finish(all)
}

impl<'w> Builder<'w> {
    /// The objects that a container shares among all who ask for this type, if it is a library's
    /// class that holds state. A collection is put together for each place, or is a `@Bean`.
    pub fn bean_for(&mut self, ty: &Type) -> Value {
        let Shape::Library(class) = self.shape(ty) else { return None };
        let profile = self.world.profile(class, self.here());
        (!profile.is_container && !profile.is_function && !profile.has_values).then_some(())?;
        self.aside(|b| b.call_static(Job::Bean(class), &[]))
    }

    pub fn injected_field(&mut self, id: FieldId) -> Value {
        let (field, ty) = (self.table.field(id), self.table.field_type(id));
        self.injected(&field.decl.as_ref()?.annotations, field.owner, ty, Vec::new)
    }

    /// The beans for a place with these annotations, on itself and around it.
    pub(super) fn injected(
        &mut self,
        own: &'w [Annotation],
        class: ClassId,
        ty: &Type,
        around: impl Fn() -> Vec<Annotated<'w>>,
    ) -> Value {
        let (world, mut values) = (self.world, Vec::new());
        let is_wired = |wire: &Wire| {
            let own: Vec<_> = Annotated::all(own, class).collect();
            !world.has_any(own.clone(), &wire.unless)
                && world.has_any([own, around()].concat(), &wire.to)
        };
        let mut wires = world.library.frameworks.wires.iter();
        if matches!(self.shape(ty), Shape::Library(_)) && wires.any(|it| it.shared && is_wired(it))
        {
            values.push(self.bean_for(ty));
        }
        values.push(self.provided(ty, is_wired));
        self.join(values)
    }

    /// What the providers on these wires give that may be of this type, or be gathered in one.
    pub fn provided(&mut self, ty: &Type, is_wired: impl Fn(&Wire) -> bool) -> Value {
        let (world, table, mut values) = (self.world, self.table, Vec::new());
        // The supertypes of most of a library's classes are not known.
        let is_named_after = |ty: &Type, above: &Type| {
            ty.class_id()
                .zip(above.class_id())
                .is_some_and(|it| table.simple_name(it.0).ends_with(table.simple_name(it.1)))
        };
        for &(index, provider) in &world.carriers().providers {
            let (wire, given) =
                (&world.library.frameworks.wires[index], &table.signature(provider).result);
            // The bean's class may be narrower than the provider says.
            let fits = |ty: &Type| {
                let (given, ty) = (table.erasure(given), table.erasure(ty));
                table.is_subtype(&given, &ty)
                    || (matches!(self.shape(&ty), Shape::Library(_))
                        && (table.is_subtype(&ty, &given) || is_named_after(&ty, &given)))
            };
            let is_gathered =
                || ty.arguments().iter().chain(ty.element()).any(|it| fits(it.without_wildcard()));
            if !matches!(self.shape(given), Shape::Project(_))
                && (fits(ty) || is_gathered())
                && is_wired(wire)
            {
                let is_direct = fits(ty);
                let bean = self.kept(Place::Provided(provider));
                values.push(if is_direct { bean } else { self.reach(bean) });
            }
        }
        self.join(values)
    }
}
