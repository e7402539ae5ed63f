//! Every way to declare and annotate one property, held against Jackson.

use super::agreement::assert_agreement;

const MARKS: [&str; 5] = [
    "",
    "@JsonIgnore",
    "@JsonProperty",
    "@JsonProperty(\"other\")",
    "@JsonProperty(access = JsonProperty.Access.WRITE_ONLY)",
];
const FIELDS: [&str; 3] = [
    "private String key = \"field\";",
    "public String key = \"field\";",
    "public transient String key = \"field\";",
];
const GETTERS: [&str; 2] =
    ["public String getKey() { return \"getter\"; }", "String getKey() { return \"getter\"; }"];
const SETTER: &str = "public void setKey(String value) { }";

/// Each member with each mark, and no member.
fn marked(members: &[&str]) -> Vec<String> {
    let all = members.iter().flat_map(|member| MARKS.map(|mark| format!("{mark} {member}")));
    all.chain([String::new()]).collect()
}

/// The declarations of a class `#`, each with the arguments of its constructor.
fn beans() -> Vec<(String, &'static str)> {
    let mut all = Vec::new();
    for field in marked(&FIELDS) {
        for getter in marked(&GETTERS) {
            let members = marked(&[SETTER]).into_iter().map(|it| format!("{field} {getter} {it}"));
            all.extend(members.map(|it| (format!("class # {{ {it} public int id; }}"), "")));
        }
    }
    for first in MARKS {
        for second in marked(&["public String key() { return \"accessor\"; }"]) {
            all.push((
                format!("record #({first} String key, int id) {{ {second} }}"),
                "\"field\", 1",
            ));
        }
        for second in MARKS {
            let above = format!("class Above# {{ public int id; {first} {} }}", GETTERS[0]);
            all.push((format!("{above} class # extends Above# {{ {second} {} }}", GETTERS[0]), ""));
        }
    }
    all
}

#[test]
fn each_way_to_declare_a_property_agrees_or_is_left_open() {
    let (mut classes, mut writes) = (String::new(), Vec::new());
    for (number, (declaration, arguments)) in beans().into_iter().enumerate() {
        classes += &declaration.replace('#', &format!("Bean{number}"));
        classes.push('\n');
        writes.push(format!("write(new Bean{number}({arguments}));"));
    }
    let parts = writes.chunks(200).enumerate();
    let (methods, calls): (String, Vec<String>) = parts
        .map(|(at, all)| {
            (
                format!("static void part{at}() {{ {} }}\n", all.concat()),
                format!("Beans.part{at}()"),
            )
        })
        .unzip();
    let text = format!(
        "import com.fasterxml.jackson.annotation.*;
        import com.fasterxml.jackson.databind.ObjectMapper;
        {classes}
        class Beans extends Probe {{
            static final ObjectMapper MAPPER = new ObjectMapper();
            static void write(Object bean) {{
                try {{
                    loose(bean.getClass().getName() + MAPPER.writeValueAsString(bean));
                }} catch (Exception refused) {{
                    loose(\"refused\");
                }}
            }}
            {methods}
        }}"
    );
    assert_agreement("Beans", &text, &calls);
}
