use std::io::ErrorKind;
use std::process::Command;

use bench_specs::{Workload, c, out_path};

fn main() {
    println!("cargo::rerun-if-env-changed=PATH");
    build("re2c", "-b", include_str!("src/template.re"), c::re2c_rules);
    build("flex", "-Cf", include_str!("src/template.l"), c::flex_rules);
    build_simdjson();
}

/// Sets `cfg(simdjson)`, if a C++ compiler finds the library.
fn build_simdjson() {
    println!("cargo::rustc-check-cfg=cfg(simdjson)");
    let mut compiler = cc::Build::new();
    compiler.cpp(true).std("c++17").file("src/simdjson.cpp");
    // The first stage is in the library, which chooses its kernel at run time.
    compiler.opt_level(1).cargo_warnings(false);
    if compiler.try_compile("first_stage").is_ok() {
        println!("cargo::rustc-link-lib=simdjson");
        println!("cargo::rustc-cfg=simdjson");
    }
}

/// Generates and compiles the lexers, and sets `cfg(tool)`, if the tool is installed.
fn build(tool: &str, flag: &str, template: &str, rules: fn(&Workload) -> String) {
    println!("cargo::rustc-check-cfg=cfg({tool})");
    let mut compiler = cc::Build::new();
    for workload in ["json", "c"] {
        let prefix = format!("{tool}_{workload}");
        let spec = template
            .replace("RULES", &rules(&Workload::named(workload)))
            .replace("LOOPS", include_str!("src/loops.h"))
            .replace("PREFIX", &prefix);
        let (spec_path, c_path) = (out_path(&prefix), out_path(&format!("{prefix}.c")));
        std::fs::write(&spec_path, spec).expect("OUT_DIR is writable");
        match Command::new(tool)
            .args([flag, "-o"])
            .args([&c_path, &spec_path])
            .status()
        {
            Err(error) if error.kind() == ErrorKind::NotFound => return,
            status => assert!(status.is_ok_and(|status| status.success()), "{tool} failed"),
        }
        compiler.file(c_path);
    }
    compiler.opt_level(2).warnings(false).compile(tool);
    println!("cargo::rustc-cfg={tool}");
}
