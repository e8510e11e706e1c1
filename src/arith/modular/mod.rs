//! Words modulo a prime.
