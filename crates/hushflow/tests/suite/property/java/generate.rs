//! Random Java classes, from the forms in `grammar.txt` and the members of `Prelude.java`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use fastrand::Rng;

#[derive(Default)]
struct Kind {
    /// Empty if no variable has this kind.
    java: &'static str,
    plainest: &'static str,
    forms: Vec<&'static str>,
}

static KINDS: LazyLock<BTreeMap<char, Kind>> = LazyLock::new(|| {
    let section = |text: &'static str| {
        let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("//"));
        let head: Vec<_> = lines.next().unwrap().split('|').map(str::trim).collect();
        (
            head[0].parse().unwrap(),
            Kind { java: head[1], plainest: head[2], forms: lines.collect() },
        )
    };
    include_str!("grammar.txt").split("\n= ").skip(1).map(section).collect()
});

/// The kinds of variables, as often as each is to be picked.
const DECLARED: &str = "SSSLLLMMMAABBXXXWQURYFFPCHHEIO";
const HELPERS: usize = 2;

/// A class with `run(String password, int n)`. Each sink has its own line, and prints `~TAG:` first.
pub fn class(name: &str, seed: u64, branches_on_secrets: bool) -> String {
    let mut rng = Rng::with_seed(seed);
    // A few kinds for each class, so that its statements meet in the same objects.
    let kinds = (0..5).map(|_| rng.choice(DECLARED.chars().collect::<Vec<_>>()).unwrap());
    let kinds = kinds.chain(['S']).collect();
    let mut writer = Writer {
        rng,
        kinds,
        branches_on_secrets,
        is_called: true,
        scope: Vec::new(),
        helpers: Vec::new(),
        names: 0,
    };
    let prelude = include_str!("Prelude.java").replace("Prelude", name);
    let mut text = prelude.trim_end().strip_suffix('}').unwrap().to_owned();
    for _ in 0..HELPERS {
        text += &writer.helper();
    }
    writer.is_called = false;
    writer.scope = vec![('S', "password".to_owned())];
    let body = writer.body(12, 20);
    text + &format!(
        "public static void run(String password, int n) {{\ngiven = password;\n{body}}}\n}}\n"
    )
}

struct Writer {
    rng: Rng,
    kinds: Vec<char>,
    branches_on_secrets: bool,
    /// Whether this code is in a callback or a helper.
    is_called: bool,
    scope: Vec<(char, String)>,
    /// The kind of each helper's result, and the form of its call.
    helpers: Vec<(char, String)>,
    names: usize,
}

impl Writer {
    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn some_kind(&mut self) -> char {
        *self.rng.choice(&self.kinds).unwrap()
    }

    fn helper(&mut self) -> String {
        let (name, result, parameter) = (self.fresh("helper"), self.some_kind(), self.some_kind());
        self.scope = vec![('S', "p".to_owned()), (parameter, "q".to_owned())];
        let (body, value) = (self.body(1, 2), self.any(result, 1));
        self.helpers.push((result, format!("{name}(#S, @{parameter}, n)")));
        let (result, parameter) = (KINDS[&result].java, KINDS[&parameter].java);
        format!(
            "private static {result} {name}(String p, {parameter} q, int n) {{\n{body}return {value};\n}}\n"
        )
    }

    /// Nothing is thrown out of it, and each variable is printed at its end.
    fn body(&mut self, variables: usize, statements: usize) -> String {
        let mut text = String::new();
        for _ in 0..variables {
            let (kind, first, name) = (self.some_kind(), self.fresh("t"), self.fresh("v"));
            let Kind { java, plainest, .. } = KINDS[&kind];
            let both = format!("{first} = {plainest}; {first} = #{kind};");
            let form = format!("try {{ {both} }} catch (Throwable %D) {{ #G }}");
            let (assignment, blank) = (self.fill(&form, 3), if kind == 'I' { "0" } else { "null" });
            text += &format!("{java} {first} = {blank};\n{assignment}\n{java} {name} = {first};\n");
            self.scope.push((kind, name));
        }
        let mut forms = vec!["#J".to_owned(); statements];
        forms.extend(self.scope.iter().filter_map(|(kind, name)| {
            let shown = match kind {
                'A' => format!("{name}[0]"),
                'F' => format!("{name}.apply(\"last\")"),
                'P' => format!("{name}.get()"),
                'H' => format!("{name}.kept()"),
                'X' => format!("{name}.first"),
                'M' if self.rng.bool() => format!("{name}.get(\"a\")"),
                'C' => return None,
                _ => name.clone(),
            };
            Some(format!("System.out.println(#Z + {shown});"))
        }));
        for form in forms {
            text += &self.fill(&format!("try {{ {form} }} catch (Throwable %D) {{ #G }}\n"), 3);
        }
        text
    }

