//! A matrix of measurements as an `ndarray` field, in a multi-dimensional typed array (RFC 8746).

use ndarray::{Array2, ShapeBuilder, array};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Scan {
    #[serde(with = "matrix")]
    depths: Array2<f32>,
}

/// Writes a matrix in the order that it has in memory, and reads either order.
mod matrix {
    use nanwire_serde::cbor::typed_array;
    use nanwire_serde::{Layout, MultiArrayBuf};
    use ndarray::{Array2, ArrayD, IxDyn, ShapeBuilder};
    use serde::{Deserializer, Serializer, de, ser};

    pub(crate) fn serialize<S: Serializer>(
        matrix: &Array2<f32>,
        out: S,
    ) -> Result<S::Ok, S::Error> {
        // `iter` goes row by row, so that of the transposed matrix goes column by column.
        let (layout, elements) = if matrix.is_standard_layout() {
            (Layout::RowMajor, matrix.iter().copied().collect())
        } else {
            (Layout::ColumnMajor, matrix.t().iter().copied().collect())
        };
        let field = MultiArrayBuf::new(layout, matrix.shape().to_vec(), elements);
        typed_array::serialize(&field.map_err(ser::Error::custom)?, out)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(item: D) -> Result<Array2<f32>, D::Error> {
        let field: MultiArrayBuf<f32> = typed_array::deserialize(item)?;
        let shape = IxDyn(field.dimensions()).set_f(field.layout() == Layout::ColumnMajor);
        let array = ArrayD::from_shape_vec(shape, field.into_elements());
        array.and_then(ArrayD::into_dimensionality).map_err(de::Error::custom)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let no_echo = f32::from_bits(0x7f80_0001);
    let by_rows = array![[1.5, 2.0, 2.5], [3.0, no_echo, 4.0]];
    // R and Fortran keep a matrix column by column.
    let by_columns = Array2::from_shape_vec((2, 3).f(), vec![1.5, 3.0, 2.0, no_echo, 2.5, 4.0])?;

    let expected = by_rows.mapv(f32::to_bits);
    for (depths, tag) in [(by_rows, &[0xd8, 40][..]), (by_columns, &[0xd9, 0x04, 0x10])] {
        let bytes = nanwire_cbor::to_vec(&Scan { depths })?;
        assert!(bytes.starts_with(&[b"\xa1\x66depths", tag].concat()));

        let back: Scan = nanwire_cbor::from_slice(&bytes)?;
        assert_eq!(back.depths.mapv(f32::to_bits), expected);
        println!("{} bytes hold\n{}", bytes.len(), back.depths);
    }
    Ok(())
}
