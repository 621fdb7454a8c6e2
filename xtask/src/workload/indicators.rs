//! Indicators of compromise (addresses, domains and file hashes) in a proxy's log.

use super::Job;
use super::english::Language;
use crate::generator::Generator;

/// `count` indicators, a thousand of them taken from a log of `len` bytes.
pub(crate) fn in_a_log(random: &mut Generator, count: usize, len: usize) -> Job {
    let language = Language::new(random);
    let word = |random: &mut Generator| random.pick(language.words()).escape_ascii().to_string();
    let indicator = |random: &mut Generator, sort: usize| match sort % 3 {
        0 => [(); 4]
            .map(|()| random.within(1..=254).to_string())
            .join("."),
        1 => {
            let zone = random.pick(&["com", "com", "net", "org", "info", "de"]);
            format!("{}{}.{zone}", word(random), word(random))
        }
        _ => random
            .text(b"0123456789abcdef", 64)
            .escape_ascii()
            .to_string(),
    };

    let (mut log, mut logged) = (Vec::new(), Vec::new());
    let mut time = 1_700_000_000;
    while log.len() < len {
        let event = [0, 1, 2].map(|sort| indicator(random, sort));
        let [client, host, hash] = &event;
        let (path, size) = (word(random), random.below(100_000));
        let line = format!("{time} {client} \"GET http://{host}/{path}\" 200 {size} {hash}\n");
        log.extend(line.bytes());
        logged.extend(event);
        time += random.below(3);
    }
    log.truncate(len);

    let keywords = random.distinct(count, |random, made| match made {
        ..1000 => random.pick(&logged).clone().into(),
        _ => indicator(random, made).into(),
    });
    Job::exact(keywords, log)
}
