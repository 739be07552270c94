//! ciborium, through its `Value`.

fn main() -> std::io::Result<()> {
    nanwire_drivers::serve(|item| {
        let value: ciborium::Value = ciborium::from_reader(item)?;
        let mut bytes = Vec::new();
        ciborium::into_writer(&value, &mut bytes)?;
        Ok(bytes)
    })
}
