"""What runs under Pyodide, in a web worker: the same presenter, with its kernels as WebAssembly."""
