//! Writers, readers and sequences. The streams are in memory, so that no system call is timed.

use std::hint::black_box;
use std::io::{BufRead, BufReader};

use super::{Data, Input, Reader};

/// A library's name, and its way to add a value to a stream.
type StreamWriter<T> = (&'static str, fn(&T, &mut Vec<u8>));
/// A library's name, and its way to hand over each value in a stream.
type SequenceReader<T> = (&'static str, fn(&[u8], &mut dyn FnMut(T)));

pub fn to_writer<T: Data>(input: &mut Input<'_, T>) {
    let writers: [StreamWriter<T>; _] = [
        ("nanwire", |value, out| nanwire::cbor::to_writer(out, value).unwrap()),
        ("cbor2", |value, out| cbor2::to_writer(value, out).unwrap()),
    ];
    time_stream_writers(input, &input.plain().concat(), &writers);
    let zerocbor: StreamWriter<T> =
        ("zerocbor", |value, out| zerocbor::write_cbor(out, value).unwrap());
    time_stream_writers(input, &input.with_sorted_fields().concat(), &[zerocbor]);
}

/// All values go to one `Vec`, which is reused.
fn time_stream_writers<T: Data>(
    input: &mut Input<'_, T>,
    expected: &[u8],
    writers: &[StreamWriter<T>],
) {
    let Input { name, values, .. } = *input;
    for &(who, write) in writers {
        let write_all = |out: &mut Vec<u8>| {
            black_box(values).iter().for_each(|value| write(value, out));
        };
        let mut written = Vec::new();
        write_all(&mut written);
        assert!(written == expected, "to-writer, {name}: {who} writes other bytes");
        input.job("to-writer").fill(who, write_all);
    }
}

pub fn from_reader<T: Data>(input: &mut Input<'_, T>) {
    let readers: [Reader<T>; _] = [
        ("nanwire", |stream| nanwire::cbor::from_reader(stream).unwrap()),
        // Its `from_reader` clears 4 KiB for each call. No string here needs more than this.
        ("ciborium", |stream| {
            ciborium::de::from_reader_with_buffer(stream, &mut [0; 256]).unwrap()
        }),
        ("cbor2", |stream| cbor2::from_reader(stream).unwrap()),
        ("serde_cbor", |stream| serde_cbor::from_reader(stream).unwrap()),
    ];
    input.time_readers("from-reader", &input.plain(), &readers);

    // These write other bytes, and each reads its own.
    let zerocbor: Reader<T> = ("zerocbor", |stream| zerocbor::read_cbor(stream).unwrap());
    input.time_readers("from-reader", &input.with_sorted_fields(), &[zerocbor]);
    let own_widths = input.each_written(|value| cbor4ii::serde::to_vec(Vec::new(), value).unwrap());
    let cbor4ii: Reader<T> = ("cbor4ii", |stream| cbor4ii::serde::from_reader(stream).unwrap());
    input.time_readers("from-reader", &own_widths, &[cbor4ii]);
    let sorted = input.each_written(|value| cbor2::to_canonical_vec(value).unwrap());
    let cbor_core: Reader<T> = ("cbor-core", |stream| {
        cbor_core::Value::read_from(stream).unwrap().deserialized().unwrap()
    });
    input.time_readers("from-reader", &sorted, &[cbor_core]);
}

pub fn sequence_from_reader<T: Data>(input: &mut Input<'_, T>) {
    let readers: [SequenceReader<T>; _] = [
        ("nanwire", |stream, take| {
            nanwire::cbor::sequence_from_reader(stream).for_each(|value| take(value.unwrap()));
        }),
        ("serde_cbor", |stream, take| {
            let values = serde_cbor::Deserializer::from_reader(stream).into_iter();
            values.for_each(|value| take(value.unwrap()));
        }),
    ];
    time_sequences(input, "sequence-from-reader", &input.plain(), &readers);
}

pub fn sequence_from_buf_read<T: Data>(input: &mut Input<'_, T>) {
    let readers: [SequenceReader<T>; _] = [
        ("nanwire", |stream, take| {
            let values = nanwire::cbor::sequence_from_buf_read(BufReader::new(stream));
            values.for_each(|value| take(value.unwrap()));
        }),
        ("serde_cbor", |stream, take| {
            let values = serde_cbor::Deserializer::from_reader(BufReader::new(stream)).into_iter();
            values.for_each(|value| take(value.unwrap()));
        }),
    ];
    time_sequences(input, "sequence-from-buf-read", &input.plain(), &readers);

    // It has no sequences, but a buffer can tell whether another item follows.
    let zerocbor: SequenceReader<T> = ("zerocbor", |stream, take| {
        let mut buffered = BufReader::new(stream);
        while !buffered.fill_buf().unwrap().is_empty() {
            take(zerocbor::read_cbor(&mut buffered).unwrap());
        }
    });
    time_sequences(input, "sequence-from-buf-read", &input.with_sorted_fields(), &[zerocbor]);
}

fn time_sequences<T: Data>(
    input: &mut Input<'_, T>,
    entry_point: &str,
    items: &[Vec<u8>],
    readers: &[SequenceReader<T>],
) {
    let stream = items.concat();
    for &(who, read) in readers {
        let mut found = Vec::new();
        read(&stream, &mut |value| found.push(value));
        input.assert_found(entry_point, who, &found);
        input
            .job(entry_point)
            .time(who, || read(black_box(&stream), &mut |value| drop(black_box(value))));
    }
}
