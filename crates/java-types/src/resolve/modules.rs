//! What `import module` brings in (JLS 7.5.5).

use hushflow_java_syntax::ast::CompilationUnit;

use super::Table;

impl Table<'_> {
    /// The packages that the modules which a file imports export, with those of the modules that they pass on.
    pub(super) fn packages_of_modules<'a>(&'a self, unit: &'a CompilationUnit) -> Vec<&'a str> {
        let mut modules: Vec<&str> = unit.imported_modules.iter().map(String::as_str).collect();
        let (mut packages, mut next) = (Vec::new(), 0);
        while let Some(&name) = modules.get(next) {
            let (exports, passed_on) = self.module(name);
            packages.extend(exports);
            for other in passed_on {
                if !modules.contains(&other) {
                    modules.push(other);
                }
            }
            next += 1;
        }
        packages
    }

    /// Its exports, and the modules that it requires transitively.
    fn module<'a>(&'a self, name: &'a str) -> (Vec<&'a str>, Vec<&'a str>) {
        let mut own = self.units().iter().flat_map(|unit| &unit.module);
        if let Some(module) = own.find(|module| module.name == name) {
            let all = |names: &'a [String]| names.iter().map(String::as_str).collect();
            return (all(&module.exports), all(&module.passes_on));
        }
        let lines = include_str!("modules.txt").lines().filter_map(|line| line.split_once(':'));
        // Of any other module only the package of its own name is known.
        let words = lines.filter(|line| line.0 == name).map(|line| line.1).next().unwrap_or(name);
        let words = words.split_whitespace();
        let passed_on = words.clone().filter_map(|word| word.strip_prefix('+')).collect();
        (words.filter(|word| !word.starts_with('+')).collect(), passed_on)
    }
}
