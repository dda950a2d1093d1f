//! The fields that a rule with no callback fills, and whether a text fits them.

use std::ffi::OsString;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;

use syn::ext::IdentExt;
use syn::{GenericArgument, PathArguments, Type};

pub struct Field {
    /// Its name or its number, which is that of its group.
    pub name: String,
    pub parser: Parser,
}

pub enum Parser {
    /// The field gets the text as it is.
    Slice,
    /// A type of the standard library, and whether a text parses as one.
    Known(String, fn(&str) -> bool),
    /// Only the user's code knows.
    Foreign,
}

pub fn of(fields: &syn::Fields) -> Vec<Field> {
    let field = |(index, field): (usize, &syn::Field)| Field {
        name: field.ident.as_ref().map_or(index.to_string(), |name| name.unraw().to_string()),
        parser: parser(&field.ty),
    };
    fields.iter().enumerate().map(field).collect()
}

fn parser(ty: &Type) -> Parser {
    let last = match ty {
        Type::Reference(_) => return Parser::Slice,
        Type::Paren(inner) => return parser(&inner.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    };
    let Some(last) = last else { return Parser::Foreign };
    let name = last.ident.to_string();
    let argument = match &last.arguments {
        PathArguments::AngleBracketed(list) => list.args.first(),
        _ => None,
    };
    let name = match (name.as_str(), argument) {
        ("Option", Some(GenericArgument::Type(inner))) => return parser(inner),
        ("NonZero", Some(GenericArgument::Type(inner))) => match parser(inner) {
            Parser::Known(inner, _) => format!("NonZero<{inner}>"),
            _ => return Parser::Foreign,
        },
        (_, None) => match name.strip_prefix("NonZero") {
            Some(inner) => format!("NonZero<{}>", inner.to_lowercase()),
            None => name,
        },
        _ => return Parser::Foreign,
    };
    known(&name).map_or(Parser::Foreign, |parses| Parser::Known(name, parses))
}

fn known(name: &str) -> Option<fn(&str) -> bool> {
    fn parses<T: FromStr>(text: &str) -> bool {
        text.parse::<T>().is_ok()
    }
    macro_rules! among {
        ($($integer:ident)*; $($other:ident)*) => {
            match name {
                $(stringify!($integer) => Some(parses::<$integer>),)*
                $(concat!("NonZero<", stringify!($integer), ">") => Some(parses::<NonZero<$integer>>),)*
                $(stringify!($other) => Some(parses::<$other>),)*
                _ => None,
            }
        };
    }
    among!(
        u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize;
        f32 f64 bool char String IpAddr Ipv4Addr Ipv6Addr SocketAddr SocketAddrV4 SocketAddrV6
        PathBuf OsString
    )
}
