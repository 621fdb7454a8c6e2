//! The end of each command's help.

pub(super) const PROGRAM: &str = "\
Examples:
  keysift search -f indicators.txt proxy.log
  keysift lattice vehicles.cxt -o vehicles.svg
  keysift help search";

pub(super) const SEARCH: &str = "\
Examples:
  keysift search -n -e timeout -e refused app.log     lines that hold either, numbered
  keysift search -r -f indicators.txt logs            a folder, with its compressed files
  keysift search -iw --tally -f names.txt book.txt    how often each word occurs
  keysift search --boundary host --column value --json -f feed.csv dns.log
  keysift search --fasta --both-strands --mismatches 1 -f primers.fa genome.fa

Exits 0 if a line was selected, 1 if none was, and 2 on an error.";

pub(super) const FGREP: &str = "\
Examples:
  keysift fgrep -rlw -f names.txt src
  ln -s \"$(command -v keysift)\" ~/bin/fgrep

Exits 0 if a line was selected, 1 if none was, and 2 on an error.";

pub(super) const REPLACE: &str = "\
Examples:
  keysift replace -w -e colour --with color page.html -o new.html
  keysift replace -iw --keep-case --map spellings.tsv --in-place drafts

It finds one spelling of each keyword; `keysift redact` is the command for names and secrets.
Exits 0 whether or not anything was replaced, and 2 on an error.";

pub(super) const REDACT: &str = "\
Examples:
  keysift redact -f names.txt app.log -o clean.log
  keysift redact -f customers.csv --column name --column email --out-dir clean export
  keysift redact -f names.txt --pseudonyms secret.key --dry-run logs

Case, accents, spacing, variants and one layer of escapes are always ignored. An entry of under
five characters must not touch a letter or digit; -w or --boundary sets one rule for all.
Exits 0 if all was redacted, and 2 on an error or wherever an entry may be left.";

pub(super) const READS: &str = "\
Examples:
  keysift reads -v -k 31 -f phix.fa r1.fq.gz r2.fq.gz -o clean1.fq.gz -O clean2.fq.gz
  keysift reads --mismatches 1 -f primers.fa --report primers.tsv -c reads.fq
  keysift reads -k 31 -f host.fa reads.fq.gz -o host.fq.gz --rest other.fq.gz --summary run.json

Exits 0 whether or not a record matched, and 2 on an error.";

pub(super) const COMPILE: &str = "\
Examples:
  keysift compile -i -f indicators.txt -o indicators.idx
  keysift search --index indicators.idx proxy.log
  keysift compile -k 31 -f genome.fa -o genome.idx";

pub(super) const ENGINES: &str = "\
Examples:
  keysift engines
  keysift search --engine sbom -f indicators.txt proxy.log";

pub(super) const LATTICE: &str = "\
Examples:
  keysift lattice vehicles.cxt -o vehicles.svg
  keysift lattice --count --min-support 5% baskets.dat
  keysift lattice survey.csv --scale --reduce -o survey.cex
  keysift lattice -f keywords.txt --format dot";

pub(super) const IMPLICATIONS: &str = "\
Examples:
  keysift implications vehicles.cxt --format text
  keysift implications survey.csv --cuts age=18,65 --min-support 5% --min-confidence 80% -o rules.csv";

pub(super) const DETERMINIZE: &str = "\
Examples:
  keysift determinize rules.mata --minimize -o rules.att
  keysift determinize --regex rules.pcre -o rules.mata";

pub(super) const COMPRESS: &str = "\
Examples:
  keysift compress rules.att --max-chain 4 -o rules.fdfa
  keysift compress --regex rules.txt --train requests.log -o rules.fdfa
  keysift compress -f keywords.txt --method mar";

pub(super) const ACCEPTS: &str = "\
Examples:
  keysift accepts door.ba words.txt
  keysift accepts rules.fdfa requests.log

Exits 0 if a line was accepted, 1 if none was, and 2 on an error.";

pub(super) const EQUIVALENT: &str = "\
Examples:
  keysift equivalent rules.mata rules.fdfa
  keysift equivalent --subset old.mata new.mata

Exits 0 if they accept the same words, or with --subset if B accepts all of A's, 1 if not, and 2 on an error.";

pub(super) const LAYOUT: &str = "\
Examples:
  keysift layout rules.gds chip.gds.gz -o matches.lyrdb
  keysift layout --like via=0,0,0.6,0.6um --layers 68/20,69/20 --tolerance 10% chip.oas
  keysift layout --info chip.oas";

pub(super) const COMPLETIONS: &str = "\
Examples:
  keysift completions bash > ~/.local/share/bash-completion/completions/keysift
  keysift completions fish > ~/.config/fish/completions/keysift.fish";

pub(super) const MAN: &str = "\
Examples:
  keysift man > keysift.1
  keysift man search | man -l -";

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use crate::args::{Command, parse};

    #[test]
    fn every_command_has_examples_that_parse() {
        let program = Command::command();
        for command in program.get_subcommands().chain([&program]) {
            let help = command.get_after_help().unwrap().to_string();
            let examples = Vec::from_iter(help.lines().filter(|it| it.starts_with("  keysift ")));
            assert!(!examples.is_empty(), "{}", command.get_name());
            for example in examples {
                let line = example.trim().split("  ").next().unwrap();
                let words = line
                    .split(' ')
                    .take_while(|word| !["|", ">"].contains(word));
                let refusal = parse(words.map(Into::into)).err();
                assert!(!refusal.is_some_and(|it| it.use_stderr()), "{line}");
            }
        }
    }
}
