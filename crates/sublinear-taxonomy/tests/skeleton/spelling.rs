//! Members by name.

use sublinear_taxonomy::Member;

#[test]
fn every_member_parses_from_how_it_displays() {
    // Eight shifts without NFS for the suffix guard, nine for the factor guard, three for the oracle.
    assert_eq!(Member::all().count(), 8 * 8 + 9 * 16 + 3 * 16);
    for member in Member::all() {
        assert_eq!(member.to_string().parse(), Ok(member));
    }
    assert_eq!("oracle+one+lmin+nfs".parse(), Ok(Member::SBOM));
}

#[test]
fn the_well_known_names_are_the_papers() {
    let names = Member::named().map(|member| {
        assert_eq!(member.name().unwrap().parse(), Ok(member));
        format!("{} {member}", member.name().unwrap())
    });
    let expected = [
        "commentz-walter suffix+cw",
        "fan-su suffix+opt",
        "set-horspool suffix+bmh",
        "sbdm factor+lskp+lmin",
        "sbom oracle+one+nfs+lmin",
        "boyer-moore suffix+bm+okw",
        "horspool suffix+bmh+okw",
        "bdm factor+lskp+okw",
        "bom oracle+one+nfs+okw",
    ];
    assert_eq!(Vec::from_iter(names), expected);
}

#[test]
fn a_refusal_gives_its_reason() {
    for (spelling, reason) in [
        ("suffix+lskp", "would skip matches"),
        ("suffix+cw+nfs", "would skip matches"),
        ("suffix+bmh+okw+nfs", "would skip matches"),
        ("oracle+opt", "does not identify the string read"),
        ("oracle+nla+lmin", "does not identify the string read"),
        ("suffix", "neither GUARD+SHIFT nor one of commentz-walter, "),
        ("", "neither GUARD+SHIFT"),
        ("prefix+cw", "the guards are suffix, factor, oracle"),
        ("factor+lmin", "\"lmin\" is not a shift"),
        ("factor+cw+", "the modifiers are nfs, olau, lmin, okw"),
        ("factor+cw+\x1b", "\"\\u{1b}\" is not a modifier"),
    ] {
        let message = spelling.parse::<Member>().unwrap_err().to_string();
        assert!(message.contains(reason), "{spelling}: {message}");
    }
}
