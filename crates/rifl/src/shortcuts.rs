//! The models of streams pass whole texts to each other, where the real classes call `read` or
//! `write`. A rule on one of those methods would miss that traffic, so it has no model.

use super::weave::Weaver;
use hushflow_java_link::{Call, Emit, Linker};
use hushflow_java_types::resolve::{Known, Type};

const STREAMS: [&str; 4] =
    ["java.io.InputStream", "java.io.OutputStream", "java.io.Reader", "java.io.Writer"];

impl Weaver<'_> {
    pub fn refuse_shortcut(&self, l: &mut Linker, call: &Call) {
        let (table, method) = (l.table, l.table.method(call.method));
        let is_shortcut =
            |name: &str, owner| name.starts_with('$') || table.is_any(owner, &[Known::Outside]);
        let (Some(receiver), Some(caller)) = (&call.receiver, l.method()) else { return };
        let mut above = table.ancestors(method.owner).iter();
        if !is_shortcut(&method.name, method.owner)
            || !above.any(|&class| STREAMS.contains(&&**table.name(class)))
        {
            return;
        }
        let caller = table.method(caller);
        for rule in self.secrets_and_sinks() {
            let Some(callee) = rule.subject.callee() else { continue };
            let name = &*callee.name.name;
            // The call that led here has met the rule, or has been refused.
            let is_covered = l.is_this(receiver)
                && (*caller.name == *name || is_shortcut(&caller.name, caller.owner));
            if let (Some(class), "read" | "write", false) = (callee.class, name, is_covered) {
                let is_named = l.instance_of(receiver.clone(), &Type::class(class));
                let message = format!(
                    "the library's own calls of `{}` have no model; name the method that the \
                     program calls",
                    callee.short_label()
                );
                l.when(is_named, |l| l.unsupported(message));
            }
        }
    }
}
