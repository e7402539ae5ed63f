//! Fields, and what outside code has put in them before the run.
//!
//! An object from outside is made by one of its constructors. Then injection, deserialisation or a
//! setter may have filled a field that is not final, but only one that the constructor left empty,
//! that is secret, or that has a setter or is open to them in another way.

use hushflow_ir::Diagnostic;
use hushflow_java_flow::Owner;
use hushflow_java_syntax::ast::Access;
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, FieldId, Origin as Home, Type};

use super::{Done, Jump, Machine};
use crate::deeds::{Deed, Recipe};
use crate::origin::Origin;
use crate::script::Choice;
use crate::value::{Data, Kind, ObjectId, Stage, Val};

impl Machine<'_> {
    pub(super) fn initialise(&mut self, class: ClassId) -> Done<()> {
        if self.classes.contains_key(&class) {
            return Ok(());
        }
        self.classes.insert(class, Stage::Building);
        let Some(body) = self.body(&Owner::Initialisers(class, true)) else { return Ok(()) };
        let stage = self.beforehand(|m| m.execute(&body, None, &[], Vec::new()).map(drop))?;
        // An initialiser that throws has had a scripted answer that the real one would not get.
        self.classes.insert(class, if stage == Stage::Failed { Stage::HalfBuilt } else { stage });
        Ok(())
    }

    pub(super) fn read_static(&mut self, id: FieldId) -> Done {
        let (table, field) = (self.table, self.table.field(id));
        if field.is_missing || table.origin(field.owner) == Home::Missing {
            return self.library_constant(id);
        }
        self.initialise(field.owner)?;
        let stage = self.classes.get(&field.owner).copied().unwrap_or(Stage::Built);
        if stage == Stage::HalfBuilt && field.is_final && !self.statics.contains_key(&id) {
            let body = self.quest.codes.static_field(id).filter(|_| !field.is_enum_constant());
            let Some(code) = body else { return self.stuck("a class's initialiser cannot be run") };
            let body = super::memo::Body::unwatched(code, field.owner);
            let value = self.execute(&body, None, &[], Vec::new())?;
            self.statics.insert(id, value);
        }
        let mut value = self.statics.get(&id).cloned();
        if self.is_own(field.owner) && stage != Stage::Building && self.used_statics.insert(id) {
            let ty = table.field_type(id);
            if ty.is_reference() || self.is_settable(id) || self.secret_field(id).is_some() {
                let name = format!("{}.{}", table.simple_name(field.owner), field.name);
                value = self.filled(&name, None, id, ty, value)?;
                self.statics.extend(value.clone().map(|it| (id, it)));
            }
        }
        self.loaded(id, value)
    }

    fn library_constant(&mut self, id: FieldId) -> Done {
        if let Some(known) = self.statics.get(&id) {
            return Ok(self.resolved(known.clone()));
        }
        let (table, field) = (self.table, self.table.field(id));
        let name = format!("{}.{}", table.simple_name(field.owner), field.name);
        let value = match self.constants.get(&id) {
            Some(&constant) => Val::object(constant),
            None => {
                let value = self.outside(&name, &Type::Unknown).from(Origin::UNSURE);
                self.as_outside(&value).into_iter().for_each(|it| it.is_constant = true);
                let value = self.adapt(value, table.field_type(id))?;
                self.constants.extend(value.id().map(|it| (id, it)));
                value
            }
        };
        Ok(self.statics.entry(id).or_insert(value).clone())
    }

    pub(super) fn read_field(&mut self, object: Val, id: FieldId) -> Done {
        let (table, field) = (self.table, self.table.field(id));
        let object = self.adapt(object, &Type::class(field.owner))?;
        let at = self.non_null(&object)?;
        self.build(&object)?;
        let mut value = self.heap[at].fields.get(&id).cloned();
        let is_foreign = field.is_missing || table.origin(field.owner) == Home::Missing;
        if value.is_none() && (is_foreign || self.as_outside(&object).is_some()) {
            if !is_foreign && !self.is_own(field.owner) {
                return Err(Jump::NoModel);
            } else if let (Kind::Array(..), "length") = (&self.heap[at].kind, &*field.name) {
                return Ok(self.length(&object));
            }
            let name = format!("{}.{}", self.name_of(&object), field.name);
            let supplied = self.supply(&name, table.field_type(id))?;
            self.note(|m| Some(Deed::Sets(Some(at), id, m.prop(&supplied))));
            value = Some(supplied);
        } else if self.is_own(field.owner)
            && let Some(given) = &mut self.heap[at].given
            && given.stage != Stage::Building
            && given.used.insert(id)
        {
            let (name, stage) = (format!("{}.{}", given.name, field.name), given.stage);
            let ty =
                table.member_bindings(&self.heap[at].ty, field.owner).apply(table.field_type(id));
            let is_open = ty.is_reference() || !field.is_final || value.is_some();
            if stage == Stage::HalfBuilt && !is_open {
                return self.stuck(format!("no constructor that sets `{}` can be run", field.name));
            }
            value = self.filled(&name, Some(at), id, &ty, value)?;
            self.heap[at].fields.extend(value.clone().map(|it| (id, it)));
        }
        let value = self.loaded(id, value)?;
        Ok(self.inside(&object, value))
    }

    fn loaded(&mut self, id: FieldId, value: Option<Val>) -> Done {
        let value = self.resolved(value.unwrap_or_else(|| Val::zero(self.table.field_type(id))));
        let is_model = self.table.origin(self.table.field(id).owner) == Home::Model;
        let secret = if is_model { None } else { self.secret_field(id) };
        self.enter_place(value, secret, &[])
    }

    /// What a field holds when the run first reads it, if its initialisers have left it so.
    fn filled(
        &mut self,
        name: &str,
        holder: Option<ObjectId>,
        id: FieldId,
        ty: &Type,
        left: Option<Val>,
    ) -> Done<Option<Val>> {
        let value = self.filling(name, id, ty, left.clone())?;
        self.note(|m| match (value.as_ref()?, left) {
            (value, Some(left)) if m.resolved(left.clone()).data == value.data => {
                let is_collection = !m.held_types(value, ty).is_empty();
                Some(Deed::Takes(holder, id, value.id().filter(|_| is_collection)?))
            }
            (value, _) => Some(Deed::Sets(holder, id, m.prop(value))),
        });
        Ok(value)
    }

    fn filling(
        &mut self,
        name: &str,
        id: FieldId,
        ty: &Type,
        left: Option<Val>,
    ) -> Done<Option<Val>> {
        let field = self.table.field(id);
        let Some(left) = left.map(|it| self.resolved(it)) else {
            let Some(primitive) = ty.primitive() else { return self.supply(name, ty).map(Some) };
            return Ok(Some(self.supply_plain(name, primitive, 0)));
        };
        if !self.is_value(&left) {
            self.stock(name, &left, ty)?;
            return Ok(Some(left));
        } else if field.is_final || self.run.origins.has_input(left.origin) {
            return Ok(Some(left));
        }
        Ok(Some(match (&left.data, self.string(&left)) {
            _ if left.is_null() || self.secret_field(id).is_some() => self.supply(name, ty)?,
            _ if !self.is_settable(id) => left,
            (Data::Plain(Constant::Float(_) | Constant::Double(_)), _) => left,
            (Data::Plain(constant), _) => match constant.primitive() {
                Some(primitive) => self.supply_plain(name, primitive, left.bits()),
                None => left,
            },
            (_, Some(text)) => self.supply_text(name, Choice::Text(text), &self.table.string())?,
            _ => left,
        }))
    }

    fn is_settable(&self, id: FieldId) -> bool {
        let (table, field) = (self.table, self.table.field(id));
        let sets = |name: &str| {
            name.strip_prefix("set").is_some_and(|it| it.eq_ignore_ascii_case(&field.name))
        };
        let mut methods = table.class(field.owner).methods.iter().map(|&it| table.method(it));
        !field.is_final
            && (field.access != Access::Private
                || field.decl.as_ref().is_some_and(|it| !it.annotations.is_empty())
                || methods.any(|it| it.access != Access::Private && sets(&it.name)))
    }

    pub(super) fn write_field(&mut self, object: Option<Val>, id: FieldId, value: Val) -> Done<()> {
        let owner = self.table.field(id).owner;
        let Some(object) = object else {
            if self.table.origin(owner) != Home::Missing {
                self.initialise(owner)?;
            }
            if self.classes.get(&owner) != Some(&Stage::Building) {
                self.used_statics.insert(id);
            }
            self.statics.insert(id, value);
            return Ok(());
        };
        let object = self.adapt(object, &Type::class(owner))?;
        let at = self.non_null(&object)?;
        self.build(&object)?;
        if let Some(given) = self.heap[at].given.as_mut().filter(|it| it.stage != Stage::Building) {
            given.used.insert(id);
        }
        self.heap[at].fields.insert(id, value);
        Ok(())
    }

    /// Runs the constructor of an object from outside, unless that has been begun.
    pub(super) fn build(&mut self, object: &Val) -> Done<()> {
        let (Some(at), Some(class), table) = (object.id(), self.class_of(object), self.table)
        else {
            return Ok(());
        };
        let Some(given) = self.heap[at].given.as_mut().filter(|it| it.stage == Stage::Unbuilt)
        else {
            return Ok(());
        };
        given.stage = Stage::Building;
        let name = given.name.clone();
        let mut constructors = table.class(class).declared_methods("<init>").to_vec();
        if constructors.iter().any(|&it| table.method(it).access != Access::Private) {
            constructors.retain(|&it| table.method(it).access != Access::Private);
        }
        // One that is on the way comes first, then one that takes a secret, and then the shortest.
        constructors.sort_by_cached_key(|&it| {
            let count = table.signature(it).parameters.len();
            let leads =
                table.method(it).decl.as_ref().is_some_and(|it| self.has_waypoint(it.extent));
            let is_secret = (0..count).any(|index| self.quest.rules.parameter(it, index).is_some());
            let copies =
                table.signature(it).parameters.iter().any(|ty| ty.class_id() == Some(class));
            (copies, !leads, !is_secret, count)
        });
        let stage = self.beforehand(|m| {
            let (index, origin) = m.pick(&format!("{name} is made by"), constructors.len(), false);
            let id = *constructors.get(index.unwrap_or(0)).ok_or(Jump::NoModel)?;
            m.note_turn(table.class(class).decl.span, index == Some(0), origin, false);
            if !table.signature(id).parameters.is_empty() {
                m.show(
                    origin,
                    format!(
                        "new {}({})",
                        table.simple_name(class),
                        table.signature(id).names.join(", ")
                    ),
                );
            }
            m.link(&name, &Val::object(at), class)?;
            let arguments = m.supply_arguments(&format!("{name}."), id)?;
            m.note_made(object, |m| {
                let all: Vec<_> =
                    m.enclosing(object).into_iter().chain(arguments.clone()).collect();
                Some(Recipe::Call(id, m.props(&all)))
            });
            m.enter(id, Some(Val::object(at)), arguments).map(drop)
        })?;
        self.heap[at].given.iter_mut().for_each(|it| it.stage = stage);
        if stage != Stage::Failed {
            return Ok(());
        }
        self.run.stuck = Some(Diagnostic::at(
            self.span,
            format!("the constructor of `{}` throws", table.simple_name(class)),
        ));
        Err(Jump::Halt)
    }

    /// Gives the object of an inner class its enclosing instance.
    pub(super) fn link(&mut self, name: &str, object: &Val, class: ClassId) -> Done<()> {
        if let (Some(field), Some(at)) = (self.table.outer_field(class), object.id()) {
            let outer = self.supply_object(
                &format!("{name}.outer"),
                self.table.field_type(field),
                None,
                false,
            )?;
            self.heap[at].fields.insert(field, outer);
        }
        Ok(())
    }

    pub(super) fn enclosing(&self, object: &Val) -> Option<Val> {
        let field = self.table.outer_field(self.class_of(object)?)?;
        self.heap[object.id()?].fields.get(&field).cloned()
    }

    /// What the script calls an object.
    pub(super) fn name_of(&self, value: &Val) -> String {
        let Some(object) = value.id().map(|it| &self.heap[it]) else { return "…".to_owned() };
        match (&object.kind, &object.given, object.ty.class_id()) {
            (Kind::Outside(outside), ..) => outside.name.to_string(),
            (Kind::Constant(field), ..) => self.table.field(*field).name.to_string(),
            (Kind::Class(ty), ..) => format!("{}.class", self.table.type_name(ty)),
            (_, Some(given), _) => given.name.to_string(),
            (.., Some(class)) => self.table.simple_name(class).to_owned(),
            _ => "…".to_owned(),
        }
    }
}
