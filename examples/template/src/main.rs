//! Fills in the template given first with the `name=value` pairs after it:
//!
//! ```text
//! cargo run -p example-template -- 'Hello${name ? `, ${name}` : ``}!' name=Ada
//! ```

mod lexer;
mod render;
#[cfg(test)]
mod tests;

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    match run(&Vec::from_iter(env::args().skip(1))) {
        Ok(text) => println!("{text}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run(arguments: &[String]) -> Result<String, String> {
    const USAGE: &str = "give a template, and then name=value pairs";
    let (template, pairs) = arguments.split_first().ok_or(USAGE)?;
    let variables: Option<_> = pairs.iter().map(|pair| pair.split_once('=')).collect();
    render::render(template, &variables.ok_or(USAGE)?)
}
