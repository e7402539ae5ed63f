//! The partial order of levels.

use hushflow_ir::Diagnostic;

use crate::Result;
use crate::limits::MAX_LEVELS;
use crate::scope::Table;
use crate::syntax::Name;

/// An index in the order of declaration.
pub(crate) type Level = usize;

pub(crate) struct Levels<'s> {
    table: Table<'s, Level>,
    names: Vec<&'s str>,
    /// `at_most[a][b]` says that `a` is at or below `b`. It is kept transitive.
    at_most: Vec<Vec<bool>>,
}

impl<'s> Levels<'s> {
    /// The order that these rising chains span, or `low < high` if there are none.
    pub fn new(chains: &[&[Name<'s>]]) -> Result<Self> {
        let default = ["low", "high"].map(|text| Name { text, span: Default::default() });
        let default = [&default[..]];
        let table = Table::new("level");
        let mut levels = Levels { table, names: Vec::new(), at_most: Vec::new() };
        for chain in if chains.is_empty() { &default } else { chains } {
            let mut lower = None;
            for &name in *chain {
                let level = levels.add(name)?;
                if let Some(lower) = lower.replace(level) {
                    levels.order(lower, level, name)?;
                }
            }
        }
        Ok(levels)
    }

    fn add(&mut self, name: Name<'s>) -> Result<Level> {
        if let Some(level) = self.table.get(name.text) {
            return Ok(level);
        }
        let level = self.names.len();
        if level == MAX_LEVELS {
            let message = format!("there are more levels than the limit of {MAX_LEVELS}");
            return Err(Diagnostic::at(name.span, message));
        }
        self.table.declare(name, level)?;
        self.names.push(name.text);
        self.at_most.push((0..MAX_LEVELS).map(|other| other == level).collect());
        Ok(level)
    }

    fn order(&mut self, lower: Level, upper: Level, place: Name) -> Result<()> {
        if self.sees(lower, upper) {
            let (lower, upper) = (self.name(lower), self.name(upper));
            let cause = if lower == upper {
                format!("`{lower}` cannot be below itself")
            } else {
                format!("`{lower} < {upper}`, but `{upper}` is already below `{lower}`")
            };
            return Err(Diagnostic::at(place.span, format!("the levels form a cycle: {cause}")));
        }
        if self.sees(upper, lower) {
            return Ok(());
        }
        let above: Vec<Level> = self.all().filter(|&level| self.sees(level, upper)).collect();
        for row in self.at_most.iter_mut().filter(|row| row[lower] && !row[upper]) {
            above.iter().for_each(|&level| row[level] = true);
        }
        Ok(())
    }

    pub fn find(&self, name: Name) -> Result<Level> {
        self.table.find(name).map_err(|error| match error.help {
            None if self.names.len() <= 10 => {
                error.with_help(format!("the levels are `{}`", self.names.join("`, `")))
            }
            _ => error,
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.table.get(name).is_some()
    }

    pub fn all(&self) -> std::ops::Range<Level> {
        0..self.names.len()
    }

    pub fn name(&self, level: Level) -> &'s str {
        self.names[level]
    }

    /// Whether `level` is at or below `observer`.
    pub fn sees(&self, observer: Level, level: Level) -> bool {
        self.at_most[level][observer]
    }
}
