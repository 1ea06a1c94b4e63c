//! `Build` in the environment that Cargo gives a build script.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, SystemTime};
use std::{env, fs, thread};

use lexgen_codegen::Build;
use tempfile::TempDir;

use crate::support::lexer;

/// Runs the calling test again in a process of its own, in an empty folder, where `script` runs with
/// these variables. The first process gets what the second printed.
fn as_build_script(variables: &[(&str, &str)], script: impl FnOnce()) -> Option<String> {
    const MARK: &str = "LEXGEN_IS_BUILD_SCRIPT";
    if env::var_os(MARK).is_some() {
        script();
        return None;
    }
    let folder = TempDir::new().unwrap();
    for name in ["out", "a", "b"] {
        fs::create_dir(folder.path().join(name)).unwrap();
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", thread::current().name().unwrap(), "--nocapture"])
        .current_dir(folder.path())
        .envs(variables.iter().copied())
        .env("OUT_DIR", folder.path().join("out"))
        .env(MARK, "1")
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(printed.contains(" 1 passed"), "{printed}{errors}");
    Some(printed)
}

fn spec(path: &str, variants: &str) -> Build {
    fs::write(path, lexer("", variants)).unwrap();
    Build::new(path)
}

#[test]
fn two_specs_cannot_share_an_output() {
    as_build_script(&[], || {
        let first = spec("a/tokens.rs", r#"#[token("a")] First"#).run().unwrap();
        let second = spec("b/tokens.rs", r#"#[token("b")] Second"#);
        for build in [second.clone(), second.clone().output("b/../out/tokens.rs")] {
            let message = build.run().unwrap_err().to_string();
            assert!(message.contains("a/tokens.rs") && message.contains("`Build::output`"));
        }
        assert!(fs::read_to_string(first).unwrap().contains("First"));
        second.output("out/second.rs").run().unwrap();
        Build::new("./a/tokens.rs").run().unwrap();
    });
}

#[test]
fn cargo_watches_a_named_output_and_does_not_find_it_changed() {
    let printed = as_build_script(&[], || {
        let start = SystemTime::UNIX_EPOCH + Duration::from_secs(1 << 30);
        let stamp = fs::File::create("invoked.timestamp").unwrap();
        stamp.set_modified(start).unwrap();
        let build = spec("tokens.rs", r#"#[token("a")] A"#);
        build.output("a/lexer.rs").run().unwrap();
        let written = Path::new("a/lexer.rs").metadata().unwrap();
        assert_eq!(written.modified().unwrap(), start);
    });
    assert!(printed.is_none_or(|it| it.contains("cargo:rerun-if-changed=a/lexer.rs\n")));
}

#[test]
fn features_and_the_target_come_from_cargo() {
    let variables = [
        ("CARGO_CFG_FEATURE", "default,Long-name"),
        ("CARGO_CFG_UNIX", ""),
        ("CARGO_CFG_TARGET_ENV", ""),
        ("CARGO_CFG_TARGET_OS", "linux"),
    ];
    as_build_script(&variables, || {
        let variants = r#"
            #[cfg(all(feature = "Long-name", unix, target_env = "", target_os = "linux"))]
            #[token("a")] FromCargo,
            #[cfg(own = "yes")] #[token("b")] FromScript,
            #[cfg(any(feature = "long_name", windows))] #[token("c")] Absent"#;
        let path = spec("tokens.rs", variants).cfg("own=\"yes\"").run();
        let code = fs::read_to_string(path.unwrap()).unwrap();
        let has = |variant| code.contains(&format!("Self::{variant}"));
        assert!(has("FromCargo") && has("FromScript") && !has("Absent"));
    });
}

/// Cargo says `unwind` whatever the profile, and version 1.89 says nothing of `debug_assertions`.
#[test]
fn rules_may_depend_on_options_that_cargo_does_not_tell() {
    as_build_script(&[("CARGO_CFG_PANIC", "unwind")], || {
        let spec = r#"
            #[derive(Lex, Debug)]
            pub enum Token {
                #[cfg(panic = "abort")] #[token("a")] Abort,
                #[cfg_attr(debug_assertions, token("d"))] Checked,
                #[cfg(all(test, debug_assertions))] #[token("d")] Tied,
                #[regex("[a-z]", priority = 1)] Other,
            }"#;
        fs::write("tokens.rs", spec).unwrap();
        Build::new("tokens.rs").standalone(true).run().unwrap();
        let main = r#"include!("out/tokens.rs");
            fn main() {
                let mut lexer = Token::lexer("ad");
                println!("{:?}", lexer.by_ref().flatten().collect::<Vec<_>>());
                if cfg!(panic = "unwind") { lexer.bump(7) }
            }"#;
        fs::write("main.rs", main).unwrap();
        // What rustc prints if it fails, and otherwise what the program prints.
        let printed = |options: &str| {
            let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
            let rustc = rustc.args(["main.rs", "--edition=2018"]);
            let mut output = rustc.args(options.split(' ')).output().unwrap();
            if output.status.success() {
                let program = env::current_dir().unwrap().join("main");
                output = Command::new(program).output().unwrap();
            }
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
        };
        assert_eq!(printed("-Cpanic=abort"), "[Abort, Checked]\n");
        let unchecked = printed("-Cdebug-assertions=off");
        assert!(unchecked.starts_with("[Other, Other]\n"), "{unchecked}");
        assert!(unchecked.contains("bump(7) goes past"), "{unchecked}");
        let refused = printed("--cfg=test");
        assert!(
            refused.contains("the spec has an error: `Checked` and `Tied`"),
            "{refused}"
        );
    });
}
