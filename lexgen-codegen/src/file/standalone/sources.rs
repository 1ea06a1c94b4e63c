//! The runtime's files. `runtime` is a symbolic link to its `src`, which `cargo package` follows.

macro_rules! files {
    ($($path:literal,)*) => {
        &[$(($path, include_str!(concat!("../../../runtime/", $path, ".rs")))),*]
    };
}

/// Those that a runtime without `alloc` or `unsafe` has.
const FILES: &[(&str, &str)] = files![
    "__private",
    "callback",
    "captures",
    "engine/careful",
    "engine/grammar",
    "engine/memo",
    "engine/mod",
    "engine/steps",
    "engine/storage",
    "engine/table",
    "error",
    "error_type",
    "fields",
    "kernels/keywords",
    "kernels/mod",
    "kernels/portable",
    "lanes/mod",
    "lanes/table",
    "lex",
    "lexer/advance",
    "lexer/checkpoint",
    "lexer/hooks",
    "lexer/lines",
    "lexer/mod",
    "lexer/modes",
    "lexer/spanned",
    "lexer/state",
    "lib",
    "lines",
    "source",
    "version",
];

/// The source of the module at `path`, which is empty for the root.
pub(super) fn module(path: &str) -> &'static str {
    let path = if path.is_empty() { "lib" } else { path };
    let is_it = |name: &str| name.strip_suffix("/mod").unwrap_or(name) == path;
    match FILES.iter().find(|(name, _)| is_it(name)) {
        Some((_, text)) => text,
        None => panic!(
            "the runtime's module `{path}` must be listed in {}",
            file!()
        ),
    }
}
