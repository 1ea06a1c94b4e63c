//! Random actions, with control flow, macros and comments. Many of them cannot be carried over.

use lexgen_oracle::Dice;

/// The first section, which defines all that the actions use.
pub(crate) const DEFINITIONS: &str = r#"%s S T PUSHED
%{
static int n, chosen = C;
enum { NOUGHT, UNIT };
#define END 0
#define ONE (2 - 1)
#define EITHER (n % 2 ? A : B)
#define GIVE(token) return token
#define ALIAS GIVE
#define JOIN(a, b) a##b
#define ONCE(...) do { __VA_ARGS__ } while (0)
#define DROP(statement)
#define SHOW(statement) (void) #statement
#define WHEN(test) if (test)
#define COUNT n++;
#define NEXT continue
#define OPEN if (yyleng > 2) {
#define CLOSE }
#if 0
#define GO BEGIN(T)
#elif defined(END) && ONE
#define GO BEGIN(S)
#endif
#define AGAIN return A
#undef AGAIN
#define AGAIN n++
#ifdef NOT_DEFINED
#define UNSURE n++
#define MAYBE_END A
#define TRACE(x) puts(x)
#else
#define UNSURE break
#define MAYBE_END 0
#define TRACE(x)
#endif
static void count(void) { n++; }
static void spoil(char *text) { text[1] = 'c'; }
static void enter(void) { BEGIN(2); }
%}
"#;

const TESTS: &[&str] = &["yyleng == 2", "++n % 2", "YY_START == S", "0", "1"];
const TOKENS: &[&str] = &["A", "B", "(C)", "(int) D", "'+'", "chosen = E", "n++, B"];
const DOUBTFUL_TOKENS: &[&str] = &[
    "END",
    "NOUGHT",
    "MAYBE_END",
    "EITHER",
    "chosen",
    "0x0",
    "A + n % 2",
    "BEGIN(T), A",
];
const EXPRESSIONS: &[&str] = &[
    "n++",
    "count()",
    "AGAIN",
    "TRACE(\"return\")",
    "SHOW(return A)",
    "DROP(BEGIN(T))",
    "GO",
    "BEGIN(S)",
    "BEGIN T",
    "(BEGIN(INITIAL))",
    "JOIN(BEG, IN)(T)",
    "yy_push_state(PUSHED)",
    "BEGIN(S), n++",
    "n++, yy_push_state(PUSHED)",
    "BEGIN(T), yy_push_state(PUSHED)",
    "n % 2 && (BEGIN(S))",
    "enter()",
    "yy_start = 3",
    "yyless(1)",
    "yyless(01)",
    "yyless(ONE)",
    "yyless(yyleng - ONE)",
    "yyless(yyleng - 2 + 1)",
    "yyless(3)",
    "yyless(1); n++",
    "yytext[1] = 'c'; yyless(1)",
    "spoil(yytext); yyless(1)",
];
const JUMPS: &[&str] = &[
    "break;",
    "continue;",
    "YY_BREAK",
    "NEXT;",
    "UNSURE;",
    "yyterminate();",
    "exit(0);",
];
const COMMENTS: &[&str] = &[
    "/* return E; */",
    "/* }\n BEGIN(T); */",
    "// break;\n",
    "COUNT",
];

/// Rules for up to five actions, and others that show the start condition by their tokens.
pub(crate) fn scanner_with(actions: &[&str]) -> String {
    let patterns = ["a[ab]+", "b.", "A.B?", "B.", "[01]."];
    let rules = patterns.iter().zip(actions);
    let rules = String::from_iter(rules.map(|(pattern, action)| format!("{pattern} {action}\n")));
    let probes = "<S>. return C;\n<T>. return D;\n<PUSHED>. { yy_pop_state(); return E; }\n";
    format!("%%\n{rules}{probes}c return A;\n")
}

pub(crate) fn random_action(dice: &mut Dice) -> String {
    let body = statements(dice, 2);
    match dice.chance(3, 4) {
        true => format!("{{ {body} {} }}", returning(dice)),
        false => format!("{{ {body} }}"),
    }
}

fn returning(dice: &mut Dice) -> String {
    let tokens = *dice.pick(&[TOKENS, TOKENS, DOUBTFUL_TOKENS]);
    let token = *dice.pick(tokens);
    match dice.between(0, 3) {
        0 => format!("{}(({token}));", dice.pick(&["GIVE", "ALIAS"])),
        _ => format!("return {token};"),
    }
}

fn statements(dice: &mut Dice, depth: usize) -> String {
    let count = dice.between(1, 2);
    Vec::from_iter((0..count).map(|_| statement(dice, depth))).join(" ")
}

fn statement(dice: &mut Dice, depth: usize) -> String {
    if depth == 0 || dice.chance(1, 2) {
        return match dice.between(0, 7) {
            0 => returning(dice),
            1 | 2 => (*dice.pick(JUMPS)).to_owned(),
            3 => format!("{} ;", dice.pick(COMMENTS)),
            _ => format!("{};", dice.pick(EXPRESSIONS)),
        };
    }
    let test = *dice.pick(TESTS);
    let one = statements(dice, depth - 1);
    let other = statements(dice, depth - 1);
    match dice.between(0, 11) {
        0 => format!("if ({test}) {one}"),
        1 => format!("if ({test}) {{ {one} }} else {{ {other} }}"),
        2 => format!("WHEN({test}) {one}"),
        3 => format!("OPEN {one} CLOSE"),
        4 => format!("for (int i = 0; i < yyleng - 2; i++) {{ {one} }}"),
        5 => format!("do {{ {one} }} while (0);"),
        6 if !one.contains('#') => format!("ONCE({one});"),
        7 => format!("switch (yyleng) {{ case 2: {one} default: {other} }}"),
        8 => format!("({{ {one} }});"),
        9 | 10 => {
            let directive = *dice.pick(&["if 0", "if ONE", "ifdef NOT_DEFINED", "ifndef END"]);
            format!("\n#{directive}\n{one}\n#else\n{other}\n#endif\n")
        }
        _ => format!("{{ {one} }}"),
    }
}
