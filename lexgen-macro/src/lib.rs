//! The derive macros of lexgen. Depend on `lexgen-dfa`, which re-exports them.

use lexgen_codegen::__private::{Dialect, derive, derive_on};
use lexgen_codegen::Backend;
use proc_macro::TokenStream;

/// Generates a lexer from an enum whose variants carry `#[token("text")]` and `#[regex("regex")]`.
///
/// | On the enum, `#[lexgen(...)]` | |
/// |---|---|
/// | `skip "re"`, `skip("re", callback, options)` | text between tokens |
/// | `invalid("re", "message", options)` | a rule whose match is an error with that message |
/// | `subpattern name = "re"` | a regex that others use as `(?&name)` |
/// | `error = T`, `error(T, callback)`, `extras = T` | your error type and state |
/// | `kind = Name`, `kind = Self` | an enum of kinds, and `cursor` for parsers |
/// | `utf8 = false` | lex `[u8]` |
/// | `priority = order`, `ignore(case)` | the first rule wins a tie; every rule matches any case |
/// | `mode(Name, inherits = Other, may_end)` | a mode has another's rules; the input may end in it |
/// | `type T = X`, `lifetime = 'a`, `crate = path` | generics and re-exports |
/// | `backend = "vector"`, `"match"` or `"table"` | how `next` finds its matches |
/// | `state_limit = N`, `mode_depth = N` | limits |
/// | `allow(...)`, `warn(...)` | silences a warning, or asks for one |
///
/// | On a rule, after its pattern | |
/// |---|---|
/// | a callback, or `callback = f` | makes the variant's value, or refuses the match |
/// | `priority = N`, `ignore(case)` | settles a tie; matches any case |
/// | `followed_by = "re"`, `not_followed_by = "re"` | a condition on the text after the match |
/// | `trailing = "re"` | like `followed_by`, but that text counts toward the match's length |
/// | `except = "re"` | text that the rule does not match |
/// | `after = [A, B]`, `not_after = [A, B]` | a condition on the last token |
/// | `until = "text"`, `take = f`, `join` | the token goes on: through a text, by a length, or over adjacent matches |
/// | `mode = Name`, `mode = [A, B]`, `mode = any` | where the rule is active |
/// | `push = Name`, `pop`, `switch = Name` | what the match does to the mode stack |
/// | `then = f` | further tokens after this one |
/// | `allow(...)` | silences a warning about this rule |
///
/// An `#[eof]` variant comes once at the end of the input, and an `#[error]` variant stands in
/// for every error. Named groups fill the fields of a struct variant. `#[lexgen(trivia)]` on a
/// variant has the cursor pass over it, and `#[lexgen(label = "...")]` names it in messages.
#[proc_macro_derive(Lex, attributes(lexgen, token, regex, eof, error))]
pub fn lex(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Lexgen).into()
}

/// Generates a lexer from an enum that is written for logos.
///
/// It takes the options of `#[derive(Lex)]`, with `#[logos(...)]` in place of `#[lexgen(...)]`. The
/// default error type is `()`, and there are no warnings.
#[proc_macro_derive(Logos, attributes(logos, token, regex, eof, error, end, extras))]
pub fn logos(input: TokenStream) -> TokenStream {
    let backend = cfg!(feature = "logos_on_vector").then_some(Backend::Vector);
    derive_on(input.into(), Dialect::Logos, backend).into()
}
