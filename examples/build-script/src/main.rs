//! Adds up a duration: `cargo run -p example-build-script -- 1h 30m`.

mod tokens {
    include!(concat!(env!("OUT_DIR"), "/tokens.rs"));
}

use std::process::ExitCode;

use lexgen::Lex;
use tokens::Token;

fn seconds(duration: &str) -> Result<u64, lexgen::Error> {
    let mut total = 0;
    for token in Token::lexer(duration) {
        let Token::Part { count, unit } = token?;
        let scale = match unit {
            'h' => 3600,
            'm' => 60,
            _ => 1,
        };
        total += u64::from(count) * scale;
    }
    Ok(total)
}

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    match seconds(&words.join(" ")) {
        Ok(total) => {
            println!("{total} seconds");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn parts_add_up() {
    assert_eq!(seconds("1h 30m5s"), Ok(5405));
    assert_eq!(seconds("1h 2d").unwrap_err().span(), 3..4);
}
