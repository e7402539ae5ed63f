//! What a statement in SQL or JPQL assigns and selects.
//!
//! No parser knows all dialects, and the placeholders of the frameworks too. So only the plainest forms
//! are taken apart, and in any other each name may flow to each.

use std::sync::LazyLock;

use regex_lite::Regex;

/// What a part of a statement names, in lower case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mentions {
    /// The columns, with no table before them.
    pub names: Vec<String>,
    /// Whether these are just all words of a text that could not be read.
    pub is_rough: bool,
    /// The words in placeholders: `?1` has `1`, `#{user.name}` has `user` and `name`, and `?` has the empty one.
    pub parameters: Vec<String>,
    /// Whether it may stand for all columns, as `*` does.
    pub is_all: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Assignment {
    pub to: Mentions,
    pub from: Mentions,
}

/// An expression that is selected.
#[derive(Debug, PartialEq, Eq)]
pub struct Item {
    pub value: Mentions,
    /// Whether it is one column under its own name.
    pub is_plain: bool,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Statement {
    pub assignments: Vec<Assignment>,
    /// A count is none of them.
    pub items: Vec<Item>,
}

#[derive(Clone, Copy)]
struct Token<'t> {
    text: &'t str,
    /// How many brackets are around it. A bracket is not around itself.
    depth: usize,
    /// Whether it follows a dot, and so is no keyword.
    is_member: bool,
}

/// Among the words of a placeholder, this says that it calls a method.
pub const CALL: &str = "(";

const TOKEN: &str =
    r#"'(?:[^'\\]|'')*'|"[^"\\]*"|`[^`]*`|--|/\*|::\w+|[:?]?[#$]\{[^}]*\}|[:?$]\w+|\w+|\S"#;
/// The tags by which MyBatis leaves out or repeats a part. Those that stand for a keyword have it as a group.
const TAG: &str = r#"<(set|where)>|</(?:set|where)>|</?(?:script|if|choose|when|otherwise|foreach)(?:\s+\w+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*>"#;
const SYMBOLS: &str = "(),.=+-*/|<>!%?";
const KEYWORDS: [&str; 15] = [
    "and", "as", "case", "distinct", "else", "end", "false", "is", "new", "not", "null", "or",
    "then", "true", "when",
];
const WRITING: [&str; 5] = ["update", "insert", "merge", "upsert", "into"];

pub fn words(text: &str) -> impl Iterator<Item = String> {
    let all = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    all.filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// The column `first_name` is the field `firstName`.
pub fn plain(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

impl Token<'_> {
    fn is(&self, text: &str, depth: usize) -> bool {
        self.text == text && self.depth == depth && !self.is_member
    }

    fn is_name(&self) -> bool {
        self.text.starts_with(|it: char| it.is_alphabetic() || "_\"`".contains(it))
    }
}

/// `None` if the text has anything on which dialects differ, such as a comment or a backslash.
fn tokens(text: &str) -> Option<Vec<Token<'_>>> {
    static PATTERN: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(TOKEN).ok());
    let (mut all, mut depth): (Vec<Token>, usize) = (Vec::new(), 0);
    for text in
        PATTERN.as_ref()?.find_iter(text.trim_end().trim_end_matches(';')).map(|it| it.as_str())
    {
        let is_known = match text.chars().count() {
            1 => text.chars().all(|it| it.is_ascii_alphanumeric() || SYMBOLS.contains(it)),
            _ => !["--", "/*"].contains(&text),
        };
        is_known.then_some(())?;
        depth = depth.checked_sub(usize::from(text == ")"))?;
        all.push(Token { text, depth, is_member: all.last().is_some_and(|it| it.text == ".") });
        depth += usize::from(text == "(");
    }
    (depth == 0).then_some(all)
}

fn mentions(tokens: &[Token]) -> Mentions {
    let mut found = Mentions::default();
    for (index, token) in tokens.iter().enumerate() {
        let before = index.checked_sub(1).map_or(",", |it| tokens[it].text);
        let is_last = tokens.get(index + 1).is_none_or(|it| ![".", "("].contains(&it.text));
        match token.text {
            "?" => found.parameters.push(String::new()),
            "*" => found.is_all |= [",", ".", "select", "distinct", "all"].contains(&before),
            text if text.starts_with("::") => {}
            text if text.starts_with([':', '?', '#', '$']) => {
                // `${…}` is put into the text, so it may name any column.
                found.is_all |= text.starts_with("${");
                found
                    .parameters
                    .extend(words(text).chain(text.contains(CALL).then(|| CALL.into())));
            }
            text if KEYWORDS.contains(&text) && !token.is_member => {}
            text if token.is_name() && is_last => found.names.extend(words(text)),
            _ => {}
        }
    }
    found
}

