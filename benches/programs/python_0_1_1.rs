//! The tokens of Python 3.11, as its `tokenize` module gives them.
//!
//! The mode is `Initial` until a logical line has some code, and `Code` from there to its end.

use lexgen::{Filter, Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(extras = Layout, error = Error)]
#[lexgen(subpattern code = r"[^ \t\f#\r\n]", subpattern prefix = "(?i-u:[bf]r?|r[bf]?|u)?")]
#[lexgen(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexgen(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexgen(skip(r"[ \t\f]+", mode = [Initial, Code]))]
#[lexgen(skip(r"\\\r?\n", mode = [Initial, Code], switch = Code))]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = [Initial, Code], switch = Code)]
    Name,

    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode = [Initial, Code], switch = Code)]
    #[regex("0(_?0)*|[1-9](_?[0-9])*|(?&digits)[jJ]|(?&float)[jJ]?", mode = [Initial, Code], switch = Code)]
    Number,

    #[regex(r"(?&prefix)'([^'\\\n]|\\(\r\n|(?s:.)))*'", mode = [Initial, Code], switch = Code)]
    #[regex(r#"(?&prefix)"([^"\\\n]|\\(\r\n|(?s:.)))*""#, mode = [Initial, Code], switch = Code)]
    #[regex(r"(?s)(?&prefix)'''([^\\]|\\.)*?'''", mode = [Initial, Code], switch = Code)]
    #[regex(r#"(?s)(?&prefix)"""([^\\]|\\.)*?""""#, mode = [Initial, Code], switch = Code)]
    String,

    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|[~,;.]|\.\.\.", mode = [Initial, Code], switch = Code)]
    #[regex(r"[(\[{]", open_bracket, mode = [Initial, Code], switch = Code)]
    #[regex(r"[)\]}]", close_bracket, mode = [Initial, Code], switch = Code)]
    Op,

    #[regex(r"#[^\r\n]*", mode = [Initial, Code])]
    Comment,

    /// The end of a logical line. Code in the first column has no indentation to match, so the
    /// line end before it closes the blocks.
    #[regex(r"\r?\n", end_line, mode = [Initial, Code])]
    #[regex(r"\r?\n", unindent, then = dedent, followed_by = "(?&code)", mode = [Initial, Code], priority = 3)]
    Newline,

    /// Any other line end: of a line with no code, or inside brackets.
    Nl,

    #[regex(r"[ \t\f]+", indent, then = dedent, followed_by = "(?&code)", priority = 3)]
    Indent,

    Dedent,

    #[eof(before = close_all)]
    EndMarker,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    Unrecognized,
    InconsistentDedent,
    UnmatchedBracket,
}

#[derive(Default)]
pub struct Layout {
    /// The indentation of the current line.
    column: usize,
    /// That of each open block.
    blocks: Vec<usize>,
    open_brackets: usize,
}

impl Layout {
    fn innermost(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

fn open_bracket(lexer: &mut Lexer<Token>) {
    lexer.extras.open_brackets += 1;
}

fn close_bracket(lexer: &mut Lexer<Token>) -> Result<(), Error> {
    let open = &mut lexer.extras.open_brackets;
    *open = open.checked_sub(1).ok_or(Error::UnmatchedBracket)?;
    Ok(())
}

fn end_line(lexer: &mut Lexer<Token>) -> Token {
    if lexer.mode() == TokenMode::Initial || lexer.extras.open_brackets > 0 {
        return Token::Nl;
    }
    lexer.switch_mode(TokenMode::Initial);
    Token::Newline
}

fn unindent(lexer: &mut Lexer<Token>) -> Token {
    if lexer.extras.open_brackets == 0 {
        lexer.extras.column = 0;
    }
    end_line(lexer)
}

fn indent(lexer: &mut Lexer<Token>) -> Filter<()> {
    let column = lexer.slice().bytes().fold(0, |column, byte| match byte {
        b' ' => column + 1,
        b'\t' => column / 8 * 8 + 8,
        _ => 0,
    });
    let layout = &mut lexer.extras;
    layout.column = column;
    if column <= layout.innermost() {
        return Filter::Skip;
    }
    layout.blocks.push(column);
    Filter::Emit(())
}

/// Closes one block that is indented further than the current line.
fn dedent(lexer: &mut Lexer<Token>) -> Option<Result<Token, Error>> {
    let layout = &mut lexer.extras;
    layout.blocks.pop_if(|block| *block > layout.column)?;
    let lines_up = layout.column <= layout.innermost();
    Some(if lines_up {
        Ok(Token::Dedent)
    } else {
        Err(Error::InconsistentDedent)
    })
}

fn close_all(lexer: &mut Lexer<Token>) -> Option<Result<Token, Error>> {
    if std::mem::take(&mut lexer.extras.open_brackets) > 0 {
        return Some(Err(Error::UnmatchedBracket));
    }
    if lexer.mode() == TokenMode::Code {
        return Some(Ok(end_line(lexer)));
    }
    lexer.extras.column = 0;
    dedent(lexer)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(source: &str, expected: &str) {
        let name = |item| match item {
            Ok(token) => format!("{token:?}"),
            Err(error) => format!("{error:?}"),
        };
        assert_eq!(
            Vec::from_iter(Token::lexer(source).map(name)).join(" "),
            expected
        );
    }

    #[test]
    fn blocks_close_at_the_next_line_with_code() {
        check(
            "a:\n\tb:\n\t  c\n\n# d\ne\n",
            "Name Op Newline Indent Name Op Newline Indent Name Newline \
             Nl Comment Nl Dedent Dedent Name Newline EndMarker",
        );
    }

    #[test]
    fn brackets_and_backslashes_join_lines() {
        check(
            "(a\r\n  b)\\\r\n  c\r\n",
            "Op Name Nl Name Op Name Newline EndMarker",
        );
    }

    #[test]
    fn the_end_of_input_closes_the_line_and_the_blocks() {
        check(
            "a:\n b",
            "Name Op Newline Indent Name Newline Dedent EndMarker",
        );
    }

    #[test]
    fn a_triple_quoted_string_ends_at_its_first_closer() {
        check(
            r#"rb'''a\'''' """b""" """c""""#,
            "String String String Newline EndMarker",
        );
    }

    #[test]
    fn bad_layout_is_an_error() {
        check(
            "a\n  b\n c",
            "Name Newline Indent Name Newline InconsistentDedent Name Newline EndMarker",
        );
        check(
            ")(",
            "UnmatchedBracket Op UnmatchedBracket Newline EndMarker",
        );
    }
}
