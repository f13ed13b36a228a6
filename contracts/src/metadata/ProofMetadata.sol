// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Proof, Verification, VerificationState} from "../Types.sol";
import {Card} from "./Card.sol";
import {MIME_TYPES} from "./MimeTypes.sol";
import {Text} from "./Text.sol";

// JSON's own quotes would drown in backslashes.
// solhint-disable quotes

/// Renders `tokenURI`. It is a contract of its own to keep the registry under the size limit.
contract ProofMetadata {
    bytes private constant STATES = "None Paid Pending Verified Failed Expired ";

    function render(
        uint256 id,
        Proof calldata proof,
        bool titleEdited,
        Verification calldata verification
    ) external pure returns (string memory) {
        string memory title = Text.toJson(proof.title);
        string memory json = string.concat(
            '{"name":"',
            bytes(title).length == 0 ? string.concat("Sealstone proof ", Strings.toString(id)) : title,
            '","title":"',
            title,
            '","description":"',
            Text.toJson(proof.description),
            '","image":"data:image/svg+xml;base64,',
            Base64.encode(bytes(Card.draw(id, proof.title, proof.hash, _status(proof), titleEdited))),
            '","attributes":[',
            _proofTraits(proof),
            // The title is then a holder's word, and not the issuer's.
            titleEdited ? _trait("Title edited", "Yes") : "",
            _verificationTraits(verification),
            "]}"
        );
        return string.concat("data:application/json;base64,", Base64.encode(bytes(json)));
    }

    function _proofTraits(Proof calldata proof) private pure returns (string memory) {
        return
            string.concat(
                '{"trait_type":"Certified at","display_type":"date","value":',
                Strings.toString(proof.timestamp),
                "}",
                _trait("Hash", Strings.toHexString(uint256(proof.hash), 32)),
                _trait("Issuer", Strings.toChecksumHexString(proof.issuer)),
                _trait("Status", _status(proof))
            );
    }

    function _verificationTraits(Verification calldata verification) private pure returns (string memory) {
        // Until the oracles have matched it, a submitted file is only a claim, and gets no link.
        bool verified = verification.state == VerificationState.Verified;
        return
            string.concat(
                _trait("Verification", Text.word(STATES, uint256(verification.state))),
                _trait("Storage type", verification.state == VerificationState.None ? "None" : "Arweave"),
                _trait("MIME type", Text.word(MIME_TYPES, verification.mimeType)),
                verified ? _trait("File", string.concat("ar://", verification.url)) : ""
            );
    }

    function _status(Proof calldata proof) private pure returns (string memory) {
        if (proof.revokedAt != 0) return "Revoked";
        return proof.next == 0 ? "Certified" : "Superseded";
    }

    function _trait(string memory name, string memory value) private pure returns (string memory) {
        return string.concat(',{"trait_type":"', name, '","value":"', value, '"}');
    }
}
