// SPDX-License-Identifier: MIT
pragma solidity 0.8.39;

import {EnforcedPause, ZeroAddress} from "../Errors.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Roles} from "../libraries/Roles.sol";
import {TokenLib} from "../libraries/Token.sol";

/// What an admin controls, the fees, and the numbering of tokens. The token counter lives here because it can share
/// one slot with the settings, which saves every mint a cold read.
abstract contract RouterSettings {
    uint256 private constant MAX_PRICE = type(uint80).max;
    uint32 private constant MAX_WINDOW = 365 days;

    IProofRegistry public immutable registry;

    uint80 private _mintPrice;
    uint80 private _verificationPrice;
    uint32 public verificationWindow;
    uint16 public oracleThreshold;
    bool public paused;
    uint32 public mintedCount;

    event PricesChanged(uint256 mintPrice, uint256 verificationPrice);
    event WindowChanged(uint32 window);
    event OracleThresholdChanged(uint16 threshold);
    event FeesWithdrawn(address indexed to, uint256 amount);
    event Paused(address account);
    event Unpaused(address account);

    error ExpectedPause();
    error InsufficientFees(uint256 available, uint256 requested);
    error InvalidThreshold(uint16 threshold);
    error InvalidWindow(uint32 window, uint32 limit);
    error NotRegistry(address account);
    error PriceTooHigh(uint256 price, uint256 limit);
    error RegistryFull();
    error WithdrawalRefused(address to);
    error WrongPayment(uint256 expected, uint256 sent);

    modifier onlyAdmin() {
        Roles.check(registry, Roles.ADMIN);
        _;
    }

    /// The defaults are not arguments, so that they have no bearing on the address.
    constructor(IProofRegistry registry_) {
        registry = registry_;
        _setPrices(0.001 ether, 0.004 ether);
        _setWindow(14 days);
        _setOracleThreshold(1);
    }

    function setPrices(uint256 mintPrice, uint256 verificationPrice) external onlyAdmin {
        _setPrices(mintPrice, verificationPrice);
    }

    function setWindow(uint32 window) external onlyAdmin {
        _setWindow(window);
    }

    function setOracleThreshold(uint16 threshold) external onlyAdmin {
        _setOracleThreshold(threshold);
    }

    function pause() external onlyAdmin {
        if (paused) revert EnforcedPause();
        paused = true;
        emit Paused(msg.sender);
    }

    function unpause() external onlyAdmin {
        if (!paused) revert ExpectedPause();
        paused = false;
        emit Unpaused(msg.sender);
    }

    function withdraw(address to, uint256 amount) external onlyAdmin {
        if (to == address(0)) revert ZeroAddress();
        if (amount > address(this).balance) revert InsufficientFees(address(this).balance, amount);
        emit FeesWithdrawn(to, amount);
        // solhint-disable-next-line avoid-low-level-calls
        (bool accepted, ) = to.call{value: amount}("");
        if (!accepted) revert WithdrawalRefused(to);
    }

    /// The id for a token that the registry mints free of fees.
    function takeId() external returns (uint256) {
        if (msg.sender != address(registry)) revert NotRegistry(msg.sender);
        return _takeIds(mintedCount, 1);
    }

    // solhint-disable-next-line func-name-mixedcase
    function MINT_PRICE() public view returns (uint256) {
        return _mintPrice;
    }

    // solhint-disable-next-line func-name-mixedcase
    function VERIFICATION_PRICE() public view returns (uint256) {
        return _verificationPrice;
    }

    /// Takes the fees and the ids for `mints` new tokens and `verifications` windows.
    function _sell(
        uint256 mints,
        uint256 verifications
    ) internal returns (uint256 firstId, uint256 mintPrice) {
        // Read side by side, the three cost one SLOAD.
        uint256 minted = mintedCount;
        uint256 verificationPrice = _verificationPrice;
        mintPrice = _mintPrice;
        firstId = _takeIds(minted, mints);
        // Prices have 80 bits, and the counts are bounded by the size of the call.
        unchecked {
            uint256 expected = mints * mintPrice + verifications * verificationPrice;
            if (msg.value != expected) revert WrongPayment(expected, msg.value);
        }
    }

    /// Every mint and payment passes here, so this is where a pause stops them.
    function _takeIds(uint256 minted, uint256 count) private returns (uint256 firstId) {
        unchecked {
            mintedCount = uint32(minted + count);
            if (paused) revert EnforcedPause();
            if (minted + count > TokenLib.MAX_ID) revert RegistryFull();
            return minted + 1;
        }
    }

    function _setPrices(uint256 mintPrice, uint256 verificationPrice) private {
        if (mintPrice > MAX_PRICE) revert PriceTooHigh(mintPrice, MAX_PRICE);
        if (verificationPrice > MAX_PRICE) revert PriceTooHigh(verificationPrice, MAX_PRICE);
        _mintPrice = uint80(mintPrice);
        _verificationPrice = uint80(verificationPrice);
        emit PricesChanged(mintPrice, verificationPrice);
    }

    function _setWindow(uint32 window) private {
        if (window == 0 || window > MAX_WINDOW) revert InvalidWindow(window, MAX_WINDOW);
        verificationWindow = window;
        emit WindowChanged(window);
    }

    function _setOracleThreshold(uint16 threshold) private {
        if (threshold == 0) revert InvalidThreshold(threshold);
        oracleThreshold = threshold;
        emit OracleThresholdChanged(threshold);
    }
}
