//! What a user of logos can count on, and what the derive accepts beyond that.

#![cfg(test)]
#![allow(dead_code, reason = "most payloads are read only by `Debug`")]

mod both;
mod ours;
