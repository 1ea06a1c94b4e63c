//! Which uses of flex's interface leave the tokens alone.
//!
//! C can reach the scanner only through flex's names. Those that only read are listed here. Any
//! other name of flex's is an *effect*: the action must carry it over, or report it.

use std::collections::HashSet;

use super::tokens::{
    Token, is_call, is_in_capitals, is_member, split, text_at, text_before, texts,
};

/// The names with `yy_` or `YY_` that cannot change the tokens.
const HARMLESS: [&str; 20] = [
    "YY_AT_BOL",
    "YY_BREAK",
    "YY_BUFFER_STATE",
    "YY_BUF_SIZE",
    "YY_CURRENT_BUFFER",
    "YY_END_OF_BUFFER_CHAR",
    "YY_EXTRA_TYPE",
    "YY_FATAL_ERROR",
    "YY_NULL",
    "YY_NULLPTR",
    "YY_NUM_RULES",
    "YY_START",
    "yy_act",
    "yy_create_buffer",
    "yy_fatal_error",
    "yy_flex_debug",
    "yy_new_buffer",
    "yy_set_interactive",
    "yy_size_t",
    "yy_top_state",
];

/// The functions that end the program, or leave the scanner for good.
const FATAL: [&str; 11] = [
    "exit",
    "_exit",
    "_Exit",
    "quick_exit",
    "abort",
    "errx",
    "longjmp",
    "siglongjmp",
    "YY_FATAL_ERROR",
    "yy_fatal_error",
    "LexerError",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EffectKind {
    ChangesMode,
    Rejects,
    Appends,
    Reads,
    GivesBack,
    Terminates,
    SetsLineStart,
    /// Runs the scanner from inside an action.
    Scans,
    /// Makes the scanner read something else, which does no harm before it starts.
    ChangesInput,
    /// Frees or closes the input, which does no harm once that has ended.
    ReleasesInput,
    /// Any other name of flex's.
    Internal,
}

/// When a stretch of C runs. An effect that matters at one of these matters at those below it too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Moment {
    /// Before the first match.
    Start,
    EndOfInput,
    Match,
}

/// A use of one of flex's ways to change the tokens.
#[derive(Clone)]
pub(super) struct Effect {
    pub(super) name: String,
    pub(super) kind: EffectKind,
}

impl EffectKind {
    /// The kind of one of the functions and macros that flex documents.
    pub(super) fn of(name: &str) -> Option<Self> {
        Some(match name {
            "BEGIN" | "yy_push_state" | "yy_pop_state" => Self::ChangesMode,
            "REJECT" => Self::Rejects,
            "yymore" => Self::Appends,
            "input" | "yyinput" | "LexerInput" | "getchar" | "gets" | "scanf" => Self::Reads,
            "unput" | "yyunput" | "yyless" => Self::GivesBack,
            "yyterminate" => Self::Terminates,
            "yy_set_bol" => Self::SetsLineStart,
            "yylex" | "yyparse" => Self::Scans,
            "yyrestart"
            | "yyset_in"
            | "yyget_in"
            | "switch_streams"
            | "yy_switch_to_buffer"
            | "yypush_buffer_state"
            | "yypop_buffer_state"
            | "yy_scan_string"
            | "yy_scan_bytes"
            | "yy_scan_buffer"
            | "yy_flush_buffer"
            | "YY_FLUSH_BUFFER"
            | "YY_NEW_FILE" => Self::ChangesInput,
            "yy_delete_buffer" | "yylex_destroy" => Self::ReleasesInput,
            _ => return None,
        })
    }

    pub(super) fn matters_at(self, moment: Moment) -> bool {
        match self {
            Self::ChangesInput => moment != Moment::Start,
            Self::ReleasesInput => moment == Moment::Match,
            _ => true,
        }
    }

