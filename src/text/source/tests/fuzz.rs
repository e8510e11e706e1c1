//! Seeded tests: what is written in a format reads back, and no damage to it makes a reader fail badly.

use super::reader;
use crate::error::Error;
use crate::poly::Polynomial;
use crate::testing::{Random, seeds};
use crate::text::{Content, Format, Reader, encoding, read_document, read_intervals, read_lines};
use rug::Integer;

/// `p`, whose degree is at least 2, in every format.
fn writings(p: &Polynomial, random: &mut Random) -> Vec<(Format, String)> {
    let n = p.degree().unwrap();
    let each = |write: &dyn Fn(usize, &Integer) -> String, gap: &str| -> String {
        p.coefficients().iter().enumerate().map(|(k, c)| write(k, c)).collect::<Vec<_>>().join(gap)
    };
    let list = |gap: &str| each(&|_, c| c.to_string(), gap);
    let (gap, plain) = (random.pick(&[",", ";", "\t"]), p.to_string());
    let wrapped = plain.replace(" + ", "\n+").replace(" - ", "\n-");
    let mut drawn = [String::new(), String::new(), String::new(), String::new()];
    for (k, c) in p.coefficients().iter().enumerate() {
        let top = format!("{} x", Integer::from(c.abs_ref()) * 7);
        let (exponent, width) = (k.to_string(), top.len() + k.to_string().len());
        drawn[0] += &format!("   {exponent:>width$}");
        drawn[1] += &format!("   {top:width$}");
        drawn[2] += &format!(" {} {}", if *c < 0 { '-' } else { '+' }, "-".repeat(width));
        drawn[3] += &format!("   {:^width$}", 7);
    }
    let falling = p.coefficients().iter().rev().map(Integer::to_string).collect::<Vec<_>>();
    vec![
        (Format::Wrapped, wrapped.clone()),
        (Format::Pretty, drawn.join("\n")),
        (Format::Column, list("\n")),
        (Format::Flint, format!("{}  {}", n + 1, list(" "))),
        (Format::Singular, plain.replace(['*', '^', ' '], "")),
        (Format::Csv, format!("A title\n{}\n{}", each(&|k, _| format!("c{k}"), gap), list(gap))),
        (Format::Csv, format!("degree{gap}value\n{}", each(&|k, c| format!("{k}{gap}\"{c}\""), "\n"))),
        (Format::Msolve, format!("x\n0\n{wrapped}")),
        (Format::Phcpack, format!("1\n{};\n\nTITLE : a title", wrapped.replace('^', "**"))),
        (Format::Mpsolve, format!("Degree={n};\nReal;\n{}", list("\n"))),
        (
            Format::Mpsolve,
            format!("scq\n0\n{n}\n{}\n{}", n + 1, each(&|k, c| format!("{k} {c} 1 0 1"), "\n")),
        ),
        (
            Format::Automatic,
            format!("$$ {} $$", each(&|k, c| format!("\\frac{{{c} x^{{{k}}}}}{{1}}"), " + ")),
        ),
        (Format::Automatic, format!("In [1]: p\nOut[1]: poly1d([{}])", falling.join(",\n "))),
        (Format::Automatic, format!("(%o2) p: {}$", each(&|k, c| format!("({c}.0b0)*x.^{k}"), " +\n"))),
        (Format::Automatic, format!("ring r = 0,(x),dp;\n_[1]={}", plain.replace(['*', '^', ' '], ""))),
    ]
}

fn any_writing(random: &mut Random) -> (Polynomial, Vec<(Format, String)>) {
    let (degree, bits) = (random.between(2, 11) as usize, random.pick(&[2, 5, 70]));
    let p = random.polynomial(degree, bits);
    let all = writings(&p, random);
    (p, all)
}

#[test]
fn every_format_reads_back() {
    for mut random in seeds(200) {
        let (p, all) = any_writing(&mut random);
        for (format, text) in all {
            assert_eq!(reader(format).polynomials(text.as_bytes()), Ok(vec![p.clone()]), "{text}");
            let mut automatic = Reader::default();
            let is_right = automatic.polynomials(text.as_bytes()).is_ok_and(|found| found == [p.clone()]);
            let is_told =
                !automatic.warnings.is_empty() || [Format::Wrapped, Format::Singular].contains(&format);
            assert!(is_right || is_told, "{text}");
        }
    }
}

#[test]
fn damaged_text_is_read_or_refused_at_a_place_in_it() {
    let pieces: Vec<&str> = "x§y§i§e§0§1§7§99999999999§.§,§;§:§$§!§#§%§\"§ § §\t§\n§\n§\r§-§+§*§/§//§^§=§<§(§)§[§]§{§}§_§\\§\\\\§\
                             \\frac§\\over§\\left§\\begin§\\text§é§²§₁§−§─§⎛§⎠§（§\u{feff}§`§*^§ E§&&§(*§...§->§> §o1 : §o1 = §\
                             Eq(§ideal(§Poly(§array([§sep=;§Sparse;§ for "
        .split('§')
        .collect();
    let (mut accepted, mut refused) = (0, 0);
    for mut random in seeds(150) {
        let (_, all) = any_writing(&mut random);
        for _ in 0..100 {
            let (format, text) = random.pick(&all);
            let mut bytes = text.into_bytes();
            bytes.truncate(random.pick(&[0, 30, 60, 999, 999]));
            for _ in 0..random.between(1, if bytes.is_empty() { 9 } else { 3 }) {
                let at = random.between(0, bytes.len() as i64) as usize;
                let end = bytes.len().min(at + random.pick(&[0, 0, 1, 4]));
                bytes.splice(at..end, random.pick(&pieces).bytes());
            }
            let other = random.pick(&all).0;
            let mut reader = reader(random.pick(&[format, format, Format::Automatic, other]));
            (reader.descending, reader.readings) = (random.pick(&[false, true]), Some(Vec::new()));
            let result = match random.between(0, 4) {
                0 => reader.system(&bytes, None).map(drop),
                1 => read_intervals(&bytes, &mut reader).map(drop),
                2 => read_document(&bytes, Content::Curves, &mut reader).map(drop),
                _ => reader.polynomials(&bytes).map(drop),
            };
            let text = encoding::decode(&bytes);
            let clean = read_lines(&bytes).unwrap();
            assert_eq!(clean.lines().count(), encoding::lines(&text).count(), "{text}");
            for (kept, (_, line)) in clean.lines().zip(encoding::lines(&text)) {
                assert!(kept.chars().zip(line.chars()).all(|(a, b)| a == b || a == ' '), "{text}");
            }
            match result {
                Ok(()) => accepted += 1,
                Err(Error::Parse { line, column, .. }) => {
                    let (_, line) = encoding::lines(&text).nth(line - 1).unwrap();
                    assert!(column <= line.chars().count() + 1, "{text}");
                    refused += 1;
                }
                Err(error) => {
                    assert!(matches!(error, Error::InvalidArgument(_) | Error::Limit { .. }), "{text}")
                }
            }
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} {refused}");
}
