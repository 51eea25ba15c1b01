"""This host is the app as static files. `builder` writes them, and `browser` then runs on Pyodide in a Web Worker."""
