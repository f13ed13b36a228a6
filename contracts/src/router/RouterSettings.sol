// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {
    FIRST_MINT_PRICE,
    FIRST_VERIFICATION_PRICE,
    FIRST_WINDOW,
    MAX_PRICE,
    MAX_WINDOW,
    ROLE_ADMIN
} from "../Constants.sol";
import {
    EnforcedPause,
    ExpectedPause,
    InsufficientFees,
    InvalidThreshold,
    InvalidWindow,
    PriceTooHigh,
    WithdrawalRefused,
    ZeroAddress
} from "../Errors.sol";
import {Events} from "../Events.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {IProofRouter} from "../interfaces/IProofRouter.sol";
import {requireRole} from "../libraries/Checks.sol";

/// What an admin controls, and the fees.
abstract contract RouterSettings is IProofRouter {
    /// The window and the threshold from one change to the next. A payment notes which were in force.
    struct Terms {
        uint40 since;
        uint32 window;
        uint16 threshold;
    }

    IProofRegistry public immutable registry;

    // All that a mint reads is in one slot. So the token counter lives here, and not in the registry.
    uint80 internal _mintPrice;
    uint80 internal _verificationPrice;
    uint32 public verificationWindow;
    uint16 internal _termsId;
    bool public paused;
    uint32 public mintedCount;

    uint16 public oracleThreshold;
    mapping(uint256 termsId => Terms) internal _terms;

    modifier onlyAdmin() {
        requireRole(registry, ROLE_ADMIN);
        _;
    }

    /// The defaults are not arguments, so that they have no bearing on the address.
    constructor(IProofRegistry registry_) {
        registry = registry_;
        _setPrices(FIRST_MINT_PRICE, FIRST_VERIFICATION_PRICE);
        _setTerms(FIRST_WINDOW, 1);
        emit Events.WindowChanged(FIRST_WINDOW);
        emit Events.OracleThresholdChanged(1);
    }

    function setPrices(uint256 mintPrice, uint256 verificationPrice) external onlyAdmin {
        _setPrices(mintPrice, verificationPrice);
    }

    function setWindow(uint32 window) external onlyAdmin {
        if (window == 0 || window > MAX_WINDOW) revert InvalidWindow(window, MAX_WINDOW);
        _setTerms(window, oracleThreshold);
        emit Events.WindowChanged(window);
    }

    function setOracleThreshold(uint16 threshold) external onlyAdmin {
        if (threshold == 0) revert InvalidThreshold(threshold);
        _setTerms(verificationWindow, threshold);
        emit Events.OracleThresholdChanged(threshold);
    }

    function pause() external onlyAdmin {
        if (paused) revert EnforcedPause();
        paused = true;
        emit Events.Paused(msg.sender);
    }

    function unpause() external onlyAdmin {
        if (!paused) revert ExpectedPause();
        paused = false;
        emit Events.Unpaused(msg.sender);
    }

    function withdraw(address to, uint256 amount) external onlyAdmin {
        if (to == address(0)) revert ZeroAddress();
        if (amount > address(this).balance) revert InsufficientFees(address(this).balance, amount);
        emit Events.FeesWithdrawn(to, amount);
        // solhint-disable-next-line avoid-low-level-calls
        (bool accepted, ) = to.call{value: amount}("");
        if (!accepted) revert WithdrawalRefused(to);
    }

    // solhint-disable-next-line func-name-mixedcase
    function MINT_PRICE() external view returns (uint256) {
        return _mintPrice;
    }

    // solhint-disable-next-line func-name-mixedcase
    function VERIFICATION_PRICE() external view returns (uint256) {
        return _verificationPrice;
    }

    function _setPrices(uint256 mintPrice, uint256 verificationPrice) private {
        if (mintPrice > MAX_PRICE) revert PriceTooHigh(mintPrice, MAX_PRICE);
        if (verificationPrice > MAX_PRICE) revert PriceTooHigh(verificationPrice, MAX_PRICE);
        _mintPrice = uint80(mintPrice);
        _verificationPrice = uint80(verificationPrice);
        emit Events.PricesChanged(mintPrice, verificationPrice);
    }

    function _setTerms(uint32 window, uint16 threshold) private {
        verificationWindow = window;
        oracleThreshold = threshold;
        _terms[++_termsId] = Terms({since: uint40(block.timestamp), window: window, threshold: threshold});
    }
}
