//! Which members of a class Jackson writes. Where that is not sure, a member counts as written.

use hushflow_java_syntax::ast::{Access, ClassKind, Expr, ExprKind};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use crate::library::Annotated;
use crate::world::World;

/// What the project may have done to a mapper. A scan does not tell one mapper from another.
pub struct Setup {
    sees_private: bool,
    ignores_annotations: bool,
    renames: bool,
    any_getter: bool,
    pub gson_sees_transient: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Field(FieldId),
    Getter(MethodId),
    /// A setter or a constructor's parameter. Only its annotations count.
    Input,
}

/// One of the members that make up a property.
struct Accessor<'w> {
    property: String,
    member: Member,
    is_visible: bool,
    annotations: Vec<Annotated<'w>>,
}

/// What a class says of all its properties.
struct Scope {
    ignored: Vec<String>,
    is_record: bool,
    /// Whether other members may be visible than by default.
    detects: bool,
}

/// A member that is written, with the annotations of its whole property.
pub struct Written<'w> {
    pub member: Member,
    pub annotations: Vec<Annotated<'w>>,
}

impl Setup {
    pub fn of(world: &World) -> Setup {
        let (names, has) = (&world.library.frameworks, |words| world.mentions(words));
        Setup {
            sees_private: has(&names.jackson.widening),
            ignores_annotations: has(&names.jackson.overriding),
            renames: has(&names.jackson.renaming),
            any_getter: has(&names.jackson.accessing),
            gson_sees_transient: has(&names.gson.widening),
        }
    }
}

/// The property of `getURL` is `url`, and that of `getApiKey` is `apiKey`.
pub fn property_name(method: &str, prefixes: &[&str]) -> Option<String> {
    let rest =
        prefixes.iter().find_map(|it| method.strip_prefix(it)).filter(|it| !it.is_empty())?;
    let (capitals, tail) =
        rest.split_at(rest.find(|it: char| !it.is_uppercase()).unwrap_or(rest.len()));
    Some(capitals.to_lowercase() + tail)
}

fn texts(expr: &Expr) -> Vec<String> {
    match &expr.kind {
        ExprKind::Literal(Constant::Text(text)) => vec![String::from_utf16_lossy(text)],
        ExprKind::ArrayLiteral(_, all) => all.iter().flat_map(texts).collect(),
        _ => Vec::new(),
    }
}

impl<'w> World<'w> {
    pub(super) fn mapper_setup(&self) -> &Setup {
        self.mapper.get_or_init(|| Setup::of(self))
    }

