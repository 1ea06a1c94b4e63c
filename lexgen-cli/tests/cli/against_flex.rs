//! Imported scanners give the tokens that real flex gives.
//!
//! `LEXGEN_FLEX` is the number of scanners with random patterns. A quarter as many have random
//! actions. `LEXGEN_SEED` picks the series.

use std::io::Write;
use std::process::Command;

use lexgen_oracle::Dice;

use crate::random_actions::{DEFINITIONS, random_action, scanner_with};
use crate::random_scanners::{random_scanner, random_text};
use crate::support::{Folder, Run};

const PROLOGUE: &str = "%option noyywrap stack
%{
#define ECHO
enum { A = 300, B, C, D, E, LAST, OTHER_LAST };
%}
";

/// Prints each token's name and span, with a line of `.` after each file.
const C_MAIN: &str = r#"%%
int main(int count, char **files) {
    static const char *names[] = {"A", "B", "C", "D", "E", "LAST", "OTHER_LAST"};
    static char text[4096];
    for (int file = 1; file < count; file++) {
        int length = fread(text, 1, sizeof text - 2, fopen(files[file], "rb")), token;
        text[length] = text[length + 1] = 0;
        yy_scan_buffer(text, length + 2);
        while ((token = yylex()) != 0 && token < LAST) {
            const char *name = token == '+' ? "Plus" : token == '-' ? "Minus" : names[token - A];
            printf("%s %d..%d\n", name, (int)(yytext - text), (int)(yytext - text + yyleng));
        }
        if (token != 0) printf("%s %d..%d\n", names[token - A], length, length);
        puts(".");
        yylex_destroy();
    }
    return 0;
}
"#;

const RUST_MAIN: &str = r#"
pub mod lexer;
use lexer::*;
fn main() {
    for file in std::env::args().skip(1) {
        for (token, span) in Token::lexer(&std::fs::read(file).unwrap()).spanned() {
            println!("{:?} {span:?}", token.unwrap());
        }
        println!(".");
    }
}
"#;

/// Says so if flex or a C compiler is missing. The test harness would hide what `eprintln!` says.
fn has_tools(test: &str) -> bool {
    let is_missing = |tool: &&str| Command::new(tool).arg("--version").output().is_err();
    let Some(tool) = ["flex", "cc"].into_iter().find(is_missing) else {
        return true;
    };
    let mut stderr = std::io::stderr();
    writeln!(stderr, "skipped {test}: `{tool}` is not installed").unwrap();
    false
}

fn run(folder: &Folder, program: impl AsRef<std::ffi::OsStr>, args: &[&str]) -> Run {
    let mut command = Command::new(program);
    Run::of(command.args(args).current_dir(folder.path("")), b"")
}

/// The same lines as the programs print, from `lexgen tokenize`.
fn interpreted(folder: &Folder, files: &[&str]) -> String {
    let printed = folder
        .run(&[&["tokenize", "spec.rs"], files].concat())
        .success();
    let mut tokens = String::new();
    for file in files {
        for line in printed
            .lines()
            .filter(|it| it.starts_with(&format!("{file}:")))
        {
            let fields = Vec::from_iter(line.split('\t'));
            tokens += &format!("{} {}\n", fields[2], fields[1]);
        }
        tokens += ".\n";
    }
    tokens
}

fn compiled(folder: &Folder, files: &[&str]) -> String {
    let generate = ["generate", "spec.rs", "--standalone", "-o", "lexer.rs"];
    folder.run(&generate).success();
    folder.rustc(&["--edition=2024", "main.rs"]).success();
    run(folder, folder.path("main"), files).success()
}

