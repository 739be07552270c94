//! minicbor, through its tokens, since it has no value tree.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let tokens: Vec<_> = minicbor::Decoder::new(item).tokens().collect::<Result<_, _>>()?;
        let mut encoder = minicbor::Encoder::new(Vec::new());
        encoder.tokens(&tokens)?;
        Ok(encoder.into_writer())
    })
}
