"""Maintainers' tools. docs/development.md says when to run each."""