    /// With what the project's bundles among them stand for.
    pub(super) fn unbundled(&self, annotations: Vec<Annotated<'w>>) -> Vec<Annotated<'w>> {
        let bundle = &self.library.frameworks.jackson.bundle;
        self.with_meta(annotations, |all| all.iter().any(|it| it.name() == bundle))
    }

    /// Whether an annotation that hides or replaces something can be relied on.
    pub(super) fn annotations_hold(&self) -> bool {
        !self.mapper_setup().ignores_annotations
    }

    fn is_including(&self, it: &Annotated) -> bool {
        let names = &self.library.frameworks.jackson;
        names.including.iter().any(|start| it.name().starts_with(start))
            && !it.is_among(&names.neutral)
    }

    fn accessors(&self, class: ClassId, sees_private: bool) -> Vec<Accessor<'w>> {
        let (table, mut all) = (self.table, Vec::new());
        let mut add = |property: String, member, is_visible, annotations| {
            all.push(Accessor {
                property,
                member,
                is_visible,
                annotations: self.unbundled(annotations),
            });
        };
        for id in self.instance_fields(class) {
            let field = table.field(id);
            let Some(decl) = &field.decl else { continue };
            let is_visible =
                (field.access == Access::Public || sees_private) && !decl.modifiers.is_transient;
            let annotations = Annotated::all(&decl.annotations, field.owner).collect();
            add(field.name.to_string(), Member::Field(id), is_visible, annotations);
        }
        for id in self.instance_methods(class) {
            let (method, signature) = (table.method(id), table.signature(id));
            let (name, annotations) = (&*method.name, self.method_annotations(class, id));
            let is_component = table.class(class).kind == ClassKind::Record
                && table.class(class).declared_field(name).is_some();
            match signature.parameters.len() {
                0 if signature.result != Type::Void => {
                    let named = property_name(name, &["get", "is"]).filter(|_| !is_component);
                    let is_visible =
                        (named.is_some() || is_component || self.mapper_setup().any_getter)
                            && (method.access == Access::Public
                                || sees_private
                                || !self.annotations_hold());
                    // Jackson takes any other method for no accessor, so it hides no property.
                    let is_accessor = is_component
                        || (named.is_some()
                            && (name.starts_with("get")
                                || table.unboxed(&signature.result) == Some(Primitive::Boolean)))
                        || annotations.iter().any(|it| self.is_including(it));
                    let property = named.unwrap_or_else(|| name.to_owned());
                    add(
                        if is_accessor { property } else { format!("{name}()") },
                        Member::Getter(id),
                        is_visible,
                        annotations,
                    );
                }
                1 => {
                    let named = property_name(name, &["set"]).unwrap_or_else(|| name.to_owned());
                    // Any other method is no setter, so nothing that it is marked with hides a property.
                    let is_setter =
                        name.starts_with("set") && table.class(class).kind != ClassKind::Record;
                    if is_setter || annotations.iter().any(|it| self.is_including(it)) {
                        add(named, Member::Input, false, annotations);
                    }
                }
                _ => {}
            }
        }
        let creators = table.class(class).methods.iter().map(|&it| table.method(it));
        let creators = creators.filter(|it| it.is_constructor() || it.is_static);
        for parameter in creators.filter_map(|it| it.decl.as_ref()).flat_map(|it| &it.parameters) {
            for it in
                Annotated::all(&parameter.annotations, class).filter(|it| self.is_including(it))
            {
                let names = it.argument("value").map(texts).into_iter().flatten();
                // It keeps the property from being dropped as a whole, and hides nothing.
                let access = it.argument("access").map(|it| table.sources.text(it.span));
                if access.is_none_or(|it| !it.ends_with("WRITE_ONLY")) {
                    names
                        .chain([parameter.name.to_string()])
                        .for_each(|name| add(name, Member::Input, false, vec![it]));
                }
            }
        }
        all
    }

