"""Evaluates a model for a batch of variants."""

from strengthlang.interpreter.batch import Batch, Outcome

__all__ = ["Batch", "Outcome"]
