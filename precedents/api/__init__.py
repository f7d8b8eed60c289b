"""The operations behind both `import precedents` and the command line.

Each imports what it needs when it is called, which keeps a plain query quick to start.
"""
