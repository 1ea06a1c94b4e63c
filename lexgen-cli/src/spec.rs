//! The spec that a command names: read, compiled, and with its diagnostics shown.

use lexgen_codegen::__private::{CfgOption, Colors, Compiled, SpecFile, render};
use lexgen_compiler::diagnostic::Diagnostic;
use lexgen_compiler::extension::Extension;
use lexgen_compiler::rules::Encoding;

use crate::error::Error;
use crate::input::Input;
use crate::output;

/// Flatten it into the arguments of a command.
#[derive(Debug, clap::Args)]
pub(crate) struct SpecArgs {
    /// A Rust file with an enum that derives Lex
    #[arg(value_name = "SPEC.rs")]
    pub(crate) spec: Input,

    /// The enum to use, if the file has several
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,

    /// The Cargo features that are on, for `cfg` in the spec
    #[arg(long, value_name = "NAME,...")]
    features: Vec<String>,

    /// Another `cfg` option that is set
    #[arg(long, value_name = "NAME[=VALUE]")]
    cfg: Vec<CfgOption>,
}

/// The warnings about a spec that has no errors.
pub(crate) struct Warnings {
    /// Advice does not count.
    pub(crate) count: usize,
    /// As they were shown, without colours.
    pub(crate) text: String,
}

impl SpecArgs {
    /// Compiles the file's only enum, or the one that `--enum` names.
    pub(crate) fn load_one(&self) -> Result<Compiled, Error> {
        Ok(self.load_one_with_warnings()?.0)
    }

    /// The same, with a note on each kind of Rust code in it that the interpreter will not run.
    pub(crate) fn load_to_interpret(&self) -> Result<Compiled, Error> {
        let compiled = self.load_one()?;
        let mut rules = compiled.spec.rules.rules.iter();
        if let Some(rule) = rules.find(|it| it.extension == Some(Extension::Take)) {
            output::note(format_args!(
                "the `take` of `{}` is Rust code, which cannot be run here, so such a token ends \
                 where its pattern does",
                rule.name
            ));
        }
        if compiled.spec.has_callbacks() {
            output::note(format_args!(
                "`{}` has callbacks, which are not run here, so its lexer may give other tokens",
                compiled.spec.name
            ));
        }
        Ok(compiled)
    }

    pub(crate) fn load_one_with_warnings(&self) -> Result<(Compiled, Warnings), Error> {
        self.process(|file, diagnostics| {
            if !self.cfg_options().is_empty() {
                file.prefer_existing();
            }
            match file.names().as_slice() {
                [] => Err(format!(
                    "it has no lexer where {}; see --features and --cfg",
                    file.assumptions().join(" and ")
                )),
                [_] => {
                    let lexers = file.compile(diagnostics);
                    // Only the commands that check or generate a lexer give advice.
                    diagnostics.retain(|it| !it.is_advice());
                    Ok(lexers.and_then(|mut lexers| lexers.pop()))
                }
                names => Err(format!(
                    "it has several lexers; pick one of {} with --enum",
                    names.join(", ")
                )),
            }
        })
    }

    fn cfg_options(&self) -> Vec<CfgOption> {
        // Cargo takes both separators.
        let features = self.features.iter().flat_map(|it| it.split([',', ' ']));
        let features = features.map(CfgOption::feature);
        features.chain(self.cfg.iter().cloned()).collect()
    }

    /// Runs `job` on the file and shows the diagnostics. The job gives `None` after an error in the
    /// spec, and `Err` for a wrong call. Its result comes back with the warnings.
    pub(crate) fn process<T>(
        &self,
        job: impl FnOnce(&mut SpecFile, &mut Vec<Diagnostic>) -> Result<Option<T>, String>,
    ) -> Result<(T, Warnings), Error> {
        let text = self.spec.read_source()?;
        let name = self.spec.to_string();
        let mut diagnostics = Vec::new();
        let mut result = None;
        let options = self.cfg_options();
        if let Some(mut file) = SpecFile::parse_with(&text, &options, &mut diagnostics) {
            let selected = self.name.as_ref().map_or(Ok(()), |name| file.select(name));
            result = selected
                .and_then(|()| job(&mut file, &mut diagnostics))
                .map_err(|reason| Error::Usage(format!("{name}: {reason}")))?;
            let assumptions = file.assumptions();
            if options.is_empty() && !assumptions.is_empty() {
                output::note(format_args!(
                    "with no --features or --cfg, {name} is read as if {}",
                    assumptions.join(" and ")
                ));
            }
        }
        let shown = render(&name, &text, &diagnostics, Colors::Ansi);
        if let Some(report) = shown.strip_suffix('\n') {
            output::message(report);
        }
        let errors = diagnostics.iter().filter(|it| it.is_error()).count();
        let result = result.ok_or(Error::BadSpec { name, errors })?;
        let warnings = Warnings {
            count: diagnostics.iter().filter(|it| !it.is_advice()).count(),
            text: anstream::adapter::strip_str(&shown).to_string(),
        };
        Ok((result, warnings))
    }
}

/// Whether the rules were written for LF alone: they single it out, but take a CR for just another
/// control character.
pub(crate) fn overlooks_cr(Compiled { spec, minimal, .. }: &Compiled) -> bool {
    let [lf, cr, other] = ['\n', '\r', '\x0e'].map(|it| minimal.alphabet().class_of(it));
    spec.rules.encoding == Encoding::Utf8 && cr == other && cr != lf
}
