"""The author's workbench: one problem file beside its preview."""
