//! What generated lexers do, one feature or promise to a module. One binary, so that it is linked once.

#![forbid(unsafe_code)]

mod buffered;
mod captures;
mod closers;
mod conditions;
mod declared_modes;
mod ends;
mod fallback;
mod feed;
mod large;
mod layout;
mod linear;
mod lines;
mod misuse;
mod modes;
mod names;
mod navigation;
mod partial;
mod reported;
mod resume;
mod shortcut;
mod show;
mod size;
mod stack;
mod stream;
mod textbook;
mod vector;
mod ways;
