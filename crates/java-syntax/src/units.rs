//! Reads a whole file: its package, its imports, and its classes or its module.

use std::sync::Arc;

use hushflow_ir::FileId;

use super::ast::{ClassDecl, CompilationUnit, Import, Modifiers, Module};
use super::declarations::class_kind;
use super::lombok::{Config, Lombok};
use super::reader::{Read, Reader};
use super::tree::Node;

impl Reader<'_> {
    /// Has Lombok's annotations expanded in the file that is then read.
    pub fn use_lombok(&mut self, root: Node, config: Config) {
        let imports = root.named().filter(|node| node.kind() == "import_declaration");
        let imports: Vec<_> = imports.map(|node| self.import(node)).collect();
        let own = root.descendants().filter(|node| node.kind() == "annotation_type_declaration");
        let own: Vec<_> = own.filter_map(|node| Some(self.name(node.field("name")?))).collect();
        self.lombok = Some(Lombok::new(&imports, &own, config));
    }

    /// `stem` is the name of the file without its ending, which names the class of a compact one.
    pub fn unit(&mut self, file: FileId, stem: &str, root: Node) -> Read<CompilationUnit> {
        let mut unit =
            CompilationUnit { file, comments: self.all_comments(), ..CompilationUnit::default() };
        let mut declarations = Vec::new();
        for node in root.named() {
            match node.kind() {
                "package_declaration" => unit.package = self.names(node).join("."),
                "import_declaration" if node.child("module").is_some() => {
                    unit.imported_modules.push(self.names(node).join("."));
                }
                "import_declaration" => unit.imports.push(self.import(node)),
                "module_declaration" => unit.module = Some(self.module(node)?),
                _ => declarations.push(node),
            }
        }
        let is_main = |node: &&Node| {
            node.kind() == "method_declaration"
                && node.field("name").is_some_and(|it| self.text(it) == "main")
        };
        if let Some(method) = declarations.iter().find(is_main)
            && unit.package.is_empty()
        {
            unit.imported_modules.push("java.base".to_owned());
            unit.classes.push(self.compact_class(stem, root, *method, &declarations)?);
            return Ok(unit);
        }
        for node in declarations {
            let Some(kind) = class_kind(node) else {
                return self.error(node, "expected a class, interface, enum or record");
            };
            let class = self.class(node, kind)?;
            unit.classes.push(self.expanded(class));
        }
        Ok(unit)
    }

    /// The class that a file implies if it has a `main` outside any (JLS 8.1.8).
    fn compact_class(
        &mut self,
        name: &str,
        root: Node,
        main: Node,
        members: &[Node],
    ) -> Read<Arc<ClassDecl>> {
        let mut class = ClassDecl {
            name: self.intern(name),
            span: self.span(self.part(main, "name")?),
            extent: self.span(root),
            modifiers: Modifiers { is_final: true, ..Modifiers::default() },
            ..ClassDecl::default()
        };
        for &node in members {
            if !node.kind().ends_with("_declaration") {
                return self.error(node, "expected a field, a method or a class");
            }
            self.member(node, &mut class)?;
        }
        class.loose_comments.extend(self.comments_before(usize::MAX));
        Ok(self.expanded(class))
    }

    fn import(&mut self, node: Node) -> Import {
        Import {
            path: self.names(node),
            is_static: node.child("static").is_some(),
            on_demand: node.child("asterisk").is_some(),
        }
    }

    fn module(&mut self, node: Node) -> Read<Module> {
        let name = self.names(self.part(node, "name")?).join(".");
        let mut module = Module { name, ..Module::default() };
        for directive in self.part(node, "body")?.named() {
            let is_transitive = directive.descendants().any(|word| word.kind() == "transitive");
            match (directive.field("package"), directive.field("module")) {
                (Some(package), _) if directive.kind() == "exports_module_directive" => {
                    module.exports.push(self.names(package).join("."));
                }
                (_, Some(other)) if is_transitive => {
                    module.passes_on.push(self.names(other).join("."))
                }
                _ => {}
            }
        }
        Ok(module)
    }
}
