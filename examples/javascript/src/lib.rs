//! The tokens of JavaScript (ECMAScript 2025), with no code but the rules.
//!
//! A `/` is a division if the last token can end an operand, and otherwise starts a regex. Only a
//! parser can do better. This lexer misreads `if (a) /b/.test(c)`, `{} / 2` and `a.default / 2`.

#[cfg(test)]
mod tests;

use lexgen::Lex;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(mode_depth = 256)]
#[lexgen(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexgen(subpattern name = r"([\p{ID_Start}$_]|(?&escape))([\p{ID_Continue}$\u{200c}\u{200d}]|(?&escape))*")]
#[lexgen(subpattern digits = "[0-9][0-9_]*")]
#[lexgen(subpattern in_line = r"[^\n\r\u{2028}\u{2029}]")]
#[lexgen(subpattern class = r"\[([^\]\\\n\r]|\\(?&in_line))*\]")]
#[lexgen(subpattern atom = r"[^*/\[\\\n\r]|\\(?&in_line)|(?&class)")]
#[lexgen(skip r"[\t\n\v\f\r\p{Zs}\u{2028}\u{2029}\u{feff}]+")]
#[lexgen(skip r"(//|#!)(?&in_line)*", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Token {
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

    #[regex(r"/(?&atom)((?&atom)|\*)*/[a-z]*", not_after = [
        Name, PrivateName, Number, String, Regex, CloseTemplate, CloseParen, CloseBracket,
        Increment, Decrement, This, Super, Null, True, False,
    ])]
    Regex,
    /// Where a regex may start and does, it is the longer match.
    #[token("/")]
    Slash,
    #[token("/=")]
    SlashAssign,

    #[token("`", push = Template)]
    OpenTemplate,
    #[token("`", mode = Template, pop)]
    CloseTemplate,
    /// A `$` is text unless it starts the longer `${`.
    #[regex(r"([^`\\$]|\\(?s:.))+|\$", mode = Template, join)]
    TemplateText,
    #[token("${", mode = Template, push = Initial)]
    OpenSubstitution,
    /// The mode stack knows which `}` leads back into a template.
    #[token("{", push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,

    /// In `a?.5:1` the dot belongs to the number.
    #[token("?.", not_followed_by = "[0-9]")]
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
    #[token("?")]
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
