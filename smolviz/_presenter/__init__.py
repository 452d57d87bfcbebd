"""Messages in, frames out. It knows nothing of widgets, threads, sockets or the wall clock: a host drives it."""
