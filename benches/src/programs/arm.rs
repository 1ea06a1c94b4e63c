//! Counts the instructions that lexers execute on 64-bit ARM, under emulation. Times would mean
//! nothing there.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use bench_specs::{Workload, rust::Derive};

use super::generator::Generator;
use super::{scratch, write};
use crate::inputs::Input;
use crate::machine::BENCHES;
use crate::table::Table;

/// The emulator prints a line for each instruction, so only this much of an input is lexed.
const SAMPLE: usize = 100_000;
const WORKLOADS: [&str; 2] = ["json", "c"];

/// Lexes a file by the workload that its first argument names, or else only reads it.
const MAIN: &str = r#"
fn main() {
    let arguments = Vec::from_iter(std::env::args());
    let text = std::fs::read_to_string(&arguments[2]).unwrap();
    let hash = match &*arguments[1] { "json" => json::hash(&text), "c" => c::hash(&text), _ => 0 };
    println!("{hash:020}");
}"#;
const HASH: &str = "
#[inline(never)]
pub fn hash(text: &str) -> u64 {
    logos::Lexer::<Token>::new(text).spanned().fold(0, |hash: u64, (token, span)| {
        let kind = token.map_or(255, |token| token as usize);
        hash.rotate_left(5) ^ (kind ^ span.start << 8 ^ span.end << 36) as u64
    })
}";

/// Prints the instructions for each byte of logos, of lexgen, and of lexgen without NEON.
pub fn count(inputs: &[Input]) -> Result<()> {
    let builds = [
        (Generator::Logos, ""),
        (Generator::Lexgen, ""),
        (Generator::Lexgen, "logos/forbid_unsafe"),
    ];
    let header = ["input", "logos", "lexgen", "`forbid_unsafe`"];
    let mut table = Table::new("aarch64 under emulation: instructions a byte", &header);
    for input in inputs.iter().filter(|it| WORKLOADS.contains(&it.workload)) {
        eprintln!("counting: {}", input.name);
        // The middle of a file is more like the rest of it than the start is.
        let start = input.text.len().saturating_sub(SAMPLE) / 2;
        let start = start
            + input.text.as_bytes()[start..]
                .iter()
                .take_while(|&&it| it != b'{')
                .count();
        let sample = String::from_iter(input.text[start..].chars().take(SAMPLE));
        let file = scratch().join("arm/sample");
        write(&file, &sample)?;

        let (mut cells, mut hashes) = (Vec::new(), Vec::new());
        for (generator, features) in builds {
            let run = |workload| run(generator, features, workload, &file);
            let ((lexing, hash), (reading, _)) = (run(input.workload)?, run("none")?);
            cells.push(format!(
                "{:.1}",
                (lexing - reading) as f64 / sample.len() as f64
            ));
            hashes.push(hash);
        }
        hashes.dedup();
        ensure!(hashes.len() == 1, "the tokens of {} differ", input.name);
        table.row(input.name, cells);
    }
    table.print();
    Ok(())
}

/// How many instructions the program executes, and what it prints.
fn run(
    generator: Generator,
    features: &str,
    workload: &str,
    file: &Path,
) -> Result<(usize, String)> {
    let folder = scratch().join("arm").join(generator.name());
    let manifest = format!(
        "[workspace]\n[package]\nname = \"on_{}\"\nedition = \"2024\"\n[dependencies]\n{}\n",
        generator.name(),
        generator.dependencies()
    );
    write(&folder.join("Cargo.toml"), &manifest)?;
    let module = |name| {
        let tokens = Derive::LOGOS.token_enum(&Workload::named(name));
        format!("mod {name} {{\n{tokens}{HASH}\n}}\n")
    };
    let source = WORKLOADS.map(module).concat() + MAIN;
    write(&folder.join("src/main.rs"), &source)?;

    let mut child = Command::new(Path::new(BENCHES).join("../.ci/aarch64"))
        .args([
            "run",
            "--release",
            "--quiet",
            "--features",
            features,
            "--",
            workload,
        ])
        .arg(file)
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", scratch().join("target"))
        // One instruction in each block, by the option's old name and its new one.
        .envs([("QEMU_SINGLESTEP", "1"), ("QEMU_ONE_INSN_PER_TB", "1")])
        .env("QEMU_LOG", "exec,nochain")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot run .ci/aarch64")?;
    let (mut count, mut messages) = (0, String::new());
    for line in BufReader::new(child.stderr.take().context("it has a pipe")?).lines() {
        match line? {
            line if line.starts_with("Trace ") => count += 1,
            line => messages += &(line + "\n"),
        }
    }
    let output = child.wait_with_output()?;
    ensure!(
        output.status.success(),
        "the ARM program failed:\n{messages}"
    );
    Ok((count, String::from_utf8(output.stdout)?))
}