/// Compares the tokens. Returns false if the import is partial, or needs rustc and may not have it.
fn compare(scanner: &str, texts: &[Vec<u8>], may_compile: bool) -> bool {
    let mut folder = Folder::new().with("main.rs", RUST_MAIN);
    folder = folder.with("scanner.l", [PROLOGUE, scanner, C_MAIN].concat());
    let files = Vec::from_iter((0..texts.len()).map(|index| format!("{index}.txt")));
    let files = Vec::from_iter(files.iter().map(String::as_str));
    for (file, text) in files.iter().zip(texts) {
        folder = folder.with(file, text);
    }
    let import = folder.run(&["import", "scanner.l", "-o", "spec.rs"]);
    assert!(
        matches!(import.status, Some(0 | 1)),
        "{scanner}{}",
        import.stderr
    );
    let has_callbacks = import.stderr.contains("has callbacks");
    if import.status == Some(1) || has_callbacks && !may_compile {
        return false;
    }
    let found = if has_callbacks {
        compiled(&folder, &files)
    } else {
        interpreted(&folder, &files)
    };

    let flex = run(&folder, "flex", &["scanner.l"]);
    assert_eq!(flex.status, Some(0), "{scanner}{}", flex.stderr);
    run(&folder, "cc", &["-w", "lex.yy.c", "-o", "scanner"]).success();
    let expected = run(&folder, folder.path("scanner"), &files).success();
    let spec = std::fs::read_to_string(folder.path("spec.rs")).unwrap();
    for ((found, expected), text) in found.split(".\n").zip(expected.split(".\n")).zip(texts) {
        let difference = found.lines().zip(expected.lines()).find(|(a, b)| a != b);
        let text = text.escape_ascii();
        assert!(
            found == expected,
            "{scanner}\n{spec}\n{text}\nours and flex's: {difference:?}"
        );
    }
    assert_eq!(found, expected);
    true
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
fn random_scanners_give_the_tokens_of_flex() {
    if !has_tools("the comparison of random scanners with flex") {
        return;
    }
    let (count, seed) = (setting("LEXGEN_FLEX", 24), setting("LEXGEN_SEED", 0));
    let compared = (0..count).filter(|index| {
        let dice = &mut Dice::seeded(seed << 32 | index);
        let texts = [(); 8].map(|()| random_text(dice));
        // rustc is slow, so only a long run uses it here.
        compare(&random_scanner(dice), &texts, count > 100)
    });
    let compared = compared.count() as u64;
    assert!(
        3 * compared >= 2 * count,
        "only {compared} of {count} were compared"
    );
}

/// Draws actions until the import takes one for complete, so that all it accepts is put to the test.
fn accepted_action(dice: &mut Dice, may_compile: bool) -> String {
    loop {
        let action = random_action(dice);
        let scanner = [PROLOGUE, DEFINITIONS, &scanner_with(&[&action])].concat();
        let import = lexgen_flex::import(scanner.as_bytes()).expect(&action);
        if import.is_complete() && (may_compile || !import.has_callbacks) {
            return action;
        }
    }
}

#[test]
fn random_actions_that_import_completely_give_the_tokens_of_flex() {
    if !has_tools("the comparison of random actions with flex") {
        return;
    }
    let count = setting("LEXGEN_FLEX", 24) / 4;
    for index in 0..count {
        let dice = &mut Dice::seeded(setting("LEXGEN_SEED", 0) << 32 | index);
        let may_compile = index % 16 == 15;
        let actions = [(); 5].map(|()| accepted_action(dice, may_compile));
        let scanner = scanner_with(&actions.each_ref().map(String::as_str));
        let texts = [(); 8].map(|()| random_text(dice));
        assert!(
            compare(&[DEFINITIONS, &scanner].concat(), &texts, true),
            "{scanner}"
        );
    }
}

#[test]
fn what_flex_reads_in_its_own_way_gives_its_tokens() {
    let scanner = r#"%s S T
%{
#if 0
#define GO BEGIN(T)
#else
#define GO BEGIN(S)
#endif
%}
%%
<S>{ /* one
      two */
a+            { BEGIN(INITIAL); return A; }
} /* three
b+ */
<T>{
a             return E;
}c            return A;
B+1           GO;
(?I:b).{9}    { yyless(010); return B; }
[\X41]|\X42   return C;
[^0-1]{+}[\n] return D;
    /* four */ (void) 0;
<<eof>>       return LAST;
"#;
    if has_tools("the comparison of flex's oddities with flex") {
        let dice = &mut Dice::seeded(2);
        let mut texts = Vec::from([(); 20].map(|()| random_text(dice)));
        texts.push(b"X41 X42 A B (void) three */".to_vec());
        assert!(compare(scanner, &texts, true));
    }
}

#[test]
fn what_needs_a_callback_gives_the_tokens_of_flex_once_compiled() {
    let scanner = r#"%x NUMBER IN_GROUP
%%
[a-c]+/" "*"+"           return A;
[a-c]+                   return B;
A/B*0                    return C;
AB+                      return D;
B+1                      { yyless(yyleng - 1); return E; }
B[^\n]*-                 { yyless(1); return A; }
[01]                     { BEGIN(NUMBER); yyless(0); }
<NUMBER>[01]+            return C;
<NUMBER>" "*/\n          { BEGIN(INITIAL); return D; }
<NUMBER>.                { yyless(0); BEGIN 0; }
<INITIAL,IN_GROUP>\"     { yy_push_state(IN_GROUP), yy_push_state(IN_GROUP); }
<IN_GROUP>[a\n]          { yy_pop_state(); return E; }
<IN_GROUP><<EOF>>        return LAST;
"#;
    if has_tools("the comparison of a compiled lexer with flex") {
        let dice = &mut Dice::seeded(1);
        assert!(compare(
            scanner,
            &[(); 100].map(|()| random_text(dice)),
            true
        ));
    }
}
