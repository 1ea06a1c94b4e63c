// Every feature that the page's lexer has to run.

#[derive(Lex)]
#[lexgen(skip r"[ \n]", mode_depth = 3, subpattern spare = "</script>")]
enum Text {
    #[token("if")]
    If,
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+", not_followed_by = r" *\(")]
    Number,
    #[regex(r"[0-9]+\.[0-9]+\b")]
    Float,
    #[regex("(?m)^#.*$")]
    Heading,
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[token("/")]
    Slash,
    #[token("</script><!--")]
    Markup,
    #[token("\r\n")]
    WindowsLineEnd,
    #[token("(", mode = [Initial, Quoted], push = Quoted)]
    Open,
    #[token(")", mode = [Initial, Quoted], pop)]
    Close,
    #[regex(r"[^()\.]+", mode = Quoted, except = "if")]
    Quotation,
    #[token(".", mode = Quoted, switch = Initial)]
    Stop,
    #[eof]
    End,
}

#[derive(Lex)]
#[lexgen(utf8 = false)]
enum Bytes {
    #[regex(b"[a-z]+")]
    Word,
    #[regex(b"[\xC3\xF0]")]
    Lead,
    #[regex(b"[\x80-\xBF]{2}")]
    Pair,
    #[error]
    Other,
}

#[derive(Lex)]
enum Hostile {
    #[token("a", not_followed_by = "a*c")]
    Letter,
    #[regex("a*b")]
    Run,
}

#[derive(Lex)]
#[lexgen(priority = order, ignore(case), mode_depth = unlimited, mode(Remark, may_end))]
#[lexgen(skip(" ", mode = any), invalid("0[0-9]+", "leading zero"), mode(Quoted, inherits = Initial))]
enum Flex {
    #[regex("[0-9]+", trailing = r"\.\.")]
    Low,
    #[regex(r"[0-9]+\.?")]
    Number,
    #[token("#", push = Remark)]
    #[token("#", mode = Remark, pop)]
    Hash,
    #[token("q", push = Quoted)]
    Quote,
    #[eof(mode = Quoted)]
    OpenQuote,
}

#[derive(Lex)]
#[lexgen(skip " ", skip("<!", until = "aab"))]
enum Extended {
    #[token("x")]
    Name,
    #[token("\n")]
    #[lexgen(trivia)]
    LineEnd,
    #[token("/", after = [Name, Regex])]
    Divide,
    #[regex("/[^/]+/", not_after = [Name, Regex])]
    Regex,
    #[regex(r"\[(?<tag>[aé]*)a?\[\B", until = "]${tag}😀")]
    Long,
    #[regex("(?s)[^/]", priority = 0, join)]
    Text,
}

#[derive(Lex)]
#[lexgen(skip " ", skip "\t")]
enum Namesakes {
    #[regex("[0-9]+")]
    #[regex("0x[0-9a-f]+")]
    #[regex("[0-9]", followed_by = "n", priority = 9)]
    Number,
    #[token("+", join)]
    #[token("-", join)]
    Signs,
}
