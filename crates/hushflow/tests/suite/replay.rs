//! Leaks replayed on a JVM.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{folder, hushflow, outcome, repository};

/// Runs each replay named on its command line in one JVM, and prints the exit code it would give.
const DRIVER: &str = r#"
import java.lang.reflect.*;

class Driver {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Class<?> run = Class.forName(name + "$Run"), script = Class.forName(name + "$Judge$Script");
            Object[] scripts = new Object[2];
            for (int index = 0; index < 2; index++) {
                Method method = Class.forName(name).getDeclaredMethod(index == 0 ? "first" : "second", run);
                scripts[index] = Proxy.newProxyInstance(script.getClassLoader(), new Class<?>[] {script},
                    (proxy, called, arguments) -> {
                        try { return method.invoke(null, arguments); }
                        catch (InvocationTargetException thrown) { throw new Carried(thrown.getCause()); }
                    });
            }
        }
    }
}
"#;
