//! Derived types: samples of each kind, and the three ways into serde's buffer.

use nanwire_meaning::{Target, Value};
use serde::Deserialize;

use crate::Described;
use crate::described::describe;

#[derive(Deserialize)]
pub(crate) struct Record {
    a: i16,
    b: Option<f32>,
}

#[derive(Deserialize)]
pub(crate) struct Grid(Vec<u8>, Vec<f64>);

#[derive(Deserialize)]
pub(crate) struct Triple(u8, f32, Option<i8>);

#[derive(Deserialize)]
pub(crate) struct Meters(f64);

#[derive(Deserialize)]
pub(crate) enum Choice {
    Unit,
    Newtype(f32),
    Tuple(u8, i8, bool),
    Struct { a: u8 },
}

describe! {
    Record => Target::Struct(vec![("a", i16::target()), ("b", <Option<f32>>::target())]),
        |this| Value::List(vec![this.a.value(), this.b.value()]);
    Grid => <(Vec<u8>, Vec<f64>)>::target(),
        |this| Value::List(vec![this.0.value(), this.1.value()]);
    Triple => Target::Tuple(vec![u8::target(), f32::target(), <Option<i8>>::target()]),
        |this| Value::List(vec![this.0.value(), this.1.value(), this.2.value()]);
    Meters => f64::target(), |this| this.0.value();
}

impl Described for Choice {
    fn target() -> Target {
        Target::Enum(vec![
            ("Unit", None),
            ("Newtype", Some(f32::target())),
            ("Tuple", Some(Target::Tuple(vec![u8::target(), i8::target(), bool::target()]))),
            ("Struct", Some(Target::Struct(vec![("a", u8::target())]))),
        ])
    }

    fn value(&self) -> Value {
        let (name, content) = match self {
            Self::Unit => ("Unit", Value::Nothing),
            Self::Newtype(value) => ("Newtype", value.value()),
            Self::Tuple(a, b, c) => ("Tuple", Value::List(vec![a.value(), b.value(), c.value()])),
            Self::Struct { a } => ("Struct", Value::List(vec![a.value()])),
        };
        Value::Variant(name, Box::new(content))
    }
}

/// A type that reads a `T` through serde's buffer.
pub(crate) trait Wrapper<T> {
    /// The bytes that come before the item, in deterministic form.
    const PREFIX: &[u8];

    fn into_inner(self) -> T;
}

#[derive(Deserialize)]
pub(crate) struct Flattened<T> {
    #[serde(flatten)]
    inner: Inner<T>,
}

#[derive(Deserialize)]
struct Inner<T> {
    v: T,
}

impl<T> Wrapper<T> for Flattened<T> {
    /// `{"v": `
    const PREFIX: &[u8] = b"\xa1\x61v";

    fn into_inner(self) -> T {
        self.inner.v
    }
}

#[derive(Deserialize)]
#[serde(tag = "t")]
pub(crate) enum InternallyTagged<T> {
    A { v: T },
}

impl<T> Wrapper<T> for InternallyTagged<T> {
    /// `{"t": "A", "v": `
    const PREFIX: &[u8] = b"\xa2\x61t\x61A\x61v";

    fn into_inner(self) -> T {
        let Self::A { v } = self;
        v
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Untagged<T> {
    Only(T),
}

impl<T> Wrapper<T> for Untagged<T> {
    const PREFIX: &[u8] = b"";

    fn into_inner(self) -> T {
        let Self::Only(value) = self;
        value
    }
}
