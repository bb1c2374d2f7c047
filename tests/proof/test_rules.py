import pytest

from evenload import verify
from tests.proof.samples import proof_of, sample


def lower(numbers):
    numbers[0] = int(numbers[0]) - 1


@pytest.mark.parametrize(
    ("name", "forge", "because"),
    [
        ("weights", lambda proof: proof.update(rule="tighten"), "tightening does not close it"),
        ("weights", lambda proof: proof.update(rule="trust"), "there is no rule 'trust'"),
        ("weights", lambda proof: lower(proof["ceilings"]), "type 0 is above its ceiling"),
        ("cover", lambda proof: lower(proof["ceilings"]), "type 0 is above its ceiling"),
        ("weights", lambda proof: proof.update(ceilings=[0, None]), "type 1 is above its ceiling"),
        ("weights", lambda proof: proof.update(ceilings=[10**12, 10**12]), "the machines can carry the weight"),
        ("weights", lambda proof: proof.update(weights=[], ceilings=[0, 0]), "the machines can carry the weight"),
        ("weights", lambda proof: proof["weights"].reverse(), "above its ceiling"),
        ("weights", lambda proof: proof["weights"].append(1), "more weights than kinds"),
        ("weights", lambda proof: proof["ceilings"].pop(), "ceilings must be a list of 2"),
        ("pivots", lambda proof: lower(proof["ceilings"]), "type 0 is above its ceiling"),
        ("pivots", lambda proof: proof.update(pivots=[[5, 0], [4, 0]]), "a pivot is out of range"),
        ("split", lambda proof: proof["tree"].pop(), "the tree has an open branch"),
        ("split", lambda proof: proof["tree"].clear(), "the tree has an open branch"),
        ("split", lambda proof: proof["tree"].append(proof["tree"][-1]), "goes on after its last leaf"),
        ("split", lambda proof: proof["tree"].append(proof["tree"].pop(1)), "weights do not close it"),
        ("split", lambda proof: proof["tree"][0].update(at=1111), "weights do not close it"),
        ("split", lambda proof: proof["tree"][0].update(at=1113), "weights do not close it"),
        ("split", lambda proof: proof["tree"][0].update(at=1112.5), "must be a whole number"),
        ("split", lambda proof: proof["tree"][0].update(terms=[[0, "1/2"]]), "must be a whole number"),
        ("split", lambda proof: proof["tree"][0].update(terms=[[-1, 1]]), "names no configuration"),
        ("split", lambda proof: proof["tree"][1].update(multipliers=[-1]), "a multiplier is negative"),
        ("split", lambda proof: proof["tree"][1].update(multipliers=[]), "multipliers must be a list of 1"),
        ("split", lambda proof: proof.update(configurations=[[0, [[1, 3]]]]), "weights do not close it"),
        ("slack", lambda proof: proof.pop("slack"), "weights do not close it"),
        ("slack", lambda proof: lower(proof["slack"]["ceilings"]), "above its ceiling"),
        ("slack", lambda proof: proof["slack"].update(ceilings=[1000]), "weights do not close it"),
        ("sand", lambda proof: proof.update(sand=[[0, 1, 2], [0, 1, 2]]), "weights do not close it"),
        ("sand", lambda proof: proof.update(sand=[[0, 3], [0, 1]]), "sand must have a size"),
    ],
)
def test_an_altered_proof_is_rejected(name, forge, because):
    result = sample(name)
    forge(proof_of(result))
    verdict = verify(result)
    assert not verdict.valid
    assert because in verdict.message


@pytest.mark.parametrize(("weight", "valid"), [("1e100000", False), ("1" + "0" * 100_000, True)], ids=["short", "long"])
def test_a_vast_weight_is_refused_or_left_unchecked(weight, valid):
    instance = {"jobs": [{"size": 1, "count": 400}, {"size": 2, "count": 400}], "machines": [{"count": 2}]}
    proof = {"rule": "split", "configurations": [], "tree": [{"weights": [weight] * 2, "multipliers": []}]}
    certificate = {"format": 1, "windows": [{"after": None, "before": None, "proof": proof}]}
    verdict = verify(
        {"format": 1, "objective": "cover", "status": "infeasible", "instance": instance, "certificate": certificate}
    )
    assert (verdict.valid, verdict.bound_checked) == (valid, False)
