//! The JavaScript example as it must be written on logos, which has no modes and no `after`.
//!
//! The regexes and the order of the variants are the example's. A loop around the lexer keeps the last
//! token and the open templates, and two small lexers read regexes and the text of templates.

use std::ops::Range;

use logos::{Lexer, Logos};

pub(crate) type Item = (Result<Token, ()>, Range<usize>);

/// The tokens of one file.
pub(crate) struct Tokens<'s> {
    lexer: Lexer<'s, Token>,
    last: Token,
    in_template: bool,
    /// For each open substitution, how many braces are open inside it.
    substitutions: Vec<usize>,
}

impl<'s> Tokens<'s> {
    pub(crate) fn new(text: &'s str) -> Self {
        Self {
            lexer: Token::lexer(text),
            last: Token::Semicolon,
            in_template: false,
            substitutions: Vec::new(),
        }
    }

    #[inline]
    fn code(&mut self) -> Option<Item> {
        let token = self.lexer.next()?;
        match token {
            Ok(Token::Slash | Token::SlashAssign) if !self.last.ends_operand() => {
                if let Some(span) = self.regex() {
                    return Some((Ok(Token::Regex), span));
                }
            }
            Ok(Token::OpenTemplate) => self.in_template = true,
            Ok(Token::OpenBrace) => {
                if let Some(braces) = self.substitutions.last_mut() {
                    *braces += 1;
                }
            }
            Ok(Token::CloseBrace) => match self.substitutions.last_mut() {
                Some(0) => self.in_template = self.substitutions.pop().is_some(),
                Some(braces) => *braces -= 1,
                None => {}
            },
            _ => {}
        }
        Some((token, self.lexer.span()))
    }

    fn regex(&mut self) -> Option<Range<usize>> {
        let Range { start, end } = self.lexer.span();
        let mut regex = RegexLiteral::lexer(&self.lexer.source()[start..]);
        regex.next()?.ok()?;
        self.lexer.bump(start + regex.span().end - end);
        Some(self.lexer.span())
    }

    fn template(&mut self) -> Option<Item> {
        let (start, mut parts) = (self.lexer.span().end, Part::lexer(self.lexer.remainder()));
        let (part, mut len) = (parts.next()?, parts.span().end);
        while part == Ok(Part::Text) && parts.next() == Some(Ok(Part::Text)) {
            len = parts.span().end;
        }
        self.lexer.bump(len);
        self.in_template = part == Ok(Part::Text);
        let token = part.map(|part| match part {
            Part::Text => Token::TemplateText,
            Part::Close => Token::CloseTemplate,
            Part::Substitution => {
                self.substitutions.push(0);
                Token::OpenSubstitution
            }
        });
        Some((token, start..start + len))
    }
}

impl Iterator for Tokens<'_> {
    type Item = Item;

    #[inline]
    fn next(&mut self) -> Option<Item> {
        let item = if self.in_template {
            self.template()
        } else {
            self.code()
        }?;
        self.last = item.0.unwrap_or(Token::Semicolon);
        Some(item)
    }
}

impl Token {
    fn ends_operand(self) -> bool {
        use Token::*;
        matches!(
            self,
            Name | PrivateName
                | Number
                | String
                | Regex
                | CloseTemplate
                | CloseParen
                | CloseBracket
                | Increment
                | Decrement
                | This
                | Super
                | Null
                | True
                | False
        )
    }
}

#[derive(Logos)]
#[logos(subpattern in_line = r"[^\n\r\u{2028}\u{2029}]")]
#[logos(subpattern class = r"\[([^\]\\\n\r]|\\(?&in_line))*\]")]
#[logos(subpattern atom = r"[^*/\[\\\n\r]|\\(?&in_line)|(?&class)")]
enum RegexLiteral {
    #[regex(r"/(?&atom)((?&atom)|\*)*/[a-z]*")]
    Whole,
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Part {
    #[regex(r"([^`\\$]|\\(?s:.))+|\$")]
    Text,
    #[token("`")]
    Close,
    #[token("${")]
    Substitution,
}

/// logos cannot look ahead, so `?` takes the dot of `?.` by hand.
fn question(lexer: &mut Lexer<'_, Token>) -> Token {
    match lexer.remainder().as_bytes() {
        [b'.', b'0'..=b'9', ..] => Token::Question,
        [b'.', ..] => {
            lexer.bump(1);
            Token::QuestionDot
        }
        _ => Token::Question,
    }
}

#[derive(Logos, Clone, Copy)]
#[logos(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[logos(subpattern name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\u{200c}\u{200d}]|(?&escape))*")]
#[logos(subpattern digits = "[0-9][0-9_]*")]
#[logos(subpattern in_line = r"[^\n\r\u{2028}\u{2029}]")]
#[logos(skip r"[\t\n\v\f\r\p{Zs}\u{2028}\u{2029}\u{feff}]+")]
#[logos(skip r"(//|#!)(?&in_line)*", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub(crate) enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    #[regex("0[xXoObB][0-9a-fA-F_]+n?|(?&digits)n")]
    Number,
    #[regex(r#""([^"\\\n\r]|\\\r\n|\\(?s:.))*""#)]
    #[regex(r"'([^'\\\n\r]|\\\r\n|\\(?s:.))*'")]
    String,

    Regex,
    #[token("/")]
    Slash,
    #[token("/=")]
    SlashAssign,

    #[token("`")]
    OpenTemplate,
    CloseTemplate,
    TemplateText,
    OpenSubstitution,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,

    QuestionDot,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token("?", question)]
    Question,
    #[token("=>")]
    Arrow,
    #[token("=")]
    Assign,
    #[token("++")]
    Increment,
    #[token("--")]
    Decrement,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("**")]
    Power,
    #[token("%")]
    Percent,
    #[token("!")]
    Not,
    #[token("~")]
    Tilde,
    #[token("&")]
    BitAnd,
    #[token("|")]
    BitOr,
    #[token("^")]
    BitXor,
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("??")]
    Coalesce,
    #[regex("<<|>>>?")]
    Shift,
    #[regex("[<>]=?|[=!]==?")]
    Comparison,
    #[regex(r"([-+*%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)=")]
    CompoundAssign,

    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("case")]
    Case,
    #[token("catch")]
    Catch,
    #[token("class")]
    Class,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("debugger")]
    Debugger,
    #[token("default")]
    Default,
    #[token("delete")]
    Delete,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("export")]
    Export,
    #[token("extends")]
    Extends,
    #[token("false")]
    False,
    #[token("finally")]
    Finally,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("if")]
    If,
    #[token("import")]
    Import,
    #[token("in")]
    In,
    #[token("instanceof")]
    Instanceof,
    #[token("new")]
    New,
    #[token("null")]
    Null,
    #[token("return")]
    Return,
    #[token("super")]
    Super,
    #[token("switch")]
    Switch,
    #[token("this")]
    This,
    #[token("throw")]
    Throw,
    #[token("true")]
    True,
    #[token("try")]
    Try,
    #[token("typeof")]
    Typeof,
    #[token("var")]
    Var,
    #[token("void")]
    Void,
    #[token("while")]
    While,
    #[token("with")]
    With,
    #[token("yield")]
    Yield,
}
