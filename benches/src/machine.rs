//! Facts about this machine, from its files and programs.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The folder of the benchmark's manifest.
pub const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

/// The hardware and the tools' versions, in a sentence.
pub fn describe() -> String {
    let cpu_info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = cpu_info.lines().filter_map(|line| line.split_once(':'));
        fields
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    let mut processor = field("model name")
        .unwrap_or("unknown processor")
        .to_owned();
    if let (Some(family), Some(megahertz)) = (field("cpu family"), field("cpu MHz")) {
        processor += &format!(" (family {family}, {megahertz} MHz)");
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let versions: Vec<_> = ["rustc", "cc", "re2c", "flex"]
        .iter()
        .filter_map(|tool| output(Command::new(tool).arg("--version")).ok())
        .filter_map(|text| text.lines().next().map(str::to_owned))
        .collect();
    let (arch, os) = (std::env::consts::ARCH, std::env::consts::OS);
    format!(
        "{processor}, {cores} cores, {arch} {os}; {}.",
        versions.join("; ")
    )
}

/// The cargo that built this program.
pub fn cargo() -> Command {
    Command::new(env!("CARGO"))
}

/// Runs a command to its end, and gives what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command
        .output()
        .with_context(|| format!("cannot run {program}"))?;
    ensure!(
        output.status.success(),
        "{program} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}
