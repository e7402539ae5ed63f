"""The language server after an edit, beside a full scan."""
