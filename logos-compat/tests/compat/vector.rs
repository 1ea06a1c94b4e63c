//! The feature `vector`, on a text that is long enough for the lanes.

use lexgen::__private::LaneKernel;

use crate::support::inputs;

on_both! {
    use logos::Lexer;

    /// Takes the rest of the line by hand.
    fn comment(lex: &mut Lexer<Code>) {
        lex.bump(lex.remainder().find('\n').unwrap_or(0));
        lex.extras += 1;
    }

    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize, skip r"\s+")]
    pub(super) enum Code {
        #[token("let")]
        Let,
        #[regex("[a-zé]+", |lex| lex.slice().to_owned())]
        Name(String),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(u8),
        #[token("#", comment)]
        Comment,
        #[token("\"")]
        Quote,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = logos, extras = usize)]
    enum Text {
        #[regex(r#"[^"\n]+"#)]
        Part,
        #[regex(r#"["\n]"#)]
        End,
    }

    /// Walks as a parser's wrapper does: it morphs at each string, and peeks after `let` with a clone.
    pub(super) fn walk(input: &str) -> Vec<String> {
        let (mut code, mut lines) = (Code::lexer(input), Vec::new());
        while let Some(item) = code.next() {
            lines.push(format!("{item:?} {:?} {}", code.span(), code.extras));
            if item == Ok(Code::Let) {
                lines.push(format!("{:?}", code.clone().next()));
            } else if item == Ok(Code::Quote) {
                let mut text = code.morph::<Text>();
                while text.next() == Some(Ok(Text::Part)) {
                    lines.push(format!("{:?}", text.span()));
                }
                code = text.morph();
            }
        }
        lines
    }
}

#[test]
fn every_kernel_gives_the_items_of_logos() {
    // With a string or a `bump` every few tokens, the lexer would stay with the scanner.
    let parts = inputs("let |name |é |12 |300 |x y z |a b\n|\"s t\" |# let\n|?");
    let input = parts.join(&"one 2 three\n".repeat(20));
    let expected = theirs::walk(&input);
    for (name, kernel) in LaneKernel::all() {
        let Some(kernel) = kernel else { continue };
        assert!(kernel.force(|| ours::walk(&input)) == expected, "on {name}");
        LaneKernel::take_matches();
        let items = kernel.eager().force(|| ours::walk(&input));
        assert!(items == expected, "on {name}, eager");
        let (taken, all) = (LaneKernel::take_matches(), expected.len());
        assert!(taken > all / 4, "{name} gave {taken} of {all} items");
    }
    assert_same_tokens!(Code, "let x # y\n\"12");
}
