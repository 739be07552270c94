//! Types that only serde reads: trees, derived samples of each kind, and the three ways into its buffer.

use serde::Deserialize;

use crate::Described;
use crate::described::{describe, list};
use crate::oracle::{Target, Value};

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

describe! {
    serde_bytes::ByteBuf => Target::Bytes, |this| Value::Bytes(this.to_vec());
    serde::de::IgnoredAny => Target::Ignored, |_| Value::Nothing;
    ciborium::Value => Target::Tree, |this| tree(this);
    ciborium::tag::Captured<ciborium::Value> => Target::Tree, |this| match this.0 {
        Some(tag) => Value::tagged(tag, tree(&this.1)),
        None => tree(&this.1),
    };
}

fn tree(value: &ciborium::Value) -> Value {
    use ciborium::Value as Tree;
    match value {
        Tree::Integer(integer) => Value::integer(i128::from(*integer)),
        Tree::Float(float) => float.value(),
        Tree::Bool(value) => Value::Bool(*value),
        Tree::Null => Value::Nothing,
        Tree::Text(text) => Value::Text(text.clone()),
        Tree::Bytes(bytes) => Value::Bytes(bytes.clone()),
        Tree::Array(items) => list(items),
        Tree::Map(map) => Value::Map(map.iter().map(|(key, to)| (tree(key), tree(to))).collect()),
        Tree::Tag(tag, content) => Value::tagged(*tag, tree(content)),
        _ => unreachable!("ciborium has a new kind of value"),
    }
}
