"""python example.py URL [KEY], next to the generated package anchorcheck_client."""

import sys

from anchorcheck_client import AuthenticatedClient, Client
from anchorcheck_client.api.lifting_anchors import verify
from anchorcheck_client.models import (
    Concrete,
    Element,
    Rigging,
    TiltUpStage,
    TransportStage,
    VerifyRequest,
    VerifyResult,
    Wall,
)

url, *key = sys.argv[1:]
client = AuthenticatedClient(url, token=key[0]) if key else Client(url)

wall = VerifyRequest(
    id="W-101",
    anchor="RKS-S-5.0-40",
    member=Wall("wall", thickness_mm=200, height_mm=2400, end_distance_mm=830, spacing_mm=2340),
    concrete=Concrete(cube_strength_mpa=15),
    element=Element(volume_m3=1.92),
    rigging=Rigging(anchors=2, sling_angle_deg=0),
    stages=[TiltUpStage("tilt_up", hoist="crane"), TransportStage("transport", hoist="crane")],
)
answer = verify.sync(client=client, body=wall)
if not isinstance(answer, VerifyResult):
    sys.exit(f"Not verified: {answer.detail if answer else 'no answer'}")

print(f"{answer.id}: {answer.verdict}, {answer.utilisation}, {answer.governing_mode}")
for note in answer.notes:
    print(f"  {note.text}")
sys.exit(0 if answer.verdict == "pass" else 1)