    /// What to say where the effect cannot be carried over.
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::ChangesMode => "change the mode in a callback, as with `lex.switch_mode`",
            Self::Rejects => "`except` or `not_followed_by` can leave text to the next rule",
            Self::Appends => "write one pattern for the whole token, or use `join`",
            Self::Reads => "read on with `until`, with a mode, or with `lex.bump`",
            Self::GivesBack => "`trailing` and `lex.shorten` give text back",
            Self::Terminates => "return a token, and have the parser stop at it",
            Self::SetsLineStart => "`^` always goes by the text",
            Self::Scans | Self::ChangesInput | Self::ReleasesInput => "make a lexer for each input",
            Self::Internal => "it belongs to flex's own state, which can change the tokens",
        }
    }
}

/// The effect of the word at `index`, if it is flex's. `is_own` tells the scanner's own names.
pub(super) fn direct(
    tokens: &[Token],
    index: usize,
    is_own: impl Fn(&str) -> bool,
) -> Option<Effect> {
    let name = tokens[index].text.as_str();
    let next = text_at(tokens, index + 1);
    let kind = if let Some(kind) = EffectKind::of(name) {
        // `input` is also a common name for a variable, and for a method. A macro can end in the
        // name of a function, and leave the arguments to its user.
        let is_used = is_in_capitals(name) || next == "(" || tokens.len() == 1;
        if !name.starts_with("yy") && (!is_used || is_member(tokens, index)) {
            return None;
        }
        kind
    } else if name == "yyin" {
        let function = index.checked_sub(2).map_or("", |it| text_at(tokens, it));
        match (function, text_before(tokens, index), next) {
            ("fclose" | "pclose", "(", ")") => EffectKind::ReleasesInput,
            ("feof" | "ferror" | "fileno" | "ftell" | "if", "(", ")")
            | (_, "==" | "!=" | "!", _)
            | (_, _, "==" | "!=") => return None,
            _ => EffectKind::ChangesInput,
        }
    } else {
        let is_reserved = name.starts_with("yy_")
            || name.starts_with("YY_")
            || ["yyin_r", "yyleng_r", "yytext_r", "yytext_ptr"].contains(&name);
        if !is_reserved || HARMLESS.contains(&name) || is_own(name) {
            return None;
        }
        EffectKind::Internal
    };
    let name = name.to_owned();
    Some(Effect { name, kind })
}

/// Whether the word at `index` throws, or calls a function that ends the program.
pub(super) fn stops(tokens: &[Token], index: usize) -> bool {
    let name = tokens[index].text.as_str();
    let is_fatal = FATAL.contains(&name) && (is_call(tokens, index) || tokens.len() == 1);
    let never_holds =
        matches!(text_at(tokens, index + 2), "0" | "false") && text_at(tokens, index + 3) != "==";
    (is_fatal || name == "assert" && never_holds || name == "throw") && !is_member(tokens, index)
}

/// The pointers that a stretch of C allocates. To stop when one of them is null is no part of
/// lexing, so it is not reported.
pub(super) struct Allocations<'t>(HashSet<&'t str>);

impl<'t> Allocations<'t> {
    pub(super) fn of(tokens: &'t [Token]) -> Self {
        let mut names = HashSet::new();
        let mut target = None;
        for (index, token) in tokens.iter().enumerate() {
            match token.text.as_str() {
                "=" => target = Some(text_before(tokens, index)),
                ";" => target = None,
                _ if allocates(token) => names.extend(target),
                _ => {}
            }
        }
        Self(names)
    }

    /// Whether `test`, the condition of an `if`, holds only when an allocation has failed.
    pub(super) fn failed(&self, test: &[Token]) -> bool {
        let pointer = match texts(test)[..] {
            ["!", ..] => &test[1..],
            [.., "==", "NULL" | "nullptr" | "0"] => &test[..test.len() - 2],
            _ => return false,
        };
        let is_one_test = ["&&", "||"].iter().all(|it| split(test, it).len() == 1);
        let is_allocated = pointer.last().is_some_and(|it| self.0.contains(&*it.text));
        is_one_test && (is_allocated || pointer.iter().any(allocates))
    }
}

fn allocates(token: &Token) -> bool {
    token.is_name() && (token.text.ends_with("alloc") || token.text.ends_with("dup"))
}
