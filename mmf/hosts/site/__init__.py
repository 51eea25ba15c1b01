"""The app as static files. `build` writes them, and `browser` is what then runs, on Pyodide in a Web Worker."""
