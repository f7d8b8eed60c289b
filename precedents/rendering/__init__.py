"""Results as people and programs read them: terminal, text formats, workbooks, charts, HTML."""
