"""The checker. It trusts nothing, shares no code with the solver, and follows docs/certificates.md."""

from evenload.proof.verify import Verdict, verify

__all__ = ["Verdict", "verify"]
