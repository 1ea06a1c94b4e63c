//! `lexgen sample`.

use std::io::ErrorKind::BrokenPipe;
use std::io::{self, Write};

use lexgen_cli::{Interpreter, Lexeme};
use lexgen_dynamic::ModeId;

use crate::answer::Answer;
use crate::destination::Destination;
use crate::error::Error;
use crate::escape::{self, Syntax};
use crate::lookup;
use crate::output::{self, Output};
use crate::sample::{Detail, Emit, Graph, Subject, TooLarge, Transitions, Walker, cover_rules};
use crate::spec::{SpecArgs, overlooks_cr};

const AFTER_HELP: &str = "\
Each line is a JSON object with a text, and the tokens that `lexgen tokenize` finds in it:
  {\"text\":\"1.\",\"tokens\":[{\"token\":\"Int\",\"start\":0,\"end\":1},{\"token\":\"Dot\",\"start\":1,\"end\":2}]}
Offsets count bytes. A text that is not UTF-8 also has \"hex\", and an error has \"token\":null.

A text has a lexical error only if what it covers cannot be reached without one. What no input
reaches is listed on standard error. No callback runs.

Examples:
  lexgen sample tokens.rs
  lexgen sample tokens.rs --cover transitions -o cases.jsonl
  lexgen sample tokens.rs --random 1000 --seed 7";

/// A random text can have an error where a group of an `until` makes its closer come early.
const RANDOM_ATTEMPTS: usize = 8;
const MOST_LISTED: usize = 10;

/// Write test inputs for a lexer, with their tokens
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    #[command(flatten)]
    spec: SpecArgs,

    /// What the samples cover between them [default: rules, unless --random is given]
    #[arg(long, value_enum, value_name = "WHAT")]
    cover: Option<Cover>,

    /// Write this many random sequences of tokens
    #[arg(long, value_name = "N")]
    random: Option<u64>,

    /// The same seed gives the same random samples [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,

    /// The mode in which each sample starts
    #[arg(long, value_name = "NAME", default_value = "Initial")]
    mode: String,

    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Cover {
    /// For each rule in order, the shortest text in which it wins
    Rules,
    /// Every transition of the DFA
    Transitions,
}

impl Args {
    pub(super) fn run(self, output: &mut Output) -> Result<Answer, Error> {
        self.destination.spare(&self.spec.spec)?;
        let compiled = self.spec.load_to_interpret()?;
        let first_mode = lookup::mode(&compiled.spec.rules, &self.mode)?;
        let subject = Subject::new(&compiled, first_mode, overlooks_cr(&compiled));
        let cover = self.cover.or(self.random.is_none().then_some(Cover::Rules));
        let mut detail = Detail::EverySituation;
        if cover == Some(Cover::Transitions) {
            Transitions::check(&subject).map_err(|reason| self.refusal(&reason))?;
            detail = Detail::EveryClass;
        }
        let graph = Graph::new(&subject, detail);
        let transitions = (cover == Some(Cover::Transitions)).then(|| Transitions::new(&graph));
        let transitions = (transitions.transpose()).map_err(|reason| self.refusal(&reason))?;
        let interpreter = Interpreter::new(&compiled);
        let printer = Printer {
            mode: interpreter.mode(first_mode),
            interpreter: &interpreter,
        };

        let mut missed = Vec::new();
        self.destination.write_as_made(output, &mut |lines| {
            let emit: Emit<'_> = &mut |text| match printer.print(text, lines) {
                // Nobody reads on, but the status depends on what is missed.
                Err(error) if error.kind() == BrokenPipe && !graph.is_complete() => Ok(()),
                result => result,
            };
            if let Some(transitions) = &transitions {
                missed = transitions.cover(emit)?;
            } else if cover.is_some() {
                missed = cover_rules(&graph, emit)?;
            }
            let mut walker = Walker::new(&graph, self.seed.unwrap_or(0));
            for _ in 0..self.random.unwrap_or(0) {
                let mut attempts = (0..RANDOM_ATTEMPTS).map(|_| walker.text());
                let text = attempts.find(|text| printer.lex(text).all(|it| it.error.is_none()));
                printer.print(&text.unwrap_or_default(), lines)?;
            }
            Ok(())
        })?;
        output.flush()?;
        report(&missed, graph.is_complete());
        Ok(Answer::from(missed.is_empty() || graph.is_complete()))
    }

    fn refusal(&self, reason: &TooLarge) -> Error {
        Error::Usage(format!(
            "{} is too large for --cover transitions: {reason}; use --cover rules or --random",
            self.spec.spec
        ))
    }
}

fn report(missed: &[String], is_complete: bool) {
    let reason = if is_complete {
        "no input reaches"
    } else {
        "the lexer is too large to search in full, and no sample has"
    };
    for what in missed.iter().take(MOST_LISTED) {
        output::note(format_args!("{reason} {what}"));
    }
    if missed.len() > MOST_LISTED {
        output::note(format_args!(
            "{reason} {} more rules",
            missed.len() - MOST_LISTED
        ));
    }
}

struct Printer<'a> {
    interpreter: &'a Interpreter,
    mode: ModeId,
}

impl<'a> Printer<'a> {
    fn lex<'t>(&self, text: &'t [u8]) -> impl Iterator<Item = Lexeme<'a>> + use<'a, 't> {
        let interpreter = self.interpreter;
        let items = interpreter
            .lexer()
            .lex_bytes(text)
            .expect("a sample is made of whole symbols");
        items
            .starting_at(0, self.mode)
            .map(move |item| interpreter.lexeme(item))
    }

    fn print(&self, text: &[u8], mut line: &mut dyn Write) -> io::Result<()> {
        line.write_all(br#"{"text":"#)?;
        escape::json_text(text, &mut line)?;
        line.write_all(br#","tokens":["#)?;
        for (index, Lexeme { name, span, .. }) in self.lex(text).enumerate() {
            let separator = if index == 0 { "" } else { "," };
            let name = name.map_or("null".to_owned(), |it| {
                escape::quoted(it.as_bytes(), Syntax::Json)
            });
            let (start, end) = (span.start, span.end);
            write!(
                line,
                r#"{separator}{{"token":{name},"start":{start},"end":{end}}}"#
            )?;
        }
        line.write_all(b"]}\n")
    }
}
