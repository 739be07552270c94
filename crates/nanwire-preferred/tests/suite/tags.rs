//! The table of tags, against IANA's registry.

use nanwire_preferred::__private::{
    Annotation, ArrayTag, IndirectTag, NumberTag, PartsTag, TagKind,
};

/// The tags of which `is_so` holds, from all up to 2^16 and the greatest of each longer head.
fn tags_that(is_so: impl Fn(TagKind) -> bool) -> Vec<u64> {
    let numbers = (0..=0x1_0000).chain([u32::MAX.into(), u64::MAX]);
    numbers.filter(|&number| is_so(TagKind::with_nan_tag(number, Some(102)))).collect()
}

#[test]
fn each_kind_has_its_numbers_and_no_others() {
    let in_parts = |tag| TagKind::Number(NumberTag::InParts(tag));
    let kinds = [
        (TagKind::Number(NumberTag::UnsignedBignum), vec![2]),
        (TagKind::Number(NumberTag::NegativeBignum), vec![3]),
        (TagKind::Number(NumberTag::Nan), vec![102]),
        (in_parts(PartsTag::Decimal), vec![4]),
        (in_parts(PartsTag::Bigfloat), vec![5]),
        (in_parts(PartsTag::Rational), vec![30]),
        (in_parts(PartsTag::LongDecimal), vec![264]),
        (in_parts(PartsTag::LongBigfloat), vec![265]),
        (in_parts(PartsTag::ExtendedDecimal), vec![268]),
        (in_parts(PartsTag::ExtendedBigfloat), vec![269]),
        (in_parts(PartsTag::ExtendedRational), vec![270]),
        (TagKind::Array(ArrayTag::Homogeneous), vec![41]),
        (TagKind::Array(ArrayTag::Integers), (64..80).collect()),
        (TagKind::Array(ArrayTag::Floats), (80..88).collect()),
        (TagKind::Indirect(IndirectTag::StringReference), vec![25]),
        (TagKind::Indirect(IndirectTag::SharedReference), vec![29]),
        (TagKind::Indirect(IndirectTag::Shape), vec![40, 1040]),
        (TagKind::Indirect(IndirectTag::RecordDefinition), vec![0xdffe, 0xdfff]),
        (TagKind::Indirect(IndirectTag::Record), (0xe000..0xe100).collect()),
        (TagKind::Indirect(IndirectTag::PackedTables), vec![51, 113, 1113]),
        (TagKind::Indirect(IndirectTag::BundledStrings), vec![57_337]),
        (TagKind::Annotation(Annotation::Period), vec![1003]),
        (TagKind::Annotation(Annotation::DateTime), vec![0]),
        (TagKind::Annotation(Annotation::EpochTime), vec![1]),
        (TagKind::Annotation(Annotation::TimeMap), vec![1001, 1002]),
        (TagKind::Annotation(Annotation::ExpectedEncoding), vec![21, 22, 23]),
        (TagKind::Annotation(Annotation::EmbeddedItem), vec![24]),
        (TagKind::Annotation(Annotation::EmbeddedSequence), vec![63]),
        (TagKind::Annotation(Annotation::KindOfText), vec![32, 33, 34, 35, 36]),
        (TagKind::Annotation(Annotation::Link), vec![42]),
        (TagKind::Annotation(Annotation::Set), vec![258]),
        (TagKind::Annotation(Annotation::Shareable), vec![28]),
        (TagKind::Annotation(Annotation::StringScope), vec![256]),
        (TagKind::Annotation(Annotation::SharingScope), vec![296]),
        (TagKind::Annotation(Annotation::SelfDescribed), vec![0xd9f7]),
        (TagKind::Annotation(Annotation::NeverValid), vec![0xffff, u32::MAX.into(), u64::MAX]),
    ];
    for (kind, numbers) in kinds {
        assert_eq!(tags_that(|found| found == kind), numbers, "{kind:?}");
    }
}

#[test]
fn each_group_has_its_numbers_and_no_others() {
    assert_eq!(tags_that(TagKind::is_bignum), [2, 3]);
    assert_eq!(tags_that(TagKind::is_typed_array), Vec::from_iter(64..88));
    assert_eq!(tags_that(TagKind::is_time), [1, 1001, 1002, 1003]);
    assert_eq!(tags_that(TagKind::is_transparent), [28, 256, 296]);
    assert_eq!(
        tags_that(TagKind::can_hide_nan),
        [80, 81, 82, 83, 84, 85, 86, 87, 102, 268, 269, 270]
    );
    let is_extended =
        |kind| matches!(kind, TagKind::Number(NumberTag::InParts(tag)) if tag.is_extended());
    assert_eq!(tags_that(is_extended), [264, 265, 268, 269, 270]);
}