/// What stands before and after the first such keyword outside all brackets.
fn around<'a, 't>(tokens: &'a [Token<'t>], word: &str) -> Option<[&'a [Token<'t>]; 2]> {
    tokens.iter().position(|it| it.is(word, 0)).map(|at| [&tokens[..at], &tokens[at + 1..]])
}

fn before<'a, 't>(tokens: &'a [Token<'t>], word: &str) -> &'a [Token<'t>] {
    around(tokens, word).map_or(tokens, |it| it[0])
}

fn has(tokens: &[Token], word: &str) -> bool {
    tokens.iter().any(|it| it.is(word, it.depth))
}

/// `a = 1, b = 2 where …`
fn assignments(tokens: &[Token]) -> Option<Vec<Assignment>> {
    let list = Some(before(tokens, "where")).filter(|it| around(it, "from").is_none())?;
    let read = |part: &[Token]| {
        let [to, from] = around(part, "=")?;
        // A comma may have been in a tag.
        let has_more = around(from, "=").is_some() && around(from, "case").is_none();
        (!has_more).then(|| Assignment { to: mentions(to), from: mentions(from) })
    };
    list.split(|it| it.is(",", 0)).filter(|it| !it.is_empty()).map(read).collect()
}

/// `into t (a, b) values (1, 2) on conflict (a) do update set b = 3`
fn inserted(tokens: &[Token]) -> Option<Vec<Assignment>> {
    let [target, rest] = around(tokens, "values")?;
    let ([columns, after], [values, rest]) =
        (around(around(target, "(")?[1], ")")?, around(around(rest, "(")?[1], ")")?);
    let [columns, values] =
        [columns, values].map(|it| it.split(|it| it.is(",", 1)).map(mentions).collect::<Vec<_>>());
    (after.is_empty() && columns.len() == values.len()).then_some(())?;
    let mut all: Vec<_> =
        columns.into_iter().zip(values).map(|(to, from)| Assignment { to, from }).collect();
    match around(rest, "update") {
        _ if rest.first().is_some_and(|it| !["on", "returning"].contains(&it.text)) => return None,
        Some([_, list]) => all.extend(assignments(around(list, "set").map_or(list, |it| it[1]))?),
        None => {}
    }
    Some(all)
}

/// `a, b as c from t where …`. A query inside its conditions only chooses the rows.
fn selected(tokens: &[Token]) -> Option<Vec<Item>> {
    let [list, rest] = around(tokens, "from")?;
    let is_compound =
        ["union", "intersect", "except", "into"].iter().any(|it| around(tokens, it).is_some());
    let is_plain =
        !is_compound && !has(before(rest, "where"), "select") && around(rest, "from").is_none();
    // A name that the tables declare stands for a row or an element, whatever column has it too.
    let declared = before(rest, "where").iter().filter(|it| it.is_name() && !it.is_member);
    let is_declared = |it: &Token| !it.is_member && declared.clone().any(|own| own.text == it.text);
    let items = list.split(|it| it.is(",", 0)).filter(|it| !is_count(it)).map(|tokens| {
        let mut found = item(tokens);
        found.value.is_all |= tokens
            .iter()
            .any(|it| is_declared(it) && found.value.names.iter().any(|name| name == it.text));
        found
    });
    is_plain.then(|| items.collect())
}

fn is_count(tokens: &[Token]) -> bool {
    let outer: Vec<_> =
        before(tokens, "as").iter().filter(|it| it.depth == 0).map(|it| it.text).collect();
    outer == ["count", "(", ")"]
}

fn item(tokens: &[Token]) -> Item {
    let (value, alias) = around(tokens, "as").map_or((tokens, &[][..]), |it| (it[0], it[1]));
    let is_path = value.iter().all(|it| it.is_name() || [".", "*"].contains(&it.text));
    let (value, alias) = (mentions(value), mentions(alias));
    let names: Vec<_> = value.names.iter().chain(&alias.names).map(|it| plain(it)).collect();
    Item { is_plain: is_path && names.iter().all(|it| *it == names[0]), value }
}

