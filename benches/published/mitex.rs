/// The table of commands is asked only about names that end in `*`. This one is empty.
#[derive(Default)]
pub struct CommandSpec;

impl CommandSpec {
    fn get(&self, name: &str) -> Option<()> {
        std::hint::black_box(name);
        None
    }
}

scan!(|text| Token::lexer(text), payloads);
