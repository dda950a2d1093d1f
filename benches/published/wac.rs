#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Error {
    #[default]
    UnexpectedToken,
    UnterminatedString,
    UnterminatedComment,
}
