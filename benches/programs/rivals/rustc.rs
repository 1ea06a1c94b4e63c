// rustc's lexer. Its kinds are not the example's, so a token's kind here is whether it is a name.

use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind};

#[inline(always)]
fn each_token(text: &str, mut visit: impl FnMut(u8, std::ops::Range<usize>)) {
    let mut start = 0;
    for token in ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No) {
        let end = start + token.len as usize;
        let is_name = matches!(token.kind, TokenKind::Ident | TokenKind::RawIdent);
        visit(is_name.into(), start..end);
        start = end;
    }
}

#[unsafe(no_mangle)]
pub fn shared_digest(text: &str) -> u64 {
    iterate(text)
}