    fn variable(&mut self, kind: char) -> Option<String> {
        let fitting: Vec<_> = self.scope.iter().filter(|it| it.0 == kind).collect();
        // A callback's parameter is among the latest.
        let first = if self.rng.u8(..4) == 0 { fitting.len().saturating_sub(1) } else { 0 };
        self.rng.choice(&fitting[first..]).map(|it| it.1.clone())
    }

    fn plain(&mut self, kind: char) -> String {
        self.variable(kind).unwrap_or_else(|| match KINDS[&kind] {
            Kind { java: "", plainest, .. } => plainest.to_owned(),
            Kind { java, plainest, .. } => format!("(({java}) ({plainest}))"),
        })
    }

    fn any(&mut self, kind: char, depth: usize) -> String {
        if kind == 'Z' {
            return format!("\"{}:\"", self.fresh("~"));
        }
        let is_value = !KINDS[&kind].java.is_empty();
        if !"VGK".contains(kind) && (depth == 0 || is_value && self.rng.u8(..3) == 0) {
            return self.plain(kind);
        }
        let forms = KINDS[&kind].forms.iter().filter_map(|&form| match form.split_once(' ') {
            Some(("?", rest)) => self.branches_on_secrets.then_some(rest),
            Some(("^", rest)) => (!self.is_called).then_some(rest),
            _ => Some(form),
        });
        let calls = self.helpers.iter().filter(|it| it.0 == kind).flat_map(|it| [&*it.1; 3]);
        let forms: Vec<&str> = forms.chain(calls).collect();
        // Forms that need a variable which is not there would work on objects that nothing sees.
        let is_apt = |form: &&str| {
            let mut needed = form.split('@').skip(1).filter_map(|rest| rest.chars().next());
            needed.all(|kind| self.scope.iter().any(|it| it.0 == kind))
        };
        let apt: Vec<&str> = forms.iter().copied().filter(is_apt).collect();
        let pool = if apt.is_empty() || self.rng.u8(..8) == 0 { forms } else { apt };
        let form = self.rng.choice(pool).unwrap().to_owned();
        let text = self.fill(&form, depth.saturating_sub(1));
        match kind {
            'J' => format!("{{ {text} }}"),
            _ if is_value => format!("(({}) ({text}))", KINDS[&kind].java),
            _ => text,
        }
    }

    fn fill(&mut self, form: &str, depth: usize) -> String {
        let (outer, was_called) = (self.scope.len(), self.is_called);
        self.is_called |= form.contains("->") || form.contains("public ");
        let form = form.replace("System.out.print", "\nSystem.out.print");
        let form = form.replace("#Z); \nSystem", "#Z); System");
        let (mut text, mut declared) = (String::new(), String::new());
        // A loop's variable is not in scope in the loop's own head.
        let mut pending = Vec::new();
        let mut rest = form.chars().peekable();
        while let Some(next) = rest.next() {
            let kind = "#@%".contains(next).then(|| rest.next_if(char::is_ascii_uppercase));
            match (next, kind.flatten()) {
                ('#', Some(kind)) => text += &self.any(kind, depth),
                ('@', Some(kind)) => text += &self.plain(kind),
                ('%', Some(kind)) => {
                    declared = self.fresh("x");
                    text += &declared;
                    pending.push((kind, declared.clone()));
                }
                ('$', _) => text += &declared,
                ('`', _) => self.scope.truncate(outer),
                _ => text.push(next),
            }
            if text.ends_with("->") || text.ends_with('{') {
                self.scope.append(&mut pending);
            }
        }
        self.scope.truncate(outer);
        self.is_called = was_called;
        text
    }
}