impl Statement {
    /// `None` if the text is no statement at all, but perhaps the name of one.
    pub fn read(text: &str) -> Option<Statement> {
        static TAGS: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(TAG).ok());
        let text = text.to_lowercase();
        let bare = TAGS.as_ref().map(|it| it.replace_all(&text, " $1 "));
        let read = bare.as_deref().and_then(tokens).and_then(|it| Statement::exactly(&it));
        read.or_else(|| Statement::roughly(&text))
    }

    /// One whose text is not known may give any column. The members of a class get theirs by name.
    pub fn unknown() -> Statement {
        let value = Mentions { is_all: true, ..Mentions::default() };
        Statement { assignments: Vec::new(), items: vec![Item { value, is_plain: true }] }
    }

    fn exactly(tokens: &[Token]) -> Option<Statement> {
        let ((verb, rest), mut found) = (tokens.split_first()?, Statement::default());
        match verb.text {
            "select" => found.items = selected(rest)?,
            "insert" => found.assignments = inserted(rest)?,
            "update" => {
                let [_, list] = around(rest, "set").filter(|it| !has(it[0], "select"))?;
                found.assignments = assignments(list)?;
            }
            "from" | "delete" => {}
            _ => return None,
        }
        if verb.text == "from" || has(rest, "returning") || has(rest, "output") {
            found.items = Statement::unknown().items;
        }
        Some(found)
    }

    fn roughly(text: &str) -> Option<Statement> {
        let names: Vec<_> = words(text).collect();
        let has = |word: &str| names.iter().any(|it| it == word);
        let (writes, mut found) = (WRITING.into_iter().any(has), Statement::default());
        (text.trim().contains(char::is_whitespace) && (writes || has("select"))).then_some(())?;
        let all = |is_all| Mentions {
            names: names.clone(),
            is_rough: true,
            is_all,
            parameters: Vec::new(),
        };
        if writes {
            let table = text.split_once("into").map(|it| {
                it.1.trim_start().trim_start_matches(|it: char| !it.is_whitespace() && it != '(')
            });
            let is_listed = table.map_or(has("set"), |it| it.trim_start().starts_with('('));
            let has_star = ["/*", "*/", "(*)"]
                .iter()
                .fold(text.to_owned(), |text, it| text.replace(it, ""))
                .contains('*');
            let parameters = names.iter().cloned().chain([String::new()]).collect();
            let from = Mentions { parameters, ..all(has_star) };
            found.assignments.push(Assignment { to: all(!is_listed || text.contains("${")), from });
        }
        found.items.push(Item { value: all(true), is_plain: false });
        Some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(it: &Mentions) -> String {
        let parameters = it.parameters.iter().map(|it| format!(":{it}"));
        let all: Vec<_> = it
            .names
            .iter()
            .cloned()
            .chain(parameters)
            .chain(it.is_all.then(|| "*".into()))
            .collect();
        if it.is_rough { "rough".into() } else { all.join(" ") }
    }

    fn read(text: &str) -> Option<String> {
        let statement = Statement::read(text)?;
        let assigned = statement
            .assignments
            .iter()
            .map(|it| format!("{} = {}", shown(&it.to), shown(&it.from)));
        let items =
            statement.items.iter().map(|it| shown(&it.value) + if it.is_plain { "" } else { "!" });
        Some(assigned.chain(items).collect::<Vec<_>>().join(", "))
    }

    #[test]
    fn takes_plain_statements_apart() {
        for (text, wanted) in [
            (
                "UPDATE User u SET u.a = f(u.b, ?1), u.where = ', x' WHERE u.c = :d",
                "a = b :1, where = ",
            ),
            ("update t set \"a\" = b::text;", "a = b"),
            (
                "insert into t (a, b) values (?, #{u.c}) on duplicate key update d = values(a)",
                "a = :, b = :u :c, d = a",
            ),
            (
                "<script>update t <set><if test='a > 1'>a = #{a},</if></set> <where>b = 1</where></script>",
                "a = :a",
            ),
            (
                "select distinct u.a, b_c as bC, d e, f as g, count(h), count(i) + j from t",
                "a, b_c, d e!, f!, i j!",
            ),
            ("select 'from', t.* from t where a in (select b from u)", "!, *"),
            ("select ${a} from t", ":a *!"),
            ("delete from t where a = ? returning b", "*"),
        ] {
            assert_eq!(read(text).as_deref(), Some(wanted), "{text}");
        }
    }

    #[test]
    fn leaves_the_others_whole() {
        for text in [
            "select a from t union select b from t",
            "select a from (select b as a from t) x",
            "select a is distinct from b from t",
            "select a /* from */, b from t",
            "with x as (select a from t) select * from x",
            "select 'a\\'' from t",
            "select (a from t",
        ] {
            assert_eq!(read(text).as_deref(), Some("rough!"), "{text}");
        }
        for text in [
            "update t set a = u.b from u",
            "update t set a = 1; update t set b = c",
            "update t set <choose><when test='x'>a = 1</when><otherwise>b = #{b}</otherwise></choose>",
            "insert into t (a) select b from t",
            "insert into t (a) values (1), (?)",
            "merge into t (a) key (a) values (?)",
        ] {
            assert_eq!(read(text).as_deref(), Some("rough = rough, rough!"), "{text}");
        }
        assert_eq!(read("User.update"), None);
    }
}
