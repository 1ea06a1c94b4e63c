//! The sample, in a form that survives a text box.
//!
//! A text box turns every CR and CRLF into LF, and it cannot hold bytes that are not UTF-8. So a
//! symbol that it would lose gets a *stand-in*: a visible character that the sample does not use,
//! which the page lexes as that symbol. The page then gives the tokens of `lexgen tokenize`.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use lexgen_compiler::rules::Encoding;
use serde_json::{Value, json};

use crate::error::Error;
use crate::input::Input;

/// The first choice of a stand-in for CR. Unlike `␍`, it is in every common font.
const SHOWN_FOR_CR: char = '←';

/// What the page opens with.
#[derive(Hash)]
pub(crate) enum Sample {
    Text(String),
    /// Input for a lexer with `utf8 = false` that is not UTF-8.
    Binary(Vec<u8>),
}

#[derive(Default)]
struct TextBox {
    text: String,
    /// The symbol that each stand-in is lexed as.
    stand_ins: BTreeMap<char, u8>,
    /// Whether each line end is lexed as CR and LF.
    is_crlf: bool,
    /// Sentences that tell the user how the text differs from the file.
    notices: Vec<String>,
}

impl Sample {
    /// Reads the file as `lexgen tokenize` does for a lexer with this encoding.
    pub(crate) fn read(input: &Input, encoding: Encoding) -> Result<Self, Error> {
        Ok(match encoding {
            Encoding::Utf8 => Self::Text(input.read_text()?),
            Encoding::Bytes => String::from_utf8(input.read_bytes()?)
                .map_or_else(|error| Self::Binary(error.into_bytes()), Self::Text),
        })
    }

    /// Tells the page, after a reload, whether it still has the same sample.
    pub(super) fn fingerprint(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        format!("{:x}", hasher.finish())
    }

    /// `drops_cr` says that `lexgen tokenize` reads CRLF as LF for these rules.
    pub(super) fn for_text_box(self, drops_cr: bool) -> Value {
        let text_box = match self {
            Self::Text(text) => TextBox::of_text(text, drops_cr),
            Self::Binary(bytes) => TextBox::of_bytes(&bytes),
        };
        let stand_ins = text_box.stand_ins.into_iter();
        let stand_ins = stand_ins.map(|(shown, symbol)| vec![u32::from(shown), symbol.into()]);
        json!({
            "text": text_box.text,
            "standIns": stand_ins.collect::<Value>(),
            "isCrlf": text_box.is_crlf,
            "notice": text_box.notices.join(" "),
        })
    }
}

impl TextBox {
    fn of_text(text: String, drops_cr: bool) -> Self {
        let mut text_box = Self::default();
        let crlf_count = text.matches("\r\n").count();
        if crlf_count > 0 && drops_cr {
            text_box.notices.push(
                "No rule names a CR, so each CRLF is read as LF, as `lexgen tokenize` does. The \
                 generated lexer will see the CR, as the switch CRLF shows."
                    .to_owned(),
            );
        }
        text_box.is_crlf = crlf_count > 0 && !drops_cr && crlf_count == text.matches('\n').count();
        text_box.text = if drops_cr || text_box.is_crlf {
            text.replace("\r\n", "\n")
        } else {
            text
        };
        if text_box.text.contains('\r') {
            text_box.replace_cr();
        }
        text_box
    }

    fn replace_cr(&mut self) {
        let used = BTreeSet::from_iter(self.text.chars().filter(|&it| it >= SHOWN_FOR_CR));
        let Some(stand_in) = (SHOWN_FOR_CR..=char::MAX).find(|it| !used.contains(it)) else {
            let notice = "A text box cannot hold a CR, so each is read as a line end.";
            return self.notices.push(notice.to_owned());
        };
        self.text = self.text.replace('\r', &stand_in.to_string());
        self.stand_ins.insert(stand_in, b'\r');
        self.notices.push(format!("{stand_in} stands for a CR."));
    }

    fn of_bytes(bytes: &[u8]) -> Self {
        let stand_ins = (0..=u8::MAX).map(|byte| (shown_for(byte), byte));
        let notice = "The sample is not UTF-8, so each character here stands for one byte, mostly \
                      as in Latin-1. The table of tokens has their values.";
        Self {
            text: bytes.iter().copied().map(shown_for).collect(),
            stand_ins: stand_ins.filter(|(shown, _)| !shown.is_ascii()).collect(),
            is_crlf: false,
            notices: vec![notice.to_owned()],
        }
    }
}

/// A visible character for each byte, and a different one for each.
fn shown_for(byte: u8) -> char {
    match byte {
        b'\t' | b'\n' | b' '..=b'~' | 0xa1..=0xac | 0xae.. => byte.into(),
        // These are invisible in Latin-1, so they get letters from the blocks after it.
        _ => char::from_u32(0x100 + u32::from(byte)).expect("no surrogate is this low"),
    }
}
