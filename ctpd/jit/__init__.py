"""Compiling kernels with numba: decorators, the cache, SIMD and bit instructions, deadlines."""