    pub(super) fn written_by_jackson(&self, class: ClassId) -> Vec<Written<'w>> {
        let (names, setup) = (&self.library.frameworks.jackson, self.mapper_setup());
        let of_class = self.unbundled(self.class_annotations(class));
        let sees_private = setup.sees_private
            || setup.ignores_annotations
            || of_class.iter().any(|it| it.is_among(&names.detecting));
        let accessors = self.accessors(class, sees_private);
        let is_plain =
            |it: &Annotated, name| it.is(self, name) && it.annotation.arguments.is_empty();
        let is_value = |it: &&Accessor| it.annotations.iter().any(|it| is_plain(it, &names.value));
        let is_doubted = |it: &Annotated| it.is(self, &names.value) && !is_plain(it, &names.value);
        let mut chosen: Vec<_> = accessors.iter().filter(is_value).collect();
        if chosen.is_empty()
            || !self.annotations_hold()
            || accessors.iter().flat_map(|it| &it.annotations).any(is_doubted)
        {
            let mut lists = of_class.iter().filter(|it| it.is(self, &names.ignore_properties));
            let list =
                lists.next().filter(|it| it.argument("allowGetters").is_none() && !setup.renames);
            let ignored = list.and_then(|it| it.argument("value")).map(texts).unwrap_or_default();
            let is_record = self.table.class(class).kind == ClassKind::Record;
            let scope = &Scope { ignored, is_record, detects: sees_private };
            chosen = accessors.iter().filter(|it| self.is_written(it, &accessors, scope)).collect();
        }
        let written = |own: &Accessor| {
            let property = accessors
                .iter()
                .filter(|it| it.property == own.property && it.member != Member::Input)
                .filter(|it| it.member == own.member || !self.is_ignored(it));
            Written {
                member: own.member,
                annotations: property.flat_map(|it| it.annotations.clone()).collect(),
            }
        };
        chosen.into_iter().map(written).collect()
    }

    fn is_ignored(&self, accessor: &Accessor) -> bool {
        accessor.annotations.iter().any(|it| it.is(self, &self.library.frameworks.jackson.ignore))
    }

    /// The text of each access that a member states for its property.
    fn accesses(&self, accessor: &Accessor<'w>) -> Vec<&'w str> {
        let names = &self.library.frameworks.jackson;
        let declared = accessor.annotations.iter().filter(|it| it.is(self, &names.property));
        declared
            .filter_map(|it| it.argument("access"))
            .map(|it| self.table.sources.text(it.span))
            .collect()
    }

    /// Of several annotations, getters or setters, any may be the one that counts. A record has no setters.
    fn is_write_only(&self, own: &Accessor<'w>, property: &[&Accessor<'w>], scope: &Scope) -> bool {
        let names = &self.library.frameworks.jackson;
        let count = |test: fn(Member) -> bool| property.iter().filter(|it| test(it.member)).count();
        let is_heard = |it: &Accessor| {
            !self.is_ignored(it)
                && (it.member != Member::Input
                    || (!scope.is_record && count(|it| it == Member::Input) == 1))
        };
        property.iter().any(|it| is_heard(it) && !self.accesses(it).is_empty())
            && count(|it| matches!(it, Member::Getter(_))) <= 1
            && own
                .annotations
                .iter()
                .all(|it| !it.is(self, &names.property) || it.argument("access").is_some())
    }

    fn is_written(&self, own: &Accessor<'w>, all: &[Accessor<'w>], scope: &Scope) -> bool {
        let (names, text) =
            (&self.library.frameworks.jackson, |it: &Expr| self.table.sources.text(it.span));
        let is_explicit = |it: &Accessor| it.annotations.iter().any(|it| self.is_including(it));
        let property: Vec<_> = all.iter().filter(|it| it.property == own.property).collect();
        let annotations = || property.iter().flat_map(|it| &it.annotations);
        // Such an access also keeps the members that are not visible.
        let is_readable =
            property.iter().flat_map(|it| self.accesses(it)).any(|it| !it.ends_with("WRITE_ONLY"));
        if own.member == Member::Input || !(own.is_visible || is_explicit(own) || is_readable) {
            return false;
        }
        let fields = property.iter().filter(|it| matches!(it.member, Member::Field(_))).count();
        // A field that hides another takes none of its annotations, and `@JsonIgnore(false)` takes one back.
        let is_doubted = |it: &Annotated| {
            it.is(self, &names.ignore) && it.argument("value").is_some_and(|it| text(it) != "true")
        };
        // These are no part of a property.
        let stands_alone = own
            .annotations
            .iter()
            .any(|it| it.name().ends_with("AnyGetter") || names.value.ends_with(it.name()));
        if !self.annotations_hold() || fields > 1 || stands_alone || annotations().any(is_doubted) {
            return true;
        }
        let is_dropped = property.iter().any(|it| self.is_ignored(it))
            && !property.iter().any(|it| is_explicit(it));
        let is_renamed = annotations().any(|it| {
            self.is_including(it)
                && it.annotation.arguments.iter().any(|(key, name)| {
                    ["value", "name", "localName"].contains(&&**key)
                        && texts(name) != [own.property.clone()]
                })
        });
        let has_getter = property.iter().any(|it| {
            matches!(it.member, Member::Getter(id) if self.table.method(id).name.starts_with("get"))
                && it.is_visible
                && !self.is_ignored(it)
        });
        let gives_way = matches!(own.member, Member::Field(_))
            && has_getter
            && !scope.detects
            && !is_explicit(own);
        !(self.is_ignored(own)
            || is_dropped
            || (!is_readable && self.is_write_only(own, &property, scope))
            || gives_way
            || (scope.ignored.contains(&own.property) && !is_renamed))
    }
}
