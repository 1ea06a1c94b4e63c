//! Rust's names for a scanner's tokens, start conditions and definitions.

use std::collections::HashSet;

use crate::c::Returned;

const SIGNS: &str = "\tTab \nNewline \rReturn !Bang \"Quote #Hash $Dollar %Percent &Ampersand \
    'Apostrophe (LeftParen )RightParen *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less \
    =Equals >Greater ?Question @At [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick \
    {LeftBrace |Bar }RightBrace ~Tilde";

/// The names of one namespace.
#[derive(Default)]
pub(crate) struct Names(HashSet<String>);

impl Names {
    /// `wanted`, or else the nearest thing to it that Rust allows and that is still free.
    pub(crate) fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        if !name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_') {
            name.insert(0, '_');
        }
        let is_keyword = |name: &str| name == "gen" || syn::parse_str::<syn::Ident>(name).is_err();
        while is_keyword(&name) || !self.0.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}

/// What to call a variant. `None` is the one for skipped text.
pub(crate) fn of_token(token: Option<&Returned>) -> String {
    match token {
        None => "Skipped".to_owned(),
        Some(Returned::Name(name)) => name.clone(),
        Some(Returned::FirstByte) => "Character".to_owned(),
        Some(Returned::End) => "End".to_owned(),
        Some(&Returned::Character(byte)) => {
            let character = char::from(byte);
            match (
                SIGNS.split(' ').find_map(|it| it.strip_prefix(character)),
                byte,
            ) {
                (Some(name), _) => name.to_owned(),
                (_, b' ') => "Space".to_owned(),
                (_, b'0'..=b'9') => format!("Digit{character}"),
                (_, b'A'..=b'Z') => format!("Upper{character}"),
                (_, b'a'..=b'z') => format!("Lower{}", character.to_ascii_uppercase()),
                _ => format!("Byte{byte}"),
            }
        }
    }
}
