//! `keysift engines`.

use keysift::Engine;

/// A line for each engine that this CPU can run: its name, then what it is.
pub(super) fn table() -> String {
    let names = Engine::available().map(|engine| engine.to_string());
    let width = names.map(|name| name.len()).max().unwrap_or(0);
    Engine::available()
        .map(|engine| format!("{:width$}  {}\n", engine.to_string(), engine.description()))
        .collect()
}
