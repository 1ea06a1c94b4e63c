use fastrand::Rng;
use lexgen::{Lex, Span};

use crate::lexer::Token;

fn render(template: &str) -> Result<String, String> {
    crate::render::render(template, &[("a", "1"), ("b", "2")].into())
}

#[test]
fn interpolation_nests() {
    assert_eq!(
        render("x${a ? `<${none ? a : `{${b}}`}>` : b}y").unwrap(),
        "x<{2}>y"
    );
    assert_eq!(render(r"$a \${a} `} ${`\``}").unwrap(), "$a ${a} `} `");
}

#[test]
fn text_runs_up_to_the_next_token() {
    let first = Token::lexer("5 $ {a} $${b}").next();
    assert_eq!(first, Some(Ok(Token::Text("5 $ {a} $"))));
}

#[test]
fn an_error_points_to_what_was_left_open() {
    let error = render("${a}\n ${`${b}").unwrap_err();
    assert_eq!(error, "2:4: the input ends inside what was opened");
    assert_eq!(
        render(&"${`".repeat(9999)).unwrap_err(),
        "1:97: nesting is too deep"
    );
    assert_eq!(render("${a b}").unwrap_err(), "1:5: expected `?` or `}`");
}

fn random_quoted(rng: &mut Rng, depth: usize) -> String {
    const TEXT: [&str; 9] = ["a", "é", " ", "$ ", "{", "}", r"\`", r"\${", r"\\"];
    let operand = |rng: &mut Rng| match rng.bool() {
        true => random_quoted(rng, depth - 1),
        false => "name".to_owned(),
    };
    let part = |_| match (depth, rng.u8(..5)) {
        (1.., 0) => format!("${{{}}}", operand(rng)),
        (1.., 1) => format!("${{ {} ?{}: {}}}", operand(rng), operand(rng), operand(rng)),
        _ => TEXT[rng.usize(..TEXT.len())].to_owned(),
    };
    format!("`{}`", String::from_iter((0..4).map(part)))
}

/// JavaScript has one token for a stretch of text together with the delimiters round it.
fn spans_as_in_javascript(code: &str) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for (token, span) in Token::lexer(code)
        .starting_at(0, crate::lexer::TokenMode::Code)
        .spanned()
    {
        match (token.unwrap(), spans.last_mut()) {
            (Token::Text(_) | Token::OpenCode | Token::CloseQuote, Some(last)) => {
                last.end = span.end
            }
            _ => spans.push(span),
        }
    }
    spans
}

#[test]
fn agrees_with_a_javascript_lexer() {
    for seed in 0..500 {
        let code = random_quoted(&mut Rng::with_seed(seed), 3);
        let theirs = ress::Scanner::new(&code).map(|item| item.unwrap().span);
        let theirs = Vec::from_iter(theirs.map(|span| span.start..span.end));
        assert_eq!(spans_as_in_javascript(&code), theirs, "{code}");
    }
}
