//! Splits the bytes of a board's console into text and records.
//!
//! Text is UTF-8, in which 0xFF never occurs, so 0xFF and a letter start a record. Its numbers are words of eight
//! hexadecimal digits. Bytes may arrive in pieces of any size, and a damaged record (a UART can lose bytes) costs
//! only itself.

const ESCAPE: u8 = 0xFF;

/// One thing that the console said.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Message {
    Output(Vec<u8>),
    Error(Vec<u8>),
    Fault(Fault),
    /// The frames of a site, for `printStackTrace`.
    Site {
        domain: u32,
        site: u32,
    },
    Event(Event),
    /// The system ended with this status.
    Exit(u32),
}

/// A measurement. The kinds are those of `jino.vm.Probe`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Event {
    pub kind: u32,
    pub values: [u32; 3],
}

/// An uncaught throwable, or a fault that the kernel found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Fault {
    pub domain: u32,
    pub site: u32,
    pub a: i32,
    pub b: i32,
    pub message: Option<Vec<u8>>,
    pub causes: Vec<Cause>,
    /// The return addresses of the calls under way, the innermost first. Cortex-M gives only one.
    pub returns: Vec<u32>,
    /// On Cortex-M, the words of the stack that may be further ones, by their offsets from the stack pointer.
    pub stack_words: Vec<(u32, u32)>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cause {
    pub site: u32,
    pub class: u32,
    pub message: Option<Vec<u8>>,
}

impl Fault {
    /// The message that text now belongs to.
    fn open_message(&mut self) -> &mut Option<Vec<u8>> {
        self.causes.last_mut().map_or(&mut self.message, |cause| &mut cause.message)
    }
}

#[derive(Default)]
enum State {
    #[default]
    Text,
    Escaped,
    Words {
        letter: u8,
        digits: Vec<u32>,
    },
}

#[derive(Default)]
pub struct Decoder {
    state: State,
    to_error: bool,
    fault: Option<Fault>,
    messages: Vec<Message>,
}

fn word_count(letter: u8) -> usize {
    match letter {
        b'x' | b'r' => 1,
        b's' | b'c' | b'w' => 2,
        b'f' | b'v' => 4,
        _ => 0,
    }
}

impl Decoder {
    /// The messages that these bytes complete.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Message> {
        bytes.iter().for_each(|&byte| self.take(byte));
        std::mem::take(&mut self.messages)
    }

    /// The fault that the end of the input cut short, if any.
    pub fn finish(&mut self) -> Option<Message> {
        self.fault.take().map(Message::Fault)
    }

    fn take(&mut self, byte: u8) {
        match std::mem::take(&mut self.state) {
            State::Text if byte == ESCAPE => self.state = State::Escaped,
            State::Text => self.text(byte),
            State::Escaped if word_count(byte) == 0 => self.record(byte, &[]),
            State::Escaped => self.state = State::Words { letter: byte, digits: Vec::new() },
            State::Words { letter, mut digits } => {
                let Some(digit) = char::from(byte).to_digit(16) else { return self.take(byte) };
                digits.push(digit);
                if digits.len() < 8 * word_count(letter) {
                    self.state = State::Words { letter, digits };
                } else {
                    let word = |digits: &[u32]| digits.iter().fold(0, |word, digit| word << 4 | digit);
                    self.record(letter, &digits.chunks(8).map(word).collect::<Vec<_>>());
                }
            }
        }
    }

    fn text(&mut self, byte: u8) {
        if let Some(message) = self.fault.as_mut().and_then(|fault| fault.open_message().as_mut()) {
            return message.push(byte);
        }
        match (self.messages.last_mut(), self.to_error) {
            (Some(Message::Output(text)), false) | (Some(Message::Error(text)), true) => text.push(byte),
            (_, false) => self.messages.push(Message::Output(vec![byte])),
            (_, true) => self.messages.push(Message::Error(vec![byte])),
        }
    }

    fn record(&mut self, letter: u8, words: &[u32]) {
        if matches!(letter, b'.' | b'f' | b'x') {
            let open = self.finish();
            self.messages.extend(open);
        }
        match (letter, words, &mut self.fault) {
            (ESCAPE, ..) => self.text(ESCAPE),
            (b'o', ..) => self.to_error = false,
            (b'e', ..) => self.to_error = true,
            (b'x', &[status], _) => self.messages.push(Message::Exit(status)),
            (b's', &[domain, site], _) => self.messages.push(Message::Site { domain, site }),
            (b'v', &[kind, a, b, c], _) => {
                self.messages.push(Message::Event(Event { kind, values: [a, b, c] }))
            }
            (b'f', &[domain, site, a, b], _) => {
                self.fault = Some(Fault { domain, site, a: a as i32, b: b as i32, ..Fault::default() });
            }
            (b'r', &[address], Some(fault)) => fault.returns.push(address),
            (b'w', &[offset, word], Some(fault)) => fault.stack_words.push((offset, word)),
            (b'm', _, Some(fault)) => *fault.open_message() = Some(Vec::new()),
            (b'c', &[site, class], Some(fault)) => fault.causes.push(Cause { site, class, message: None }),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const SAMPLE: &[u8] = b"a\xFF\xFF\xFFeb\xFFo\xFFf000000010000000200000003ffffffff\xFFmno\
        \xFFc0000000400000005\xFF.c\xFFx0000002A";

    #[test]
    fn text_and_records_come_apart() {
        let fault = Fault {
            domain: 1,
            site: 2,
            a: 3,
            b: -1,
            message: Some(b"no".into()),
            causes: vec![Cause { site: 4, class: 5, message: None }],
            ..Fault::default()
        };
        let expected = [
            Message::Output(b"a\xFF".into()),
            Message::Error(b"b".into()),
            Message::Fault(fault),
            Message::Output(b"c".into()),
            Message::Exit(42),
        ];
        assert_eq!(Decoder::default().feed(SAMPLE), expected);
    }

    #[test]
    fn a_damaged_record_costs_only_itself() {
        let expected = [Message::Output(b"text".into()), Message::Exit(1)];
        assert_eq!(Decoder::default().feed(b"\xFFf0000text\xFFv00\xFFx00000001"), expected);
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn the_size_of_the_pieces_does_not_matter(cut in 3..SAMPLE.len(), noise in any::<Vec<u8>>()) {
            let bytes = [SAMPLE, &noise].concat();
            let mut decoder = Decoder::default();
            let pieces = [decoder.feed(&bytes[..cut]), decoder.feed(&bytes[cut..])].concat();
            prop_assert_eq!(pieces, Decoder::default().feed(&bytes));
        }
    }
}
