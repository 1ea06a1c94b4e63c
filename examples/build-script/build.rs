fn main() -> Result<(), lexgen_codegen::Error> {
    lexgen_codegen::Build::new("src/tokens.rs").run()?;
    Ok(())
}
