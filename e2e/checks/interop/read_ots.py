"""Usage: read_ots.py FILE PROOF [HEADER]. Prints what the OpenTimestamps library finds. It makes no request."""

import hashlib
import sys

from bitcoin.core import CBlockHeader
from opentimestamps.core.notary import BitcoinBlockHeaderAttestation
from opentimestamps.core.serialize import StreamDeserializationContext
from opentimestamps.core.timestamp import DetachedTimestampFile

with open(sys.argv[1], "rb") as data, open(sys.argv[2], "rb") as stream:
    proof = DetachedTimestampFile.deserialize(StreamDeserializationContext(stream))
    if proof.file_digest != hashlib.sha256(data.read()).digest():
        sys.exit("The proof is of another file.")

for message, attestation in proof.timestamp.all_attestations():
    if isinstance(attestation, BitcoinBlockHeaderAttestation):
        header = CBlockHeader.deserialize(bytes.fromhex(sys.argv[3]))
        print("bitcoin", attestation.height, attestation.verify_against_blockheader(message, header))
    else:
        print("pending", attestation.uri)
