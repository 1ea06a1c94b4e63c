//! A calculator, three times over. In this folder: `cargo run -- winnow '2 * (3 + 4)'`.

mod report;
mod token;
mod with_chumsky;
mod with_lalrpop;
mod with_winnow;

use std::env;
use std::process::ExitCode;

use crate::report::Failure;

type Evaluate = fn(&str) -> Result<f64, Failure>;

const PARSERS: [(&str, Evaluate); 3] = [
    ("chumsky", with_chumsky::evaluate),
    ("lalrpop", with_lalrpop::evaluate),
    ("winnow", with_winnow::evaluate),
];

fn main() -> ExitCode {
    let mut arguments = env::args().skip(1);
    let parser = arguments
        .next()
        .and_then(|wanted| PARSERS.into_iter().find(|(name, _)| *name == wanted));
    let (Some((_, evaluate)), Some(source)) = (parser, arguments.next()) else {
        eprintln!("usage: example-parsers chumsky|lalrpop|winnow EXPRESSION");
        return ExitCode::from(2);
    };
    match evaluate(&source) {
        Ok(value) => println!("{value}"),
        Err(failure) => {
            eprint!("{}", failure.render("expression", &source));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(source: &str, expected: &Result<f64, Failure>) {
        for (name, evaluate) in PARSERS {
            assert_eq!(&evaluate(source), expected, "{name}");
        }
    }

    #[test]
    fn each_parser_gets_the_tokens() {
        check("1 + 2 * (3 - 0.5)", &Ok(6.0));
        check("8 / 4 / 2 - 1 - 1", &Ok(-1.0));
    }

    #[test]
    fn each_parser_gets_the_spans() {
        check("1 +  * 2", &Err(Failure::syntax(5..6)));
        check("(1 20)", &Err(Failure::syntax(3..5)));
        check("(1 + 2", &Err(Failure::syntax(6..6)));
        check("", &Err(Failure::syntax(0..0)));
    }

    #[test]
    fn a_lexing_error_is_shown_under_its_line() {
        let source = "1 +\n2 × 3";
        let expected = "\
error: unrecognized input
  ┌─ sum.txt:2:3
  │
2 │ 2 × 3
  │   ^

";
        for (name, evaluate) in PARSERS {
            let failure = evaluate(source).unwrap_err();
            assert_eq!(failure.render("sum.txt", source), expected, "{name}");
        }
    }
}
