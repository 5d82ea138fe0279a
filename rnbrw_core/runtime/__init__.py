"""Compiling, threads, worker processes, interrupts and progress."""
